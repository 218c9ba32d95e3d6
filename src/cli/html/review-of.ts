import type { Note, Place } from "../../engine/problem.ts";
import type { ChangedFile } from "../report/changed-files.ts";
import type { Run } from "../run-codemods.ts";
import type { Line, Review, ReviewNote } from "./review.ts";
import { reviewHunk } from "./rows.ts";

/** Of a warning's line, on each side of its place. Generated code can be one line of megabytes. */
const MARGIN = 100;

export function reviewOf(project: string, { outcome: { steps }, files: unordered }: Run): Review {
  const files = unordered.toSorted(inTreeOrder);
  const byOldPath = new Map(files.map((file, at) => [file.oldPath, at]));
  const byPath = new Map(files.map((file, at) => [file.path, at]));
  const noteOf = ({ message, place }: Note): ReviewNote => ({
    message,
    place: place && {
      path: place.path,
      line: place.line,
      column: place.column,
      source: markedSource(place),
      file: byOldPath.get(place.path) ?? byPath.get(place.path),
    },
  });
  return {
    project,
    codemods: steps.map(({ entry, title, differences }) => ({
      id: entry.codemod.id,
      title,
      changedFiles: differences.length,
    })),
    files: files.map(({ status, path, oldPath, added, removed, isBinary, hunks, steps: own }) => ({
      status,
      path,
      oldPath: status === "renamed" ? oldPath : undefined,
      added,
      removed,
      isBinary,
      codemods: own.map((step) => steps.indexOf(step)),
      hunks: hunks.map(reviewHunk),
    })),
    warnings: steps.flatMap((step, codemod) =>
      step.warnings.map((warning) => ({
        ...noteOf(warning),
        code: warning.code,
        codemod,
        related: (warning.related ?? []).map(noteOf),
        remedy: warning.remedy,
      })),
    ),
  };
}

/** A folder's files come before its folders, so that each stands right under its folder's name. */
function inTreeOrder(one: ChangedFile, other: ChangedFile): number {
  const keyOf = ({ path }: ChangedFile): string => path.replace(/[^/]*$/, (name) => `\0${name}`).replaceAll("/", "\0");
  return keyOf(one) < keyOf(other) ? -1 : 1;
}

function markedSource({ source, column, length }: Place): Line {
  const before = source.slice(0, column - 1).trimStart();
  const rest = source.slice(column - 1);
  const shown = rest.length > MARGIN ? `${rest.slice(0, MARGIN)}…` : rest;
  const lead = before.length > MARGIN ? `…${before.slice(-MARGIN)}` : before;
  return { parts: [lead, shown.slice(0, length), shown.slice(length)] };
}
