import { type Charset, charsetNamed, charsetOfMark, LATIN_1, undeclaredCharset } from "../engine/files/charsets.ts";
import type { EncodedVersion } from "../engine/files/differences.ts";
import { looksBinary } from "../engine/files/text-file.ts";
import type { FileDifference, Splice } from "../engine/snapshot.ts";
import { GIT_LINE, type Hunk, hunksOf, type Sides, TEXT_LINE } from "./patch-hunks.ts";
import { octalModes } from "./store.ts";

export type { Hunk, PatchLine } from "./patch-hunks.ts";

/** One file's part of a patch, for people to read. `formatPatch` gives the form that git reads. */
export interface FilePatch {
  readonly status: "created" | "deleted" | "renamed" | "modified";
  /** The path that the file ends with, or had until it was deleted. */
  readonly path: string;
  readonly oldPath: string | undefined;
  readonly newPath: string | undefined;
  /** Decoded from the file's encoding, with a line for each CR, LF or CRLF. None for a binary file. */
  readonly hunks: readonly Hunk[];
  readonly added: number;
  readonly removed: number;
  readonly isBinary: boolean;
  readonly difference: FileDifference;
}

const NO_BYTES = Buffer.alloc(0);
const SIGNS = { context: " ", removed: "-", added: "+" };

export function filePatches(differences: readonly FileDifference[]): FilePatch[] {
  return differences.map((difference) => {
    const { before, after } = difference;
    const isBinary = [before, after].some((side) => side && looksBinary(side.bytes) && !charsetOf(side).isUtf16);
    const hunks = isBinary ? [] : hunksOf(decodedSides(difference), TEXT_LINE);
    const lines = hunks.flatMap((hunk) => hunk.lines);
    return {
      status: statusOf(difference),
      path: (after ?? before)?.path ?? "",
      oldPath: before?.path,
      newPath: after?.path,
      hunks,
      added: lines.filter((line) => line.kind === "added").length,
      removed: lines.filter((line) => line.kind === "removed").length,
      isBinary,
      difference,
    };
  });
}

/** Both versions as text, each decoded from its own encoding. */
export function decodedSides(difference: FileDifference): Sides {
  return decoded(difference, charsetOf(difference.before), charsetOf(difference.after));
}

/** A patch for `git apply`. Its hunks hold each file's own bytes, so the whole may be in no one encoding. */
export function formatPatch(patches: readonly FilePatch[]): Buffer {
  // Git applies a deletion to whatever an earlier part of the patch put at the path.
  const arriving = new Set(patches.map((patch) => patch.newPath));
  const makesRoom = (patch: FilePatch): number => Number(patch.status === "deleted" && arriving.has(patch.path));
  const ordered = patches.toSorted((a, b) => makesRoom(b) - makesRoom(a));
  return Buffer.concat(ordered.map((patch) => LATIN_1.encode(formatFile(patch))));
}

/** The lines of a file's patch that come before its `---` line, all in ASCII. */
export function patchHeader({ status, path, difference }: FilePatch): string[] {
  const { before, after } = difference;
  const lines = [`diff --git ${quoted(`a/${before?.path ?? path}`)} ${quoted(`b/${path}`)}`];
  if (before === undefined || after === undefined) {
    const mode = octalModes[(before ?? after)?.mode ?? "regular"];
    return [...lines, `${status === "created" ? "new" : "deleted"} file mode ${mode}`];
  }
  if (before.mode !== after.mode)
    lines.push(`old mode ${octalModes[before.mode]}`, `new mode ${octalModes[after.mode]}`);
  if (status === "renamed") {
    const size = Math.max(before.bytes.length, after.bytes.length);
    const kept = difference.splices.reduce((sum, each) => sum - (each.oldEnd - each.oldStart), before.bytes.length);
    lines.push(`similarity index ${size === 0 ? 100 : Math.floor((100 * kept) / size)}%`);
    lines.push(`rename from ${quoted(before.path)}`, `rename to ${quoted(after.path)}`);
  }
  return lines;
}

/** The hunk's `@@` line. */
export function hunkHeader({ oldStart, oldLines, newStart, newLines }: Hunk): string {
  const range = (start: number, lines: number): string => (lines === 1 ? `${start}` : `${start},${lines}`);
  return `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`;
}

/** With one character for each byte. */
function formatFile(patch: FilePatch): string {
  const hunks = hunksOf(decoded(patch.difference, LATIN_1, LATIN_1), GIT_LINE);
  const lines = patchHeader(patch);
  if (hunks.length > 0) lines.push(`--- ${label("a", patch.oldPath)}`, `+++ ${label("b", patch.newPath)}`);
  const body = hunks.flatMap((hunk) => [
    `${hunkHeader(hunk)}\n`,
    ...hunk.lines.map(({ kind, text, lineEnd }) => {
      const note = lineEnd.endsWith("\n") ? "" : "\n\\ No newline at end of file\n";
      return SIGNS[kind] + text + lineEnd + note;
    }),
  ]);
  return `${lines.join("\n")}\n${body.join("")}`;
}

function statusOf({ before, after }: FileDifference): FilePatch["status"] {
  if (before === undefined) return "created";
  if (after === undefined) return "deleted";
  return before.path === after.path ? "modified" : "renamed";
}

export function charsetOf(version: EncodedVersion | undefined): Charset {
  if (version?.encoding !== undefined) return charsetNamed(version.encoding, version.path);
  const bytes = version?.bytes ?? NO_BYTES;
  return charsetOfMark(bytes) ?? undeclaredCharset(bytes);
}

/** Decodes piece by piece, which turns the splices' byte offsets into character offsets. */
function decoded(difference: FileDifference, oldCharset: Charset, newCharset: Charset): Sides {
  const oldBytes = difference.before?.bytes ?? NO_BYTES;
  const newBytes = difference.after?.bytes ?? NO_BYTES;
  const whole = { oldStart: 0, oldEnd: oldBytes.length, newStart: 0, newEnd: newBytes.length };
  const hasBothSides = difference.before !== undefined && difference.after !== undefined;
  const splices: Splice[] = [];
  let before = "";
  let after = "";
  let copied = 0;
  for (const splice of hasBothSides ? difference.splices : [whole]) {
    const common = oldCharset.decode(oldBytes.subarray(copied, splice.oldStart));
    const oldStart = before.length + common.length;
    const newStart = after.length + common.length;
    before += common + oldCharset.decode(oldBytes.subarray(splice.oldStart, splice.oldEnd));
    after += common + newCharset.decode(newBytes.subarray(splice.newStart, splice.newEnd));
    splices.push({ oldStart, oldEnd: before.length, newStart, newEnd: after.length });
    copied = splice.oldEnd;
  }
  const rest = oldCharset.decode(oldBytes.subarray(copied));
  return { before: before + rest, after: after + rest, splices };
}

/** A tab ends a name that holds a space. */
function label(side: "a" | "b", path: string | undefined): string {
  if (path === undefined) return "/dev/null";
  return quoted(`${side}/${path}`) + (path.includes(" ") ? "\t" : "");
}

/** As `core.quotePath` has it: in double quotes, with the bytes of what is not printable ASCII in octal. */
function quoted(path: string): string {
  const escaped = LATIN_1.decode(Buffer.from(path)).replace(/["\\]|[^ -~]/g, (byte) =>
    '"\\'.includes(byte) ? `\\${byte}` : `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  // Unquoted, `a/x /y b/x /y` is more than git 2.39 can split into two names.
  return escaped === path && !path.includes(" /") ? path : `"${escaped}"`;
}
