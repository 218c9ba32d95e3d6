import { diffArrays } from "diff";
import type { Splice } from "../engine/snapshot.ts";

export interface PatchLine {
  readonly kind: "context" | "removed" | "added";
  /** Without its line end. */
  readonly text: string;
  /** Empty for a last line that has none. */
  readonly lineEnd: string;
}

/** With the numbers of its `@@` line: a side with no lines starts at the line before. */
export interface Hunk {
  readonly oldStart: number;
  readonly oldLines: number;
  readonly newStart: number;
  readonly newLines: number;
  readonly lines: readonly PatchLine[];
}

/** Two texts, with splices that count their characters. */
export interface Sides {
  readonly before: string;
  readonly after: string;
  readonly splices: readonly Splice[];
}

/** A line as git sees it, which only a line feed ends. */
export const GIT_LINE = /[^\n]*\n|[^\n]+/g;
/** A line as Java and editors see it. */
export const TEXT_LINE = /[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g;

const CONTEXT = 3;
/** Comparing is quadratic in the lines that differ. Past this many, a region is shown as replaced whole. */
const MAX_EDIT_LENGTH = 1000;

/** The lines of a text, of which only the few near a change are ever cut out. */
interface Lines {
  /** The offset at which each ends. */
  readonly ends: readonly number[];
  slice(start: number, end: number): string[];
}

function linesOf(text: string, line: RegExp): Lines {
  const ends: number[] = [];
  if (line === GIT_LINE || !/\r(?!\n)/.test(text)) {
    for (let end = 0; end < text.length; ends.push(end)) end = text.indexOf("\n", end) + 1 || text.length;
  } else for (const { length } of text.match(line) ?? []) ends.push((ends.at(-1) ?? 0) + length);
  return {
    ends,
    slice: (start, end) => ends.slice(start, end).map((to, index) => text.slice(ends[start + index - 1] ?? 0, to)),
  };
}

/** Below, a `Splice` counts lines. */
export function hunksOf({ before, after, splices }: Sides, line: RegExp): Hunk[] {
  if (splices.length === 0) return [];
  const [oldLines, newLines] = [linesOf(before, line), linesOf(after, line)];
  const regions = merged(touchedLines(oldLines, newLines, splices), -1);
  const changes = merged(
    regions.flatMap((region) => changesIn(region, oldLines, newLines)),
    0,
  );
  return grouped(changes, 2 * CONTEXT).map((group) => hunkOf(group, oldLines, newLines));
}

/** Widens each splice to whole lines, from the character before it: an edit can join or part a CR and an LF. */
function touchedLines(oldLines: Lines, newLines: Lines, splices: readonly Splice[]): Splice[] {
  const [oldFirst, oldLast] = [lineFinder(oldLines), lineFinder(oldLines)];
  const [newFirst, newLast] = [lineFinder(newLines), lineFinder(newLines)];
  return splices.map((splice) => ({
    oldStart: oldFirst(splice.oldStart - 1),
    oldEnd: oldLast(splice.oldEnd) + 1,
    newStart: newFirst(splice.newStart - 1),
    newEnd: newLast(splice.newEnd) + 1,
  }));
}

/** The index of the line at each of a rising series of offsets. */
function lineFinder({ ends }: Lines): (offset: number) => number {
  let index = 0;
  return (offset) => {
    while (index < ends.length - 1 && (ends[index] ?? 0) <= offset) index++;
    return index;
  };
}

function changesIn(region: Splice, oldLines: Lines, newLines: Lines): Splice[] {
  const removed = oldLines.slice(region.oldStart, region.oldEnd);
  const added = newLines.slice(region.newStart, region.newEnd);
  let { oldStart, newStart } = region;
  const parts = diffArrays(removed, added, { maxEditLength: MAX_EDIT_LENGTH });
  if (parts === undefined) return replacedLines(region, removed, added);
  return parts.flatMap((part) => {
    const oldEnd = oldStart + (part.added ? 0 : part.count);
    const newEnd = newStart + (part.removed ? 0 : part.count);
    const change = { oldStart, oldEnd, newStart, newEnd };
    oldStart = oldEnd;
    newStart = newEnd;
    return part.added || part.removed ? [change] : [];
  });
}

/** A rename on thousands of neighbouring lines keeps their number, so they still pair up. */
function replacedLines({ oldStart, newStart }: Splice, removed: readonly string[], added: readonly string[]): Splice[] {
  const lines = (index: number, oldCount: number, newCount: number): Splice => ({
    oldStart: oldStart + index,
    oldEnd: oldStart + index + oldCount,
    newStart: newStart + index,
    newEnd: newStart + index + newCount,
  });
  if (removed.length !== added.length) return [lines(0, removed.length, added.length)];
  return removed.flatMap((line, index) => (line === added[index] ? [] : [lines(index, 1, 1)]));
}

interface Group {
  whole: Splice;
  readonly members: Splice[];
}

/** Gathers ranges that have at most `gap` lines between them. */
function grouped(ranges: readonly Splice[], gap: number): Group[] {
  const groups: Group[] = [];
  for (const range of ranges) {
    const last = groups.at(-1);
    if (last === undefined || Math.min(range.oldStart - last.whole.oldEnd, range.newStart - last.whole.newEnd) > gap) {
      groups.push({ whole: range, members: [range] });
    } else {
      last.whole = { ...last.whole, oldEnd: range.oldEnd, newEnd: range.newEnd };
      last.members.push(range);
    }
  }
  return groups;
}

function merged(ranges: readonly Splice[], gap: number): Splice[] {
  return grouped(ranges, gap).map((group) => group.whole);
}

function hunkOf({ whole, members }: Group, oldLines: Lines, newLines: Lines): Hunk {
  const leading = Math.min(CONTEXT, whole.oldStart);
  const trailing = Math.min(CONTEXT, oldLines.ends.length - whole.oldEnd);
  const lines: PatchLine[] = [];
  const show = (kind: PatchLine["kind"], from: Lines, start: number, end: number): void => {
    for (const line of from.slice(start, end)) {
      const lineEnd = /\r?\n$|\r$/.exec(line.slice(-2))?.[0] ?? "";
      lines.push({ kind, text: line.slice(0, line.length - lineEnd.length), lineEnd });
    }
  };
  let shown = whole.oldStart - leading;
  for (const change of members) {
    show("context", oldLines, shown, change.oldStart);
    show("removed", oldLines, change.oldStart, change.oldEnd);
    show("added", newLines, change.newStart, change.newEnd);
    shown = change.oldEnd;
  }
  show("context", oldLines, shown, shown + trailing);
  const oldCount = leading + whole.oldEnd - whole.oldStart + trailing;
  const newCount = leading + whole.newEnd - whole.newStart + trailing;
  return {
    oldStart: whole.oldStart - leading + Math.min(1, oldCount),
    oldLines: oldCount,
    newStart: whole.newStart - leading + Math.min(1, newCount),
    newLines: newCount,
    lines,
  };
}
