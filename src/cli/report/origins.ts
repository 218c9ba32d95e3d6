import type { Step } from "../../engine/plan.ts";
import type { Note, Place, Problem } from "../../engine/problem.ts";
import type { FileDifference, Splice } from "../../engine/snapshot.ts";
import { decodedSides } from "../../git/patch.ts";
import type { Sides } from "../../git/patch-hunks.ts";
import { type TextLines, textLines } from "./text-lines.ts";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** One file, whatever it is called in the course of a run. */
export interface Origin {
  /** Its first path. */
  readonly path: string;
  /** For a file that the run creates: the place in the user's files that gives rise to it. */
  readonly cause?: Place | undefined;
}

/** What the steps so far have made of the user's files, so that a place in their result can be traced back. */
export interface Origins {
  /** Takes in the next step. */
  after(step: Step): Origins;
  originOf(path: string): Origin;
  /** Text that a step wrote stands for the text that it replaced. */
  rangeOf(path: string, range: Range): Range;
  placeOf(place: Place): Place;
}

interface Lineage {
  readonly origin: Origin;
  /** Newest first. */
  readonly history: readonly Revision[];
}

interface Revision {
  sides(): Sides;
  lines(side: "before" | "after"): TextLines;
}

export function untouchedFiles(): Origins {
  return originsOver(new Map(), new Map());
}

export function tracedProblem(problem: Problem, origins: Origins): Problem {
  const traced = ({ message, place }: Note): Note => ({ message, place: place && origins.placeOf(place) });
  return { ...problem, ...traced(problem), related: problem.related?.map(traced) };
}

function originsOver(lineages: ReadonlyMap<string, Lineage>, existing: Map<string, Origin>): Origins {
  function lineageOf(path: string): Lineage {
    const known = lineages.get(path);
    if (known) return known;
    const origin = existing.get(path) ?? { path };
    existing.set(path, origin);
    return { origin, history: [] };
  }

  function rangeOf(path: string, range: Range): Range {
    return lineageOf(path).history.reduce((later, revision) => earlierRange(later, revision.sides().splices), range);
  }

  function placeOf(place: Place): Place {
    const { origin, history } = lineageOf(place.path);
    const [newest, oldest] = [history[0], history.at(-1)];
    if (origin.cause || !newest || !oldest) return origin.cause ?? place;
    const offset = newest.lines("after").offsetOf(place);
    const { start, end } = rangeOf(place.path, { start: offset, end: offset + place.length });
    return oldest.lines("before").placeOf(origin.path, start, end);
  }

  function after({ differences, findings }: Step): Origins {
    if (differences.length === 0) return origins;
    const next = new Map(lineages);
    // All leave before any arrives, since two files may swap paths.
    for (const { before } of differences) if (before) next.delete(before.path);
    for (const difference of differences) {
      const path = difference.after?.path;
      if (path === undefined) continue;
      if (difference.before) {
        const { origin, history } = lineageOf(difference.before.path);
        next.set(path, { origin, history: [revisionOf(difference), ...history] });
      } else {
        const place = findings.find((each) => each.differences.some((own) => own.after?.path === path))?.place;
        next.set(path, { origin: { path, cause: place && placeOf(place) }, history: [] });
      }
    }
    return originsOver(next, existing);
  }

  const origins: Origins = { after, originOf: (path) => lineageOf(path).origin, rangeOf, placeOf };
  return origins;
}

function revisionOf(difference: FileDifference): Revision {
  let decoded: Sides | undefined;
  const indexed: { before?: TextLines; after?: TextLines } = {};
  const sides = (): Sides => (decoded ??= decodedSides(difference));
  return { sides, lines: (side) => (indexed[side] ??= textLines(sides()[side])) };
}

function earlierRange({ start, end }: Range, splices: readonly Splice[]): Range {
  const atStart = splices.findLast(({ newStart }) => newStart <= start);
  const atEnd = splices.findLast(({ newStart }) => newStart < end);
  const shifted = (offset: number, splice: Splice | undefined): number =>
    splice ? offset - splice.newEnd + splice.oldEnd : offset;
  const from = atStart && start < atStart.newEnd ? atStart.oldStart : shifted(start, atStart);
  const to = atEnd && end < atEnd.newEnd ? atEnd.oldEnd : shifted(end, atEnd);
  return { start: from, end: Math.max(from, to) };
}
