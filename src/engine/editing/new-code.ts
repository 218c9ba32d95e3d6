import { type CompilationUnit, type Identifier, type Span, walk } from "../../java/syntax/index.ts";
import type { Edit } from "../change.ts";
import type { Workspace } from "../files/index.ts";
import { textOf } from "./passages.ts";

/** New text, in which qualified type names are shortened where that is safe, or a span of the file that keeps its bytes. */
export type Part = string | Span;

/**
 * The edits that turn a span into these parts. Spans that stay in their order are not touched, and neither is text
 * between them that would differ only in white space.
 */
export function editsWriting(workspace: Workspace, path: string, span: Span, parts: readonly Part[]): Edit[] {
  const { text } = workspace.file(path);
  const edits: Edit[] = [];
  let start = span.start;
  let pending: Part[] = [];
  const flush = (end: number, isBesideKept: boolean): void => {
    const edit = editOf(workspace, { path, start, end }, pending);
    const [old, fresh] = [text.slice(start, end), edit.text].map(squeezed);
    if (!isBesideKept || old !== fresh) edits.push(edit);
    pending = [];
  };
  for (const part of parts) {
    if (typeof part === "string" || part.start < start || part.end > span.end) pending.push(part);
    else {
      flush(part.start, true);
      start = part.end;
    }
  }
  flush(span.end, start > span.start);
  return edits;
}

/** Without the white space that separates no two words. Text with a literal or a comment in it is left as it is. */
function squeezed(text: string): string {
  return /["'/]/.test(text) ? text : text.replace(/(?<=[,()])\s+|\s+(?=[,().])/g, "");
}

function editOf(workspace: Workspace, place: Span & { readonly path: string }, parts: readonly Part[]): Edit {
  const { path } = place;
  const fresh: Span[] = [];
  let text = "";
  for (const part of parts) {
    const start = text.length;
    text +=
      typeof part === "string"
        ? workspace.encodable(path, part)
        : textOf(workspace, { path, start: part.start, end: part.end });
    if (typeof part !== "string") continue;
    const joined = fresh.at(-1)?.end === start ? fresh.pop() : undefined;
    fresh.push({ start: joined?.start ?? start, end: text.length });
  }
  return { path, start: place.start, end: place.end, text, fresh };
}

/** The identifiers in code that lie within a span. */
export function identifiersWithin(unit: CompilationUnit, { start, end }: Span): Identifier[] {
  return [...walk(unit, (from, to) => from < end && to > start)].filter((node) => node.kind === "Identifier");
}
