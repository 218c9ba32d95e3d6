import { diffArrays } from "diff";
import type { Hunk, PatchLine } from "../../git/patch.ts";
import { wordChanges, wordsOf } from "../report/words.ts";
import type { ChangedRow, ReviewHunk, Row } from "./review.ts";

/** Pairing is quadratic in the lines that find no partner. Past this many, lines are paired by position. */
const MOST_UNPAIRED = 100;

/** Sets each removed line beside the added one that it became, and marks the words that differ. */
export function reviewHunk({ oldStart, newStart, lines }: Hunk): ReviewHunk {
  const runs: (string | PatchLine[])[] = [];
  for (const line of oldStart <= 1 ? withoutByteOrderMark(lines) : lines) {
    const last = runs.at(-1);
    if (line.kind === "context") runs.push(line.text);
    else if (Array.isArray(last)) last.push(line);
    else runs.push([line]);
  }
  return { oldStart, newStart, rows: runs.flatMap((run): Row[] => (Array.isArray(run) ? changedRows(run) : [run])) };
}

/** It stands before each side's first line, and is no part of the text. */
function withoutByteOrderMark(lines: readonly PatchLine[]): PatchLine[] {
  const firsts = ["added", "removed"].map((other) => lines.find((line) => line.kind !== other));
  return lines.map((line) => (firsts.includes(line) ? { ...line, text: line.text.replace(/^\ufeff/, "") } : line));
}

function changedRows(run: readonly PatchLine[]): ChangedRow[] {
  const removed = run.filter((line) => line.kind === "removed");
  const added = run.filter((line) => line.kind === "added");
  if (removed.length === added.length) return byPosition(removed, added);
  const parts = diffArrays(removed, added, { comparator: areAlike, maxEditLength: MOST_UNPAIRED });
  if (parts === undefined) return byPosition(removed, added);
  return parts.flatMap((part) =>
    byPosition(part.added ? [] : removed.splice(0, part.count), part.removed ? [] : added.splice(0, part.count)),
  );
}

function byPosition(removed: readonly PatchLine[], added: readonly PatchLine[]): ChangedRow[] {
  return Array.from({ length: Math.max(removed.length, added.length) }, (_, at) => rowOf(removed[at], added[at]));
}

/** Whether most of the shorter line's words are in the other too. */
function areAlike(one: PatchLine, other: PatchLine): boolean {
  const wordsIn = ({ text }: PatchLine): Set<string> => new Set(wordsOf(text).filter((word) => word.trim() !== ""));
  const [first, second] = [wordsIn(one), wordsIn(other)];
  const shared = [...first].filter((word) => second.has(word)).length;
  return shared > Math.min(first.size, second.size) / 2;
}

function rowOf(before: PatchLine | undefined, after: PatchLine | undefined): ChangedRow {
  if (before === undefined || after === undefined) {
    return { before: before && { parts: [before.text] }, after: after && { parts: [after.text] } };
  }
  const changes = wordChanges(before.text, after.text);
  const hasSameEnd = before.lineEnd === after.lineEnd;
  return {
    before: { parts: joinedAtDots(changes.before), lineEnd: hasSameEnd ? undefined : before.lineEnd },
    after: { parts: joinedAtDots(changes.after), lineEnd: hasSameEnd ? undefined : after.lineEnd },
  };
}

/** `com.shop` to `org.store` reads better as one mark than as two. */
function joinedAtDots(parts: readonly string[]): string[] {
  const joined: string[] = [];
  for (const [at, part] of parts.entries()) {
    const continues = at % 2 === 1 && at > 1 && parts[at - 1] === ".";
    joined.push((continues ? joined.splice(-2).join("") : "") + part);
  }
  return joined;
}
