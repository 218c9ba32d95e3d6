import type { FileDifference, Splice } from "../../engine/snapshot.ts";
import { decodedSides } from "../../git/patch.ts";
import type { Findings, PlacedFinding } from "./findings.ts";
import type { Origin, Range } from "./origins.ts";
import { type Position, textLines } from "./text-lines.ts";

export interface Replacement {
  readonly start: Position;
  readonly end: Position;
  readonly text: string;
}

/** Edits to the files as they are before the run. No two fixes overlap, and all together give the run's result. */
export interface Fix {
  /** More than one where they edit the same text, as when a second rename takes up the name that a first one wrote. */
  readonly findings: readonly PlacedFinding[];
  readonly files: ReadonlyMap<FileDifference, readonly Replacement[]>;
}

interface Claim {
  readonly finding: PlacedFinding;
  readonly ranges: readonly Range[];
  readonly moves: boolean;
}

interface Piece {
  readonly difference: FileDifference;
  readonly replacement: Replacement;
  readonly owners: readonly PlacedFinding[];
}

/** Shares out the run's net edits among the findings. */
export function fixesOf({ outcome, findings, origins }: Findings): Fix[] {
  const claims = new Map<Origin | string, Claim[]>();
  for (const finding of findings) {
    for (const { origin, ranges, change } of finding.parts) {
      listAt(claims, origin.cause ? origin : origin.path).push({ finding, ranges, moves: change.status === "renamed" });
    }
  }
  const pieces = outcome.differences.flatMap((difference) => {
    const key = difference.before?.path ?? origins.originOf(difference.after?.path ?? "");
    return piecesOf(difference, claims.get(key) ?? []);
  });

  const groups = new Map(findings.map((finding) => [finding, [finding]]));
  const groupOf = (finding: PlacedFinding | undefined): PlacedFinding[] => (finding && groups.get(finding)) ?? [];
  for (const { owners } of pieces) {
    const group = groupOf(owners[0]);
    for (const joining of owners.filter((owner) => groupOf(owner) !== group).flatMap(groupOf)) {
      if (groupOf(joining) !== group) group.push(joining);
      groups.set(joining, group);
    }
  }

  const files = new Map<PlacedFinding[], Map<FileDifference, Replacement[]>>();
  for (const { difference, replacement, owners } of pieces) {
    const own = files.get(groupOf(owners[0])) ?? new Map<FileDifference, Replacement[]>();
    files.set(groupOf(owners[0]), own);
    listAt(own, difference).push(replacement);
  }
  return Array.from(files, ([group, own]) => ({ findings: group, files: own }));
}

function piecesOf(difference: FileDifference, claims: readonly Claim[]): Piece[] {
  const { before, after, splices } = decodedSides(difference);
  const lines = textLines(before);
  // A file that only moves has an edit that changes nothing.
  const edits: readonly Splice[] = splices.length > 0 ? splices : [{ oldStart: 0, oldEnd: 0, newStart: 0, newEnd: 0 }];
  return edits.map(({ oldStart, oldEnd, newStart, newEnd }, at) => {
    const meets = ({ start, end }: Range): boolean =>
      start === end || oldStart === oldEnd ? start <= oldEnd && oldStart <= end : start < oldEnd && oldStart < end;
    const touching = claims.filter(({ ranges, moves }) => ranges.some(meets) || (moves && at === 0));
    const isWhole = difference.before === undefined || touching.length === 0;
    const text = after.slice(newStart, newEnd);
    return {
      difference,
      replacement: {
        start: lines.positionOf(oldStart),
        end: lines.positionOf(oldEnd),
        // Positions start after a byte-order mark, so it stays where it is.
        text: oldStart === 0 && before.startsWith("\ufeff") ? text.replace(/^\ufeff/, "") : text,
      },
      owners: (isWhole ? claims : touching).map(({ finding }) => finding),
    };
  });
}

function listAt<Key, Item>(lists: Map<Key, Item[]>, key: Key): Item[] {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  return list;
}
