import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Problem, placeIn } from "../../engine/problem.ts";
import type { FileDifference, FileVersion } from "../../engine/snapshot.ts";
import { onDisk, statsIfPresent } from "../disk/access.ts";
import { mergeFix } from "./merge.ts";

export interface WorkingChange {
  readonly differences: readonly FileDifference[];
  readonly warnings: readonly Problem[];
}

/** The bytes that a checkout would put on disk for a staged file, after line ends and filters. */
type Checkout = (file: FileVersion) => Buffer;

/** What differences to the index mean for the files on disk, which may have been edited since they were staged. */
export function workingDifferences(root: string, staged: readonly FileDifference[], checkout: Checkout): WorkingChange {
  const changes = staged.map((difference) => workingChange(root, difference, checkout));
  return {
    differences: changes.flatMap((change) => change.differences),
    warnings: changes.flatMap((change) => change.warnings),
  };
}

function workingChange(root: string, difference: FileDifference, checkout: Checkout): WorkingChange {
  const { before, after, splices } = difference;
  if (before === undefined) return change(undefined, after && { ...after, bytes: checkout(after) });
  // The deletion, or the link in the file's place, is an unstaged edit like any other.
  if (!statsIfPresent(root, before.path)?.isFile()) return change(undefined, undefined);
  const current = { ...before, bytes: onDisk("read", before.path, () => readFileSync(join(root, before.path))) };
  if (current.bytes.equals(before.bytes)) return change(current, after);

  const merged = after && mergeFix(before.bytes, after.bytes, splices, current.bytes);
  if (after && merged?.leftOut.length === 0) return change(current, { ...after, bytes: merged.bytes });
  if (current.bytes.equals(checkout(before))) return change(current, after && { ...after, bytes: checkout(after) });
  if (!after || !merged) return { differences: [], warnings: [notDeleted(before.path)] };
  return { ...change(current, { ...after, bytes: merged.bytes }), warnings: [overlap(before, merged.leftOut)] };
}

function change(before: FileVersion | undefined, after: FileVersion | undefined): WorkingChange {
  const isSame = before && after ? before.path === after.path && before.bytes.equals(after.bytes) : before === after;
  return { differences: isSame ? [] : [{ before, after, splices: [] }], warnings: [] };
}

function overlap({ path, bytes }: FileVersion, offsets: readonly number[]): Problem {
  const text = bytes.toString();
  const [place, ...others] = offsets.map((offset) => placeIn(path, text, bytes.toString("utf8", 0, offset).length));
  return {
    code: "unstaged-edit-kept",
    message: `Unstaged edits of ${path} clash with the fix of this staged code, so on disk your text stays as it is.`,
    place,
    related: others.map((other) => ({ message: "The same holds here.", place: other })),
    remedy: "The staged version has the whole fix. Compare the two with `git diff`.",
  };
}

function notDeleted(path: string): Problem {
  return {
    code: "unstaged-edit-kept",
    message: `${path} is deleted in the index, but has unstaged edits, so it stays on disk.`,
    remedy: "Move what you need out of it, then delete it.",
  };
}
