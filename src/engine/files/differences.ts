import type { FileDifference, FileMode, FileVersion, Splice } from "../snapshot.ts";
import type { TextFile } from "./text-file.ts";

export interface StoredFile {
  readonly file: TextFile;
  readonly mode: FileMode;
}

/** What one change did to one file. */
export interface Transition {
  readonly before: StoredFile | undefined;
  readonly after: StoredFile | undefined;
  readonly splices: readonly Splice[];
}

/** Names its encoding where it is more than ASCII, so that a patch can be shown as text. */
export interface EncodedVersion extends FileVersion {
  readonly encoding?: string;
}

/** The net effect of changes, given oldest first. */
export function composeChanges(changes: readonly (readonly Transition[])[]): FileDifference[] {
  const living = new Map<string, Transition>();
  const deleted = new Map<string, StoredFile>();
  for (const transitions of changes) {
    // All leave before any arrives, since two files may swap paths.
    const composed = transitions.map((next) => {
      const earlier = next.before && living.get(next.before.file.path);
      if (next.before !== undefined) living.delete(next.before.file.path);
      if (earlier === undefined) return next;
      return { before: earlier.before, after: next.after, splices: composeSplices(earlier.splices, next.splices) };
    });
    for (const transition of composed) {
      const { before, after } = transition;
      if (after !== undefined) living.set(after.file.path, transition);
      else if (before !== undefined) deleted.set(before.file.path, before);
    }
  }

  const differences: FileDifference[] = [];
  for (const [path, { before, after, splices }] of living) {
    if (before !== undefined) {
      differences.push(difference(before, after, splices));
    } else {
      // A file created where another was deleted is that file, rewritten.
      differences.push(difference(deleted.get(path), after));
      deleted.delete(path);
    }
  }
  for (const before of deleted.values()) differences.push(difference(before, undefined));
  return differences.filter((each) => !isUnchanged(each)).sort(byPath);
}

function difference(
  from: StoredFile | undefined,
  to: StoredFile | undefined,
  splices?: readonly Splice[],
): FileDifference {
  const before = from && versionOf(from);
  const after = to && versionOf(to);
  const oldBytes = before?.bytes ?? Buffer.alloc(0);
  const newBytes = after?.bytes ?? Buffer.alloc(0);
  if (oldBytes.equals(newBytes)) return { before, after, splices: [] };
  const whole = { oldStart: 0, oldEnd: oldBytes.length, newStart: 0, newEnd: newBytes.length };
  const differs = (each: Splice): boolean =>
    oldBytes.compare(newBytes, each.newStart, each.newEnd, each.oldStart, each.oldEnd) !== 0;
  return { before, after, splices: splices?.filter(differs) ?? [whole] };
}

function versionOf({ file, mode }: StoredFile): EncodedVersion {
  const version = { path: file.path, mode, bytes: file.bytes };
  return file.isPlain ? version : { ...version, encoding: file.encoding };
}

function isUnchanged({ before, after, splices }: FileDifference): boolean {
  return before?.path === after?.path && before?.mode === after?.mode && splices.length === 0;
}

/** By the path that a file ends with. A deleted file comes before the one that takes its place. */
function byPath(a: FileDifference, b: FileDifference): number {
  const left = (a.after ?? a.before)?.path ?? "";
  const right = (b.after ?? b.before)?.path ?? "";
  if (left === right) return a.after === undefined ? -1 : 1;
  return left < right ? -1 : 1;
}

/** Splices that meet in the version between the two changes become one. */
function composeSplices(first: readonly Splice[], second: readonly Splice[]): Splice[] {
  const growth = (each: Splice): number => each.newEnd - each.newStart - (each.oldEnd - each.oldStart);
  const spans = [
    ...first.map((each) => ({ start: each.newStart, end: each.newEnd, toOld: -growth(each), toNew: 0 })),
    ...second.map((each) => ({ start: each.oldStart, end: each.oldEnd, toOld: 0, toNew: growth(each) })),
  ].sort((a, b) => a.start - b.start);
  const composed: Splice[] = [];
  let end = -1;
  let toOld = 0;
  let toNew = 0;
  for (const span of spans) {
    const met = span.start <= end ? composed.pop() : undefined;
    const { oldStart, newStart } = met ?? { oldStart: span.start + toOld, newStart: span.start + toNew };
    end = Math.max(end, span.end);
    toOld += span.toOld;
    toNew += span.toNew;
    composed.push({ oldStart, oldEnd: end + toOld, newStart, newEnd: end + toNew });
  }
  return composed;
}
