import { isIdentifier, type ModifierKeyword, type Node } from "../../java/syntax/index.ts";
import { symbolBehind } from "../library/behind.ts";
import { javadocOf } from "../library/comments.ts";
import type { Field, Method, Type } from "../library/symbols.ts";
import { invalidEdit } from "../nodes/targets.ts";
import type { FieldOutline, MethodOutline, Outline, TypeOutline } from "./outlines.ts";

/** An existing declaration as data: signatures, Javadoc and literal constants, without bodies or annotations. */
export function outlineOf(type: Type): TypeOutline;
export function outlineOf(field: Field): FieldOutline;
export function outlineOf(method: Method): MethodOutline;
export function outlineOf(symbol: Type | Field | Method): TypeOutline | FieldOutline | MethodOutline {
  if (symbol.kind === "field") return fieldOutline(symbol);
  return "returnType" in symbol ? methodOutline(symbol) : typeOutline(symbol);
}

const isDescribable = ({ form, origin }: Type): boolean =>
  origin !== "missing" && (form === "class" || form === "interface");

function typeOutline(type: Type): TypeOutline {
  if (!isDescribable(type)) {
    const message = `${type} has no outline: it is no class or interface that could be found.`;
    throw invalidEdit(undefined, message, "Copy an enum or a record with `edit.createType` and `like`.");
  }
  const isInterface = type.form === "interface";
  const isWritten = (member: Field | Method): boolean => type.origin === "binary" || !!member.declaration;
  return {
    ...shared(type, ["sealed", "non-sealed", "static", ...(isInterface ? (["abstract"] as const) : [])]),
    name: type.name,
    form: isInterface ? "interface" : "class",
    typeParameters: type.typeParameters.map((each) => declaredVariable(each, String)),
    superclass: type.superclass?.qualifiedName === "java.lang.Object" ? undefined : type.superclass,
    interfaces: type.interfaces,
    fields: type.declaredFields.filter(isWritten).map(fieldOutline),
    constructors: type.constructors.filter(isWritten).map(methodOutline),
    methods: type.declaredMethods.filter(isWritten).map(methodOutline),
    types: type.declaredTypes.filter(isDescribable).map((nested) => {
      const outline = typeOutline(nested);
      const isStatic = nested.modifiers.has("static") && nested.form === "class" && !isInterface;
      return isStatic ? { ...outline, modifiers: [...(outline.modifiers ?? []), "static"] } : outline;
    }),
  };
}

function shared(
  symbol: { readonly modifiers: ReadonlySet<ModifierKeyword>; readonly declaration: Node | undefined },
  omitted: readonly ModifierKeyword[],
): Outline {
  return {
    javadoc: symbol.declaration && javadocOf(symbol.declaration)?.text,
    modifiers: [...symbol.modifiers].filter((each) => !omitted.includes(each)),
  };
}

function fieldOutline(field: Field): FieldOutline {
  const implied = field.owner.form === "interface" ? (["public", "static", "final"] as const) : [];
  return { ...shared(field, implied), name: field.name, type: field.type, initializer: literalOf(field) };
}

function literalOf(field: Field): string | undefined {
  const written = field.declaration?.kind === "VariableDeclarator" ? field.declaration.initializer : undefined;
  if (written)
    return (written.kind === "Unary" ? written.operand : written).kind === "Literal" ? written.getText() : undefined;
  const symbol = symbolBehind(field);
  const value = symbol.kind === "field" ? symbol.constant : undefined;
  if (value === undefined) return undefined;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}L`;
  const { name } = field.type;
  if (name === "boolean") return String(value !== 0);
  if (name !== "float" && name !== "double") return String(value);
  const suffix = name.charAt(0);
  if (!Number.isFinite(value)) return `${Math.sign(value) || 0}${suffix} / 0`;
  return `${Object.is(value, -0) ? "-0" : value}${suffix}`;
}

function methodOutline(method: Method): MethodOutline {
  const spell = speller(method);
  const names: string[] = [];
  const parameters = method.parameterTypes.map((type, index) => {
    const wanted = method.parameterNames[index] ?? nameFor(type);
    let name = wanted;
    for (let count = 2; names.includes(name); count++) name = `${wanted}${count}`;
    names.push(name);
    const isSpread = method.isVarargs && index === method.parameterTypes.length - 1;
    return { name, type: isSpread ? spell(type).replace(/\[\]$/, "...") : spell(type) };
  });
  return {
    ...shared(method, method.owner.form === "interface" ? ["public", "abstract"] : []),
    name: method.name,
    typeParameters: method.typeParameters.map((each) => declaredVariable(each, spell)),
    returnType: spell(method.returnType),
    parameters,
    thrownTypes: method.thrownTypes.map(spell),
  };
}

function nameFor(type: Type): string {
  if (type.componentType) return "values";
  const name = type.name.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (head) => head.toLowerCase());
  return type.kind !== "primitive" && isIdentifier(name) ? name : "value";
}

function declaredVariable(variable: Type, spell: (type: Type) => string): string {
  const [first, ...others] = variable.bounds;
  const isPlain = !first || (first.qualifiedName === "java.lang.Object" && others.length === 0);
  return isPlain ? spell(variable) : `${spell(variable)} extends ${variable.bounds.map(spell).join(" & ")}`;
}

/** `<T> T[] toArray(E e)` as a member of `List<T>` has two variables called T, so its own gets another name. */
function speller(method: Method): (type: Type) => string {
  const own = method.typeParameters;
  const partsOf = (type: Type): readonly Type[] =>
    type.kind === "variable"
      ? []
      : [...type.typeArguments, ...type.bounds, type.lowerBound ?? [], type.componentType ?? []].flat();
  const variablesIn = (type: Type): Type[] => (type.kind === "variable" ? [type] : partsOf(type).flatMap(variablesIn));
  const all = [
    method.returnType,
    ...method.parameterTypes,
    ...method.thrownTypes,
    ...own,
    ...own.flatMap((each) => each.bounds),
  ].flatMap(variablesIn);
  const isClashing = (type: Type): boolean =>
    own.some((each) => each.equals(type)) && all.some((each) => each.name === type.name && !each.equals(type));
  const spell = (type: Type): string => {
    if (!variablesIn(type).some(isClashing)) return String(type);
    if (type.kind === "variable") {
      let count = 2;
      while (all.some((each) => each.name === `${type.name}${count}`)) count++;
      return `${type.name}${count}`;
    }
    const parts = partsOf(type).map(spell).join(", ");
    if (type.kind === "wildcard") return `? ${type.lowerBound ? "super" : "extends"} ${parts}`;
    return type.kind === "array" ? `${parts}[]` : `${type.qualifiedName}<${parts}>`;
  };
  return spell;
}
