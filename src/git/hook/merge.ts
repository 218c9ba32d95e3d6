import type { Splice } from "../../engine/snapshot.ts";
import { commonRuns, type Run } from "./common-runs.ts";

export interface Merged {
  readonly bytes: Buffer;
  /** The offset in the staged bytes of each edit that clashes with the user's. */
  readonly leftOut: readonly number[];
}

/** Replaces `[start, end)`. */
interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A file's text with every CRLF as LF, since a checkout may have other line ends than the index. */
interface Side {
  readonly text: string;
  fromByte(offset: number): number;
  toByte(offset: number): number;
  /** Of the line at the offset, or else of the one before. */
  lineEndAt(offset: number): string;
}

/** One character for each byte, or for each pair in UTF-16, so that nothing is lost whatever the encoding. */
interface Units {
  readonly size: number;
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

const BYTES: Units = {
  size: 1,
  decode: (bytes) => bytes.toString("latin1"),
  encode: (text) => Buffer.from(text, "latin1"),
};
const UNITS_BY_MARK: Readonly<Record<string, Units>> = {
  fffe: { size: 2, decode: (bytes) => bytes.toString("utf16le"), encode: (text) => Buffer.from(text, "utf16le") },
  feff: {
    size: 2,
    decode: (bytes) =>
      Buffer.from(bytes.subarray(0, bytes.length & ~1))
        .swap16()
        .toString("utf16le"),
    encode: (text) => Buffer.from(text, "utf16le").swap16(),
  },
};

/** Carries the splices that turn `staged` into `fixed` over to `working`, which the user has edited since staging. */
export function mergeFix(staged: Buffer, fixed: Buffer, splices: readonly Splice[], working: Buffer): Merged {
  const units = unitsOf(staged);
  if (unitsOf(working) !== units || staged.includes(0) !== working.includes(0)) {
    return { bytes: working, leftOut: splices.slice(0, 1).map((splice) => splice.oldStart) };
  }
  const [base, mine] = [sideOf(staged, units), sideOf(working, units)];
  const runs = commonRuns(base.text, mine.text);
  const fixedText = units.decode(fixed);
  const fixes = splices.map((splice) => {
    const written = units.decode(fixed.subarray(splice.newStart, splice.newEnd));
    const [start, end] = [base.fromByte(splice.oldStart), base.fromByte(splice.oldEnd)];
    const edit = { start, end, text: written.replaceAll("\r\n", "\n") };
    const old = base.text.slice(start, end);
    const isNeeded = edit.text === "" && hasNewUse(old, base.text, fixedText, mine.text);
    return { splice, written, old, edit, target: isNeeded ? undefined : carried(edit, runs, mine.text) };
  });

  // Half of a rewrite is worse than none. Its parts share a line, or else open and close each other's brackets.
  const clashes = fixes.filter(({ target }) => target === undefined);
  const sharesLine = (a: Edit, b: Edit): boolean =>
    !base.text.slice(Math.min(a.end, b.end) - 1, Math.max(a.start, b.start)).includes("\n");
  const dropped = new Set(
    fixes.filter((fix) => clashes.some(({ edit }) => edit === fix.edit || sharesLine(edit, fix.edit))),
  );
  const dropsAll = [...dropped].some(({ old, edit }) => !isBalanced(old) || !isBalanced(edit.text));

  const pieces: Buffer[] = [];
  let copied = 0;
  for (const { written, edit, target } of dropsAll ? [] : fixes.filter((fix) => !dropped.has(fix))) {
    if (target === undefined || target === "present") continue;
    const lineEnd = mine.lineEndAt(target.start);
    const text = lineEnd === base.lineEndAt(edit.start) ? written : edit.text.replaceAll("\n", lineEnd);
    pieces.push(working.subarray(copied, mine.toByte(target.start)), units.encode(text));
    copied = mine.toByte(target.end);
  }
  return {
    bytes: Buffer.concat([...pieces, working.subarray(copied)]),
    leftOut: clashes.map(({ splice }) => splice.oldStart),
  };
}

/** Where the edit falls in the user's text; nothing where they changed the same characters in another way. */
function carried({ start, end, text }: Edit, runs: readonly Run[], mine: string): Edit | "present" | undefined {
  const within = (run: Run | undefined, offset: number): number | undefined => run && run.edited + offset - run.base;
  const covering = (from: number, to: number): Run | undefined =>
    runs.find((run) => run.base <= from && to <= run.base + run.length);
  const left = start === 0 ? 0 : within(covering(start - 1, start), start);
  const right = within(covering(end, end + 1) ?? runs.slice(-1).find((run) => run.base + run.length === end), end);
  if (left !== undefined && right !== undefined && mine.slice(left, right) === text) return "present";

  if (start < end) {
    const at = within(covering(start, end), start);
    return at === undefined ? undefined : { start: at, end: at + end - start, text };
  }
  // Where the user has added something at the same place, whole lines go beside it, and `this.` stays with its name.
  const isLines = /^\n|\n$/.test(text);
  if (isLines && left !== undefined && mine.slice(left, right ?? left).includes(text)) return "present";
  const isLineStart = (at: number | undefined): boolean => at === 0 || (at !== undefined && mine[at - 1] === "\n");
  const isLineEnd = (at: number | undefined): boolean => at !== undefined && mine[at] === "\n";
  const fits = text.endsWith("\n") ? isLineStart : isLineEnd;
  const at = left === right ? left : isLines ? [left, right].find(fits) : text.endsWith(".") ? right : undefined;
  return at === undefined ? undefined : { start: at, end: at, text };
}

/** Whether the user has begun to use a word that a deletion takes out of the file, as with an import staged early. */
function hasNewUse(deleted: string, base: string, fixed: string, mine: string): boolean {
  const countIn = (text: string, word: string): number =>
    (text.match(/[\w$\x80-\uffff]+/g) ?? []).filter((each) => each === word).length;
  return (deleted.match(/[\w$\x80-\uffff]+(?=\s*;)/g) ?? []).some(
    (word) => countIn(mine, word) > countIn(base, word) && countIn(fixed, word) === 0,
  );
}

function isBalanced(text: string): boolean {
  return text.match(/[([{]/g)?.length === text.match(/[)\]}]/g)?.length;
}

function unitsOf(bytes: Buffer): Units {
  return UNITS_BY_MARK[bytes.toString("hex", 0, 2)] ?? BYTES;
}

function sideOf(bytes: Buffer, { size, decode }: Units): Side {
  const raw = decode(bytes);
  const returns = Array.from(raw.matchAll(/\r\n/g), ({ index }) => index);
  const rawOffset = (offset: number): number => offset + returns.findLastIndex((at, count) => at - count < offset) + 1;
  return {
    text: raw.replaceAll("\r\n", "\n"),
    fromByte: (offset) => offset / size - returns.findLastIndex((at) => at < offset / size) - 1,
    toByte: (offset) => rawOffset(offset) * size,
    lineEndAt(offset: number): string {
      const next = raw.indexOf("\n", rawOffset(offset));
      return raw[(next < 0 ? raw.lastIndexOf("\n") : next) - 1] === "\r" ? "\r\n" : "\n";
    },
  };
}
