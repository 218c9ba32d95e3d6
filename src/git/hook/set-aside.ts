import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { Failure } from "../../engine/problem.ts";
import { ifPresent } from "../disk/access.ts";

/** Unstaged edits that a hook runner has taken off the disk, and will apply again after the hooks. */
export interface SetAside {
  readonly runner: "pre-commit" | "lefthook";
  readonly patchFile: string;
}

export function setAsidePatches(directories: readonly string[]): SetAside[] {
  const ofLefthook = [...new Set(directories)].map((folder) => join(folder, "info/lefthook-unstaged.patch"));
  return [
    ...preCommitPatches().map((patchFile): SetAside => ({ runner: "pre-commit", patchFile })),
    ...ofLefthook.filter(existsSync).map((patchFile): SetAside => ({ runner: "lefthook", patchFile })),
  ];
}

/** The framework never deletes its patches. Each is named after the time and its process, which must still be running. */
function preCommitPatches(): string[] {
  const { PRE_COMMIT, PRE_COMMIT_HOME, XDG_CACHE_HOME } = process.env;
  if (PRE_COMMIT !== "1") return [];
  const folder = PRE_COMMIT_HOME || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "pre-commit");
  return (ifPresent(folder, () => readdirSync(folder)) ?? [])
    .filter((name) => /^patch\d+-\d+$/.test(name) && isRunning(Number(name.split("-")[1])))
    .map((name) => join(folder, name));
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

export function editsWouldBeLost({ runner }: SetAside, paths: readonly string[]): Failure {
  return new Failure("refused", {
    code: "unstaged-edits-set-aside",
    message: `${runner} has set aside your unstaged edits of ${paths.join(", ")}, and could not put them back over the fix.`,
    remedy:
      "Run `jsnipe hook run` yourself, which fixes the staged and the unstaged text, or stage the whole file. Then commit again.",
  });
}
