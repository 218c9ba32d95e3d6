import type { Edit } from "../change.ts";
import { Failure, type Place, placeIn } from "../problem.ts";
import type { Splice } from "../snapshot.ts";
import { byteOffsets } from "./byte-offsets.ts";
import { isAsciiText, LATIN_1, MARK } from "./charsets.ts";
import { inOrder } from "./edits.ts";
import { encodable } from "./encodable.ts";
import type { TextFile } from "./text-file.ts";

const REPORT_IT = "This is a fault in the codemod: please report it. Excluding the file gets round it.";

/** Applies one file's edits. Bytes outside them are copied, never decoded and encoded again. */
export function splice(file: TextFile, requested: readonly Edit[]): { bytes: Buffer; splices: Splice[] } {
  if (requested.length === 0) return { bytes: file.bytes, splices: [] };
  const edits = checked(file, requested);
  // An empty file may yet be in UTF-16.
  const staysAscii = file.isPlain && file.bytes.length > 0 && edits.every((edit) => isAsciiText(edit.text));
  const charset = staysAscii ? LATIN_1 : file.charset;
  const byteOffset = byteOffsets(file);
  const pieces: Buffer[] = [];
  const splices: Splice[] = [];
  let copied = 0;
  let written = 0;
  for (const edit of edits) {
    const oldStart = byteOffset(edit.start);
    const oldEnd = byteOffset(edit.end);
    if (oldStart === undefined || oldEnd === undefined) throw invalid(file, edit, "would split a character");
    // Text that stays may have been read from bytes that no encoder would write.
    if (edit.text === file.text.slice(edit.start, edit.end)) continue;
    const inserted = charset.encode(edit.text);
    const newStart = written + oldStart - copied;
    pieces.push(file.bytes.subarray(copied, oldStart), inserted);
    copied = oldEnd;
    written = newStart + inserted.length;
    splices.push({ oldStart, oldEnd, newStart, newEnd: written });
  }
  const bytes = Buffer.concat([...pieces, file.bytes.subarray(copied)]);
  if (!file.isPlain) checkReadsBack(file, edits, charset.decode(bytes));
  return { bytes, splices };
}

function checked(file: TextFile, requested: readonly Edit[]): Edit[] {
  const hasMark = file.text.startsWith(MARK);
  const edits = inOrder(
    requested.map((edit) => {
      const { start, end } = edit;
      if (!(Number.isInteger(start) && Number.isInteger(end) && 0 <= start && start <= end && end <= file.text.length))
        throw invalid(file, edit, `covers characters ${start} to ${end} of ${file.text.length}`);
      const text = encodable(
        file.path,
        edit.text,
        () => file.charset,
        () => placeOf(file, edit),
      );
      if (!hasMark || start > 0) return { ...edit, text };
      // The mark stays first.
      if (end === 0) return { ...edit, start: 1, end: 1, text };
      if (!text.startsWith(MARK)) throw invalid(file, edit, "would remove the byte-order mark");
      return { ...edit, text };
    }),
  );
  for (const [index, edit] of edits.entries()) {
    const previous = edits[index - 1];
    if (previous === undefined || previous.end <= edit.start) continue;
    throw new Failure("refused", {
      code: "overlapping-edits",
      message: `Two edits of ${file.path} overlap. One writes ${JSON.stringify(previous.text)}.`,
      place: placeOf(file, previous),
      related: [{ message: `The other writes ${JSON.stringify(edit.text)}.`, place: placeOf(file, edit) }],
      remedy: REPORT_IT,
    });
  }
  return edits;
}

/** In Shift_JIS, a stray first byte before a space is harmless, but it swallows a letter that an edit puts there. */
function checkReadsBack(file: TextFile, edits: readonly Edit[], actual: string): void {
  let copied = 0;
  let read = 0;
  for (const [index, edit] of edits.entries()) {
    const rest = index === edits.length - 1 ? file.text.slice(edit.end) : "";
    const expected = file.text.slice(copied, edit.start) + edit.text + rest;
    if (!actual.startsWith(expected, read)) {
      throw new Failure("refused", {
        code: "edit-beside-invalid-bytes",
        message: `${file.path} has bytes that are not valid ${file.encoding}, and they would merge with an edit.`,
        place: placeOf(file, edit),
        remedy: "Repair the bytes, or set `encoding` in the config to the file's real encoding.",
      });
    }
    copied = edit.end;
    read += expected.length;
  }
}

function invalid(file: TextFile, edit: Edit, reason: string): Failure {
  const message = `An edit of ${file.path} ${reason}.`;
  return new Failure("refused", { code: "invalid-edit", message, place: placeOf(file, edit), remedy: REPORT_IT });
}

function placeOf(file: TextFile, edit: Edit): Place {
  return placeIn(file.path, file.text, Math.max(0, Math.min(edit.start, file.text.length)), edit.end);
}
