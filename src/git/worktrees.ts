import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { onDisk, textIfPresent } from "./disk/access.ts";

/** The git directory of each linked worktree. */
export function linkedGitDirectories(commonDirectory: string): string[] {
  const folder = join(commonDirectory, "worktrees");
  if (!existsSync(folder)) return [];
  return onDisk("read", folder, () => readdirSync(folder)).map((name) => join(folder, name));
}

/** The branches that a rebase or a bisection will return to: `HEAD` is detached meanwhile, yet they are in use. */
export function branchesInProgress(commonDirectory: string): string[] {
  return [commonDirectory, ...linkedGitDirectories(commonDirectory)]
    .flatMap((folder) =>
      ["rebase-merge/head-name", "rebase-apply/head-name", "BISECT_START"].map((name) => join(folder, name)),
    )
    .flatMap((file) => textIfPresent(file) ?? [])
    .map((text) => text.trim().replace(/^refs\/heads\//, ""));
}
