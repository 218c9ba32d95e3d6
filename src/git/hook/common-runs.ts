import { diffArrays } from "diff";
import { GIT_LINE } from "../patch-hunks.ts";

/** `length` characters that are the same in both texts. */
export interface Run {
  readonly base: number;
  readonly edited: number;
  readonly length: number;
}

/** Words stay whole, so that `Cart` is not found in `Carts`. */
const TOKEN = /[\w$\x80-\uffff]+|[\s\S]/g;
/** Comparing is quadratic in what differs. Past this, a passage counts as rewritten from its first change to its last. */
const MAX_EDIT_LENGTH = 4000;

/** What an edit left of a text, in order: whole lines first, then words within the lines that changed. */
export function commonRuns(base: string, edited: string): Run[] {
  const runs: Run[] = [];
  const add = (run: Run): void => {
    const last = runs.at(-1);
    const continues = last && last.base + last.length === run.base && last.edited + last.length === run.edited;
    if (continues) runs[runs.length - 1] = { ...last, length: last.length + run.length };
    else runs.push(run);
  };
  let reached = { base: 0, edited: 0 };
  for (const lines of [...runsOf(base, edited, GIT_LINE), { base: base.length, edited: edited.length, length: 0 }]) {
    const words = runsOf(base.slice(reached.base, lines.base), edited.slice(reached.edited, lines.edited), TOKEN);
    for (const run of words) add({ ...run, base: reached.base + run.base, edited: reached.edited + run.edited });
    add(lines);
    reached = { base: lines.base + lines.length, edited: lines.edited + lines.length };
  }
  return runs;
}

function runsOf(baseText: string, editedText: string, piece: RegExp): Run[] {
  const [from, to] = [baseText.match(piece), editedText.match(piece)];
  if (from === null || to === null) return [];
  const changes = diffArrays(from, to, { maxEditLength: MAX_EDIT_LENGTH });
  if (changes === undefined) return commonEnds(from, to);
  const runs: Run[] = [];
  let [base, edited] = [0, 0];
  for (const { value, added, removed } of changes) {
    const length = lengthOf(value);
    if (!added && !removed) runs.push({ base, edited, length });
    if (!added) base += length;
    if (!removed) edited += length;
  }
  return runs;
}

function commonEnds(from: readonly string[], to: readonly string[]): Run[] {
  const most = Math.min(from.length, to.length);
  let [head, tail] = [0, 0];
  while (head < most && from[head] === to[head]) head++;
  while (head + tail < most && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  const length = lengthOf(from.slice(from.length - tail));
  return [
    { base: 0, edited: 0, length: lengthOf(from.slice(0, head)) },
    { base: lengthOf(from) - length, edited: lengthOf(to) - length, length },
  ].filter((run) => run.length > 0);
}

const lengthOf = (pieces: readonly string[]): number => pieces.reduce((sum, text) => sum + text.length, 0);
