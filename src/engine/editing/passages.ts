import type { Span } from "../../java/syntax/index.ts";
import type { Change, Edit, NewFile } from "../change.ts";
import { MARK } from "../files/charsets.ts";
import { applyEdits, inOrder, offsetMapper } from "../files/edits.ts";
import type { Workspace } from "../files/index.ts";
import { Failure, placeIn } from "../problem.ts";

/** Code that goes to another place, with the edits that lie within it. */
export interface Passage extends Span {
  readonly path: string;
}

/** Passages and new text that take the place of a span, or that make up a new file where there is no span. */
export interface Transfer {
  readonly path: string;
  readonly span: Span | undefined;
  readonly parts: readonly (string | Passage)[];
  /** Whether qualified type names in the new text are shortened. */
  readonly isNewCode?: boolean;
}

/** Where the characters of a passage stand after a change. */
export interface Arrival {
  readonly passage: Passage;
  readonly path: string;
  offsetOf(offset: number): number;
}

/** Spells transfers out as edits and new files. `others` are the edits that belong to no passage, wherever they lie. */
export function withTransfers(
  workspace: Workspace,
  change: Change,
  transfers: readonly Transfer[],
  others: readonly Edit[],
): { readonly change: Change; readonly arrivals: readonly Arrival[] } {
  const isIn = (passage: Passage, edit: Edit): boolean =>
    edit.path === passage.path && passage.start <= edit.start && edit.end <= passage.end;
  const passagesOf = (transfer: Transfer): Passage[] => transfer.parts.filter((part) => typeof part !== "string");
  const passages = transfers.flatMap(passagesOf);
  const edits = [...change.edits.filter((edit) => !passages.some((each) => isIn(each, edit))), ...others].map(
    (edit) => ({ ...edit, text: workspace.encodable(edit.path, edit.text) }),
  );
  const created: NewFile[] = [...change.created];
  const arrivals: Arrival[] = [];
  for (const transfer of transfers) {
    const { path, span } = transfer;
    const like = passagesOf(transfer)[0]?.path;
    const encodable = (text: string): string => workspace.encodable(span || !like ? path : like, text);
    let text = !span && like && workspace.file(like).text.startsWith(MARK) ? MARK : "";
    let written: Edit | undefined;
    const fresh: Span[] = [];
    const base = (): number => (written ? startOf(written, edits) : 0);
    for (const part of transfer.parts) {
      if (typeof part === "string") {
        const start = text.length;
        text += encodable(part);
        if (transfer.isNewCode) fresh.push({ start, end: text.length });
        continue;
      }
      const inner = withoutSwallowed(change.edits.filter((edit) => isIn(part, edit))).map((edit) => ({
        ...edit,
        start: edit.start - part.start,
        end: edit.end - part.start,
      }));
      const moved = applyEdits(textOf(workspace, part), inner);
      const [before, map, spelt] = [text.length, offsetMapper(inner), encodable(moved)];
      const widened = (at: number): number => (spelt === moved ? at : encodable(moved.slice(0, at)).length);
      let start: number | undefined;
      const offsetOf = (offset: number): number => {
        start ??= base() + before;
        return start + widened(map(offset - part.start));
      };
      arrivals.push({ passage: part, path, offsetOf });
      text += spelt;
    }
    if (span) {
      written = { path, start: span.start, end: span.end, text, like, fresh };
      edits.push(written);
    } else created.push({ path, text, like });
  }
  return { change: { ...change, edits, created }, arrivals };
}

/** A line break that goes with a removed modifier needs no new indentation. */
function withoutSwallowed(edits: readonly Edit[]): Edit[] {
  const removals = edits.filter((edit) => edit.text === "");
  return edits.filter(
    ({ start, end }) => start === end || !removals.some((removal) => removal.start < start && end <= removal.end),
  );
}

function startOf(edit: Edit, all: readonly Edit[]): number {
  const ordered = inOrder(all.filter((each) => each.path === edit.path));
  const earlier = ordered.slice(0, ordered.indexOf(edit));
  return earlier.reduce((at, each) => at + each.text.length - (each.end - each.start), edit.start);
}

/** Text that was read from invalid bytes cannot be written anywhere else. */
export function textOf(workspace: Workspace, { path, start, end }: Passage): string {
  const file = workspace.file(path);
  const text = file.text.slice(start, end);
  const at = text.indexOf("\ufffd");
  if (at < 0 || file.charset.encode(file.text).equals(file.bytes)) return text;
  throw new Failure("refused", {
    code: "edit-beside-invalid-bytes",
    message: `${path} has bytes that are not valid ${file.encoding} in the code that would move.`,
    place: placeIn(path, file.text, start + at),
    remedy: "Repair the bytes, or set `encoding` in the config to the file's real encoding.",
  });
}
