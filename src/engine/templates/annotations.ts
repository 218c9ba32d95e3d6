import { describeWithKind } from "../../java/model/describe.ts";
import { UNKNOWN_PACKAGE } from "../../java/model/missing-class.ts";
import { dotted, namesClass } from "../../java/model/selector.ts";
import { type ClassSymbol, CONSTRUCTOR, declaredName, type JavaSymbol } from "../../java/model/symbols.ts";
import { classOfBinding } from "../../java/resolve/index.ts";
import {
  type Annotation,
  JavaSyntaxError,
  type Node,
  nameText,
  parseMembers,
  unitOf,
} from "../../java/syntax/index.ts";
import { importedName } from "../editing/imports.ts";
import { endOfTrailingComment, isBlank, lineEnd, startsLine } from "../editing/lines.ts";
import { indentationOf } from "../editing/members.ts";
import type { Backstage } from "../library/context.ts";
import { placeOf, placeOfSymbol } from "../places.ts";
import type { Project } from "../project/project.ts";
import { gistOf } from "./add-members.ts";
import { declarationOf } from "./originals.ts";
import { parsed } from "./template.ts";
import { Trial } from "./trial.ts";

type Annotated = Extract<Node, { readonly annotations: readonly Annotation[] }>;

/** On a line of its own after the other annotations, or in line where the declaration or those are. */
export function addAnnotation(backstage: Backstage, symbol: JavaSymbol, given: string): void {
  const { editor, entry, selection } = backstage;
  const { project } = editor;
  const code = given.trim();
  const wanted = parsed(entry, { option: "annotation", code, what: "The annotation" }, parseAnnotation);
  const node = annotatedOf(backstage, symbol);
  if (!node) return;
  const unit = unitOf(node);
  const written = nameText(wanted.type);
  const present = node.annotations.filter((each) =>
    selection.laterReadings({ owner: written }).some(({ owner }) => isOfType(project, each, owner)),
  );
  if (present.some((each) => argumentsOf(each) === argumentsOf(wanted))) return;
  const edit = { path: unit.path, start: node.start, end: node.start, text: `${code} ` };
  const trial = new Trial(project, [edit]);
  const name = trial.now(declaredName(symbol) ?? node);
  const tried = name?.parent?.kind === "VariableDeclarator" ? name.parent.parent : name?.parent;
  const own = tried && "annotations" in tried ? tried.annotations[0] : undefined;
  const type = own && classOfBinding(trial.project.bind(own.type.name));
  const [other] = present;
  if (other && !metaOf(type, "Repeatable")) {
    const message = `${symbol.name} has this annotation already, with other arguments. It stays as it is.`;
    editor.warn({
      code: "annotation-differs",
      message,
      place: placeOf(other),
      remedy: "Remove it in an earlier entry.",
    });
    return;
  }
  if (type && !isApplicable(type, symbol)) {
    refuse(backstage, symbol, `${written} is no annotation that Java allows there`, "Check its `@Target`.");
    return;
  }
  if (!isSingle(backstage, symbol, node) || !editor.mayEdit(node)) return;
  const { text } = unit;
  const { eol, margin } = indentationOf(project, node);
  const laidOut = code.replace(/\r\n?|\n/g, eol + margin);
  const last = node.annotations.findLast(
    (each) =>
      each.end <= (declaredName(symbol)?.start ?? 0) &&
      startsLine(text, each.start) &&
      endOfTrailingComment(text, each.end),
  );
  const at = last ? lineEnd(text, last.end) : node.start;
  const isOwnLine =
    startsLine(text, at) &&
    node.kind !== "Parameter" &&
    (node.kind !== "EnumConstant" || !/,\s*\S/.test(text.slice(node.end, lineEnd(text, node.end))));
  editor.write(unit, { start: at, end: at }, [
    last ? eol + margin + laidOut : laidOut + (isOwnLine ? eol + margin : " "),
  ]);
}

export function removeAnnotation(backstage: Backstage, symbol: JavaSymbol, type: string): void {
  const { editor } = backstage;
  const node = annotatedOf(backstage, symbol);
  const found = node?.annotations.filter((each) => isOfType(editor.project, each, type)) ?? [];
  if (!node || found.length === 0 || !isSingle(backstage, symbol, node) || !editor.mayEdit(node)) return;
  const unit = unitOf(node);
  const { text } = unit;
  const runs: { start: number; end: number }[] = [];
  for (const { start, end } of found) {
    const run = runs.at(-1);
    if (run && isBlank(text.slice(run.end, start))) run.end = end;
    else runs.push({ start, end });
  }
  for (const { start, end } of runs) {
    const rest = text.slice(end, lineEnd(text, end));
    // A comment on the annotation's line stays.
    if (isBlank(rest)) editor.remove(unit, { start, end });
    else editor.write(unit, { start, end: end + rest.length - rest.trimStart().length }, []);
  }
}

function parseAnnotation(code: string): Annotation {
  const [field] = parseMembers(`${code} int $;`).root;
  const [only, ...others] = field?.kind === "FieldDeclaration" ? field.annotations : [];
  if (only && others.length === 0 && only.end - only.start === code.length) return only;
  throw new JavaSyntaxError(
    { path: "annotation", text: code },
    only ? only.end - only.start : 0,
    "It is not one annotation.",
  );
}

function argumentsOf(annotation: Annotation): string {
  const { text } = unitOf(annotation);
  const each = annotation.arguments.map(
    ({ name, value }) => `${name?.text ?? "value"}=${gistOf(text.slice(value.start, value.end))}`,
  );
  return each.sort().join();
}

/** Where the library is missing, a wildcard import of the type's package will do. */
function isOfType(project: Project, annotation: Annotation, written: string): boolean {
  const { symbols, via = [] } = project.bind(annotation.type.name);
  const [type] = symbols;
  if (type?.kind !== "class") return false;
  if (type.packageName !== UNKNOWN_PACKAGE && namesClass(written, type)) return true;
  const spelt = nameText(annotation.type);
  const mayBe = [spelt, ...via.map((each) => importedName(each).replace("*", spelt))];
  return type.origin === "missing" && mayBe.includes(dotted(written));
}

const metaOf = (type: ClassSymbol | undefined, name: string): ClassSymbol["annotations"][number] | undefined =>
  type?.annotations.find((each) => each.type.qualifiedName === `java.lang.annotation.${name}`);

/** JLS 9.6.4.1, 9.7.4. */
function isApplicable(type: ClassSymbol, symbol: JavaSymbol): boolean {
  if (type.origin === "missing") return true;
  const value = metaOf(type, "Target")?.values.get("value");
  if (type.form !== "annotation" || value === undefined) return type.form === "annotation";
  const targets: readonly unknown[] = [value].flat();
  const allows = (...names: readonly string[]): boolean => names.some((name) => targets.includes(name));
  if (symbol.kind === "class")
    return allows("TYPE", "TYPE_USE") || (symbol.form === "annotation" && allows("ANNOTATION_TYPE"));
  if (symbol.kind === "method")
    return symbol.name === CONSTRUCTOR
      ? allows("CONSTRUCTOR", "TYPE_USE")
      : allows("METHOD") || (allows("TYPE_USE") && symbol.returnType.kind !== "void");
  if (symbol.kind !== "field") return allows("PARAMETER", "LOCAL_VARIABLE", "TYPE_USE", "TYPE_PARAMETER");
  return (
    allows("FIELD", "TYPE_USE") ||
    (symbol.declaration?.kind === "Parameter" && allows("RECORD_COMPONENT", "METHOD", "PARAMETER"))
  );
}

function annotatedOf(backstage: Backstage, symbol: JavaSymbol): Annotated | undefined {
  const node = declarationOf(symbol);
  if (node && "annotations" in node) return node;
  refuse(backstage, symbol, "it is not written out", "Write it out in an earlier entry.");
  return undefined;
}

/** The annotations of `int a, b;` are on both. */
function isSingle(backstage: Backstage, symbol: JavaSymbol, node: Annotated): boolean {
  if (!("declarators" in node) || node.declarators.length === 1) return true;
  refuse(backstage, symbol, "it shares its declaration with another variable", "Give it a declaration of its own.");
  return false;
}

function refuse({ editor }: Backstage, symbol: JavaSymbol, reason: string, remedy: string): void {
  const message = `The annotations of ${describeWithKind(symbol)} cannot change: ${reason}.`;
  editor.refuse({ code: "cannot-annotate", message, place: placeOfSymbol(symbol), remedy });
}
