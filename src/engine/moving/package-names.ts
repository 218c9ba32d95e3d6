import type { ClassSymbol } from "../../java/model/symbols.ts";
import { classOfBinding } from "../../java/resolve/index.ts";
import { type CompilationUnit, type Identifier, nameText, unitOf } from "../../java/syntax/index.ts";
import { startOfDeclarations } from "../editing/imports.ts";
import type { Editor } from "../editor.ts";
import { nextPart, qualifierOf } from "../verify/uses.ts";

/** A place where a dotted name starts with a given package. */
export interface PackageMention {
  /** The identifiers that spell the given package. */
  readonly parts: readonly Identifier[];
  /** The whole package that the name spells there, which may be a subpackage. */
  readonly packageName: string;
  /** The top-level type that follows, if any. */
  readonly typeName: Identifier | undefined;
  readonly type: ClassSymbol | undefined;
}

export function mentionsOfPackage(edit: Editor, packageName: string): PackageMention[] {
  const { project } = edit;
  const segments = packageName.split(".");
  const last = segments.at(-1) ?? "";
  const paths = edit.javaPaths
    .filter((path) => segments.every((each) => project.workspace.file(path).mayMention(each)))
    .filter((path) => segments.every((each) => project.mentions(path, each)));
  const packageAt = (name: Identifier | undefined): string | undefined => {
    const [symbol] = name ? project.bind(name).symbols : [];
    return symbol?.kind === "package" ? symbol.name : undefined;
  };
  return edit.occurrences(last, paths).flatMap((name) => {
    const parts = partsUpTo(name);
    if (parts.map((each) => each.text).join(".") !== packageName || packageAt(name) !== packageName) return [];
    let end = name;
    for (let next = nextPart(end); next && packageAt(next); next = nextPart(end)) end = next;
    const typeName = nextPart(end);
    return {
      parts,
      packageName: packageAt(end) ?? packageName,
      typeName,
      type: typeName && classOfBinding(project.bind(typeName)),
    };
  });
}

function partsUpTo(last: Identifier): Identifier[] {
  const qualifier = qualifierOf(last);
  if (qualifier?.kind === "Identifier") return [qualifier, last];
  const isDotted =
    qualifier?.kind === "FieldAccess" || qualifier?.kind === "NamedType" || qualifier?.kind === "QualifiedName";
  return isDotted ? [...partsUpTo(qualifier.name), last] : [last];
}

/** Writes another dotted name over these parts. Line breaks and comments between them stay. */
export function respellParts(edit: Editor, parts: readonly Identifier[], name: string): void {
  const segments = name.split(".");
  for (const [index, part] of parts.entries()) {
    const { path, text } = unitOf(part);
    const wanted = index === parts.length - 1 ? segments.slice(index).join(".") : (segments[index] ?? "");
    if (wanted !== part.text) edit.replaceText(path, part, wanted);
    const previous = parts[index - 1];
    if (wanted !== "" || !previous) continue;
    const between = text
      .slice(previous.end, part.start)
      .replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, (comment) => " ".repeat(comment.length));
    const dot = /\.|\\u+002[eE]/.exec(between);
    const start = previous.end + (dot?.index ?? 0);
    if (dot) edit.replaceText(path, { start, end: start + dot[0].length }, "");
  }
}

export function declarePackage(edit: Editor, unit: CompilationUnit, packageName: string): void {
  if (unit.package) {
    if (nameText(unit.package.name) !== packageName) respellParts(edit, partsUpTo(unit.package.name.name), packageName);
    return;
  }
  const at = unit.imports[0]?.start ?? startOfDeclarations(unit);
  const eol = edit.project.workspace.file(unit.path).lineEndAt(at);
  edit.replaceText(unit.path, { start: at, end: at }, `package ${packageName};${eol}${eol}`);
}
