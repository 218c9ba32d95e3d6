import type { Outcome, Step } from "../../engine/plan.ts";
import type { FileDifference } from "../../engine/snapshot.ts";
import { type FilePatch, filePatches } from "../../git/patch.ts";

/** The net change to one file, and who made it. */
export interface ChangedFile extends FilePatch {
  readonly steps: readonly Step[];
  /** Where the file, as it is before the run, first changes. The start where it only moves, comes or goes. */
  readonly line: number;
  readonly column: number;
}

export function changedFiles({ steps, differences }: Outcome): ChangedFile[] {
  const byPath = steps.map((step) => ({
    step,
    leaving: new Map(step.differences.map((difference) => [difference.before?.path, difference])),
    arriving: new Map(step.differences.map((difference) => [difference.after?.path, difference])),
  }));

  /** Follows a file through its renames: forwards from its old path, or backwards where it is new. */
  function stepsOf({ before, after }: FileDifference): Step[] {
    let path = (before ?? after)?.path;
    const found = new Set<Step>();
    for (const { step, leaving, arriving } of before ? byPath : byPath.toReversed()) {
      const difference = path === undefined ? undefined : (before ? leaving : arriving).get(path);
      if (difference === undefined) continue;
      found.add(step);
      path = (before ? difference.after : difference.before)?.path;
    }
    return steps.filter((step) => found.has(step));
  }

  return filePatches(differences).map((patch) => ({
    ...patch,
    ...firstChange(patch),
    steps: stepsOf(patch.difference),
  }));
}

function firstChange({ hunks: [hunk] }: FilePatch): { line: number; column: number } {
  if (hunk === undefined) return { line: 1, column: 1 };
  const at = hunk.lines.findIndex((line) => line.kind !== "context");
  const first = hunk.lines[at];
  const before = first?.kind === "removed" ? first.text.replace(/^\ufeff/, "") : "";
  const after = hunk.lines.find((line) => line.kind === "added")?.text.replace(/^\ufeff/, "") ?? "";
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  // `Cart` to `Cargo` changes at the `C`.
  while (same > 0 && /[\p{L}\p{N}_$]/u.test(before.charAt(same - 1))) same--;
  return { line: Math.max(1, hunk.oldStart + at), column: same + 1 };
}
