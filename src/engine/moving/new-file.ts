import {
  type CompilationUnit,
  commentsOf,
  type ImportDeclaration,
  type Span,
  type TypeDeclaration,
  unitOf,
} from "../../java/syntax/index.ts";
import { reindent } from "../editing/indentation.ts";
import { endOfTrailingComment, isBlank, lineStart, removalsOf } from "../editing/lines.ts";
import { extentOf, indentationOf } from "../editing/members.ts";
import { textOf } from "../editing/passages.ts";
import type { Editor } from "../editor.ts";
import { applyEdits } from "../files/edits.ts";

/** The comments at the top of a file that belong to no declaration, such as a licence. */
export function headerOf(unit: CompilationUnit): Span | undefined {
  const [type] = unit.types;
  const limit = (unit.package ?? unit.imports[0])?.start ?? (type ? extentOf(type).start : 0);
  const comments = commentsOf(unit).filter((each) => each.end <= limit);
  const [first, last] = [comments[0], comments.at(-1)];
  return first && last && { start: first.start, end: last.end };
}

/** Gives a type a file of its own, with the old file's header and these of its imports, in their old layout. */
export function writeOwnFile(
  edit: Editor,
  declaration: TypeDeclaration,
  target: { readonly path: string; readonly packageName: string },
  imports: readonly ImportDeclaration[],
): void {
  const { project } = edit;
  const unit = unitOf(declaration);
  const { path, text } = unit;
  const from = indentationOf(project, declaration);
  const { eol } = from;
  const header = headerOf(unit);
  const copy = (span: Span): string => textOf(project.workspace, { path, ...span });
  const gap = header && unit.package ? text.slice(header.end, unit.package.start) : eol + eol;
  const blocks = [target.packageName === "" ? "" : `package ${target.packageName};`, importBlock(unit, imports, copy)];
  const lead =
    (header ? copy(header) + gap : "") + blocks.map((block) => (block === "" ? "" : block + eol + eol)).join("");
  const extent = extentOf(declaration);
  edit.add(reindent(unit, extent, from, { ...from, margin: "" }));
  edit.transfer({ path: target.path, span: undefined, parts: [lead, { path, ...extent }, eol] });
}

function importBlock(unit: CompilationUnit, kept: readonly ImportDeclaration[], copy: (span: Span) => string): string {
  const [first, last] = [kept[0], kept.at(-1)];
  if (!first || !last) return "";
  const start = isBlank(unit.text.slice(lineStart(unit.text, first.start), first.start))
    ? lineStart(unit.text, first.start)
    : first.start;
  const block = copy({ start, end: endOfTrailingComment(unit.text, last.end) ?? last.end });
  const dropped = unit.imports
    .filter((each) => each.start > first.start && each.end < last.end && !kept.includes(each))
    .map((each) => ({ start: each.start - start, end: each.end - start }));
  return applyEdits(
    block,
    removalsOf(block, dropped).map((span) => ({ ...span, path: unit.path, text: "" })),
  );
}
