import { join } from "node:path";
import { Failure } from "../engine/problem.ts";
import { identitiesOf } from "./identity.ts";
import { lineEndConversion } from "./line-ends.ts";
import { checkPathToWrite, folded } from "./paths.ts";
import type { LooseCommit } from "./remote.ts";
import type { BranchRequest, BranchTarget } from "./repository.ts";
import type { Store, TreeChange } from "./store.ts";
import { branchesInProgress } from "./worktrees.ts";

/** Gives the commit that the branch is at, if it exists. */
export async function checkBranch(store: Store, { branch, force }: BranchTarget): Promise<string | undefined> {
  checkBranchName(branch);
  const inUse = [...store.checkedOutBranches(), ...branchesInProgress(store.commonDirectory)];
  if (inUse.some((other) => fileNameOf(other) === fileNameOf(branch))) {
    throw new Failure("usage", {
      code: "branch-checked-out",
      message: `The branch ${branch} is checked out, and its working tree would not follow the new commits.`,
      remedy: "Name another branch, or edit the files in place with `jsnipe apply`.",
    });
  }
  const branches = await store.branches();
  const rival = branches.find((other) => other !== branch && namesCollide(other, branch));
  if (rival !== undefined) {
    throw new Failure("usage", {
      code: "branch-name-conflict",
      message: `Git cannot keep a branch ${branch} beside the existing branch ${rival}.`,
      remedy: `Name another branch, or rename ${rival}.`,
    });
  }
  const exists = branches.includes(branch);
  if (exists && !force) {
    throw new Failure("usage", {
      code: "branch-exists",
      message: `The branch ${branch} already exists.`,
      remedy: "Name another branch, or replace this one with --force.",
    });
  }
  store.checkCanCommit(identitiesOf(store.config));
  return exists ? store.resolve(`refs/heads/${branch}`) : undefined;
}

export function checkBranchName(branch: string): void {
  if (!isBranchName(branch)) {
    throw new Failure("usage", {
      code: "invalid-branch-name",
      message: `${JSON.stringify(branch)} is not a name that git allows for a branch.`,
      remedy: "Use letters, digits, dashes and slashes, as in jsnipe/rename-cart, and leave out refs/heads/.",
    });
  }
}

export async function commitToBranch(store: Store, request: BranchRequest): Promise<readonly string[]> {
  const { branch, base, commits } = request;
  const expected = await checkBranch(store, request);
  if (commits.length === 0) return [];

  const loose = commits.map(({ message, differences }) => ({
    message: (): string => `${message.replace(/\r\n?/g, "\n").replaceAll("\0", "\\0").trim()}\n`,
    differences,
  }));
  const ids = await store.writeCommits(base, await treeChanges(store, base, loose), identitiesOf(store.config));

  switch (await store.moveBranch(branch, ids.at(-1) ?? base, expected)) {
    case "moved":
      return ids;
    case "stale":
      throw new Failure("environment", {
        code: "branch-moved",
        message: `Something else changed the branch ${branch} while the commits were made, so it was left alone.`,
        remedy: "Look at the branch, then run the command again.",
      });
    case "locked":
      throw new Failure("environment", {
        code: "branch-locked",
        message: `Another git process holds the lock on the branch ${branch}.`,
        remedy: `Wait for it. If none is running, delete ${join(store.commonDirectory, "refs/heads", branch)}.lock.`,
      });
  }
}

export async function treeChanges(store: Store, base: string, commits: readonly LooseCommit[]): Promise<TreeChange[]> {
  const convert = await lineEndConversion(store, base, commits);
  const changes = commits.map(({ message, differences }) => ({
    message,
    removed: differences.flatMap(({ before }) => (before ? [before.path] : [])),
    written: differences.flatMap(({ after }) => (after ? [convert(after)] : [])),
  }));
  for (const { removed, written } of changes) {
    for (const path of [...removed, ...written.map((file) => file.path)]) checkPathToWrite(path);
  }
  return changes;
}

/** The rules of git-check-ref-format(1). */
export function isRefName(name: string): boolean {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that git forbids
  if (/[\x00-\x20\x7f~^:?*[\\]|\.\.|@\{|\.$|^@$/.test(name)) return false;
  return name.split("/").every((part) => part !== "" && !part.startsWith(".") && !part.endsWith(".lock"));
}

function isBranchName(name: string): boolean {
  return isRefName(name) && name !== "HEAD" && !name.startsWith("-") && !name.startsWith("refs/");
}

/** A branch is a file, so `a` and `a/b` cannot both exist. */
function namesCollide(one: string, other: string): boolean {
  const [a, b] = [`${fileNameOf(one)}/`, `${fileNameOf(other)}/`];
  return a.startsWith(b) || b.startsWith(a);
}

/** On macOS and Windows, writing the branch `Main` would overwrite `main`. */
function fileNameOf(branch: string): string {
  return process.platform === "linux" ? branch : folded(branch);
}
