import { ancestry } from "../model/hierarchy.ts";
import { erasures, signatureIn } from "../model/signature.ts";
import { thisType } from "../model/substitution.ts";
import { areSameTypes, isSubtype, POSSIBLE } from "../model/subtyping.ts";
import type { ClassSymbol, JavaSymbol, MethodSymbol } from "../model/symbols.ts";
import type { Type } from "../model/types.ts";
import type { DocParameterTag, DocReference, QualifiedName } from "../syntax/index.ts";
import { type Binding, classOfBinding, NOT_FOUND, resolved } from "./binding.ts";
import type { Context } from "./context.ts";
import { bindTypeName } from "./type-names.ts";

/** The classes that `#member` is looked for in: the documented one, then those around it. */
function classesAround(context: Context, reference: DocReference): ClassSymbol[] {
  const documented = reference.parent.parent;
  const own = documented?.kind === "TypeDeclaration" ? [context.classOf(documented.body)] : [];
  return [...own, ...context.enclosingClasses(reference)];
}

/** The name before any `#`. As in javadoc, a lone name that is no type may be a member: `{@link size}`. */
export function bindDocName(context: Context, name: QualifiedName, reference: DocReference): Binding {
  const isLone = !name.qualifier && !reference.member;
  const type = isLone && reference.parameters ? NOT_FOUND : bindTypeName(context, name);
  const [symbol] = type.symbols;
  if (!isLone || (type.status === "resolved" && symbol?.kind !== "package")) return type;
  const member = findMember(context, reference, name.name.text, classesAround(context, reference));
  return member ?? type;
}

export function bindDocMember(context: Context, name: string, reference: DocReference): Binding {
  const owner = reference.name && classOfBinding(bindTypeName(context, reference.name));
  if (reference.name && !owner) return NOT_FOUND;
  const owners: ClassSymbol[] = [];
  for (let each = owner; each; each = each.enclosing) owners.push(each);
  return findMember(context, reference, name, owner ? owners : classesAround(context, reference)) ?? NOT_FOUND;
}

function findMember(
  context: Context,
  reference: DocReference,
  name: string,
  owners: readonly ClassSymbol[],
): Binding | undefined {
  const parameters = reference.parameters && erasures(reference.parameters.map((each) => context.resolveType(each)));
  for (const scopeClass of owners) {
    const symbol = memberIn(scopeClass, name, parameters, context.classPath.object.symbol);
    if (symbol) return { ...resolved(symbol), scopeClass };
  }
  return undefined;
}

function memberIn(
  owner: ClassSymbol,
  name: string,
  parameters: readonly Type[] | undefined,
  object: ClassSymbol,
): JavaSymbol | undefined {
  const classes = [...ancestry(owner).classes, object];
  const field = parameters ? undefined : classes.find((each) => each.field(name))?.field(name);
  if (field) return field;
  const methods = classes.flatMap((each) => each.methodsNamed(name));
  const erased = (method: MethodSymbol): Type[][] => [
    erasures(method.parameterTypes),
    erasures(signatureIn(thisType(owner), method).parameterTypes),
  ];
  const takes = (types: readonly Type[]): boolean =>
    types.length === parameters?.length && parameters.every((each, at) => isSubtype(each, types[at] ?? each, POSSIBLE));
  const method = parameters
    ? (methods.find((each) => erased(each).some((types) => areSameTypes(types, parameters, POSSIBLE))) ??
      methods.find((each) => erased(each).some(takes)))
    : methods[0];
  // A constructor bears its class's name.
  return method ?? (owner.name === name ? owner : undefined);
}

export function bindParameterTag(context: Context, tag: DocParameterTag): Binding {
  const documented = tag.parent.kind === "DocComment" && tag.parent.documents ? tag.parent.parent : undefined;
  if (documented?.kind !== "MethodDeclaration" && documented?.kind !== "TypeDeclaration") return NOT_FOUND;
  const name = tag.name.text;
  if (tag.isTypeParameter) {
    const parameter = documented.typeParameters.find((each) => each.name.text === name);
    return parameter ? resolved(context.typeVariableOf(parameter)) : NOT_FOUND;
  }
  if (documented.kind === "MethodDeclaration" && documented.form !== "compact-constructor") {
    const parameter = documented.parameters.find((each) => each.name.text === name);
    return parameter ? resolved(context.localOf(parameter)) : NOT_FOUND;
  }
  const record = documented.kind === "TypeDeclaration" ? context.classOf(documented.body) : context.enclosingClass(tag);
  const component = record?.components.find((each) => each.name === name);
  return component ? resolved(component) : NOT_FOUND;
}
