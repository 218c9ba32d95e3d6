import { isIdentifier, isTypeIdentifier, parseMembers } from "../../java/syntax/index.ts";
import { indentationStepOf, reindent } from "../editing/indentation.ts";
import { rankOf } from "../editing/modifiers.ts";
import { applyEdits } from "../files/edits.ts";
import { docLines } from "../nodes/doc-text.ts";
import { blamingNewCode, dedented, textOfPieces } from "../nodes/pieces.ts";
import { invalidEdit } from "../nodes/targets.ts";
import type { ConstructorOutline, FieldOutline, MethodOutline, Outline, TypeOutline } from "./outlines.ts";

const STEP = "    ";
const WIDTH = 100;
const STUB = "throw new java.lang.UnsupportedOperationException();";

/** The code of a type, for `edit.createType` or `edit.addMember`, which add its imports and the project's layout. */
export function printType(outline: TypeOutline): string {
  const code = typeCode(outline);
  blamingNewCode(undefined, () => parseMembers(code));
  return code;
}

function typeCode(type: TypeOutline): string {
  const { form = "class", fields = [], constructors = [], methods = [], types = [] } = type;
  if (form === "interface" && (type.superclass || constructors.length > 0))
    throw invalidEdit(
      undefined,
      `The interface ${type.name} cannot have a superclass or a constructor.`,
      "Leave them out, or make it a class.",
    );
  const header = words(
    form,
    checkedName(type.name, isTypeIdentifier) + angled(type.typeParameters),
    clause("extends", type.superclass ? [type.superclass] : []),
    clause(form === "class" ? "implements" : "extends", type.interfaces),
  );
  const printed = fields.map(fieldCode);
  const members = [
    printed.join(printed.some((each) => each.includes("\n")) ? "\n\n" : "\n"),
    ...constructors.map((each) => executableCode(each, type.name, each.body ?? "")),
    ...methods.map((each) => methodCode(each, form === "interface")),
    ...types.map(typeCode),
  ];
  return declared(type, `${header} ${block(members.filter((each) => each !== "").join("\n\n"))}`);
}

function fieldCode(field: FieldOutline): string {
  const value = field.initializer === undefined ? "" : ` = ${normalized(field.initializer)}`;
  return declared(field, `${field.type} ${checkedName(field.name)}${value};`);
}

function methodCode(method: MethodOutline, isInInterface: boolean): string {
  const has = (...keywords: readonly string[]): boolean => !!method.modifiers?.some((each) => keywords.includes(each));
  const isBodiless = has("abstract", "native") || (isInInterface && !has("default", "static", "private"));
  if (isBodiless && method.body !== undefined)
    throw invalidEdit(
      undefined,
      `The method ${method.name} is abstract or native, so it cannot have a body.`,
      "Leave the body out, or change the modifiers.",
    );
  const head = `${method.returnType ?? "void"} ${checkedName(method.name)}`;
  return executableCode(method, head, isBodiless ? undefined : (method.body ?? STUB));
}

function executableCode(outline: ConstructorOutline, head: string, body: string | undefined): string {
  const parameters = (outline.parameters ?? []).map(({ type, name }) => `${type} ${checkedName(name)}`);
  const signature = (list: string): string =>
    words(angled(outline.typeParameters), `${head}(${list})`, clause("throws", outline.thrownTypes));
  const flat = signature(parameters.join(", "));
  // Packages do not count, since imports will take their place.
  const width = words(STEP, ...(outline.modifiers ?? []), flat).replace(/\b(?:[a-z]\w*\.)+(?=[A-Z])/g, "").length;
  const wrapped = width > WIDTH ? signature(parameters.map((each) => `\n${STEP}${STEP}${each}`).join(",")) : flat;
  return declared(outline, body === undefined ? `${wrapped};` : `${wrapped} ${block(normalized(body))}`);
}

function declared({ comment, javadoc, annotations = [], modifiers = [] }: Outline, rest: string): string {
  // `\u000a` would end the comment (JLS 3.3), unless its backslash is itself escaped.
  const lines = comment?.replace(/\\+u/g, (run) => (run.length % 2 === 0 ? `\\${run}` : run)).split(/\r\n?|\n/) ?? [];
  return [
    ...lines.map((line) => `// ${line}`.trimEnd()),
    ...(javadoc === undefined ? [] : docLines(javadoc)),
    ...annotations,
    words(...[...new Set(modifiers)].sort((a, b) => rankOf(a) - rankOf(b)), rest),
  ].join("\n");
}

function checkedName(name: string, isAllowed: (text: string) => boolean = isIdentifier): string {
  if (isAllowed(name)) return name;
  throw invalidEdit(
    undefined,
    `Java does not allow the name ${JSON.stringify(name)} here.`,
    "Give a simple name that is no keyword.",
  );
}

function normalized(code: string): string {
  const text = textOfPieces(dedented([code])).trim();
  const from = { margin: "", step: indentationStepOf(text) ?? STEP, eol: "\n" };
  return applyEdits(text, reindent({ path: "", text }, { start: 0, end: text.length }, from, { ...from, step: STEP }));
}

const block = (code: string): string => (code === "" ? "{}" : `{\n${code.replace(/^(?=.)/gm, STEP)}\n}`);
const words = (...parts: readonly string[]): string => parts.filter((each) => each !== "").join(" ");
const angled = (items: readonly string[] = []): string => (items.length > 0 ? `<${items.join(", ")}>` : "");
const clause = (keyword: string, types: readonly unknown[] = []): string =>
  types.length > 0 ? `${keyword} ${types.join(", ")}` : "";
