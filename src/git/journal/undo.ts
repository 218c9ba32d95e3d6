import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Failure, type Problem } from "../../engine/problem.ts";
import type { FileDifference } from "../../engine/snapshot.ts";
import { ifPresent, statsIfPresent } from "../disk/access.ts";
import type { DiskVersion } from "../disk/write-checks.ts";
import { reversed, type Write } from "../disk/write-request.ts";

/** What takes a write back. It refuses, naming every file, where any is no longer as the write left it. */
export function differencesUndoing(root: string, write: Write): FileDifference[] {
  const problems = write.files.flatMap(({ after }) => (after && editOf(root, after)) ?? []);
  if (problems.length > 0) throw new Failure("refused", ...problems);
  return reversed(write).files.map(({ before, after }) => ({
    before,
    // A `chmod` since then stays, unless the write itself changed the mode.
    after: after && after.mode === before?.mode ? { ...after, permissions: undefined } : after,
    splices: [{ oldStart: 0, oldEnd: before?.bytes.length ?? 0, newStart: 0, newEnd: after?.bytes.length ?? 0 }],
  }));
}

function editOf(root: string, { path, bytes }: DiskVersion): Problem | undefined {
  const stats = statsIfPresent(root, path);
  if (stats?.isFile() && ifPresent(path, () => readFileSync(join(root, path)))?.equals(bytes)) return undefined;
  return {
    code: "edited-since-apply",
    message: `${path} has been ${stats ? "edited" : "moved or deleted"} since the last apply.`,
    remedy: "Set your change aside so that the file is as the apply left it, and run `jsnipe undo` again.",
  };
}
