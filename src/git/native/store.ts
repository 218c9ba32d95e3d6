import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { errorCode } from "../disk/access.ts";
import { isTrue, type Location, type Store } from "../store.ts";
import { nativeBlobs } from "./blobs.ts";
import { textAttributes, writeCommits } from "./commits.ts";
import { type Git, gitAt, gitFailure, spawnGit } from "./git-process.ts";
import { committedFiles, stagedFiles, workingFiles } from "./listing.ts";
import { nativeTransport } from "./remote.ts";
import { checkedOut, prepareStaging, stagedPaths } from "./staging.ts";

/** One process tells both whether there is a git executable and where the repository is. */
export function locateWithGit(folder: string): Location | "no-git" | undefined {
  const args = ["rev-parse", "--absolute-git-dir", "--git-common-dir", "--show-cdup"];
  const result = spawnGit(folder, args, { env: { LC_ALL: "C" } });
  if (errorCode(result.error) === "ENOENT") return "no-git";
  if (result.status !== 0) {
    if (result.stderr?.includes("not a git repository (or any")) return undefined;
    throw gitFailure(args, result);
  }
  const [gitDirectory = "", commonDirectory = "", toRoot] = result.stdout.toString().split("\n").slice(0, -1);
  return {
    root: toRoot === undefined ? undefined : resolve(folder, toRoot),
    gitDirectory: resolve(gitDirectory),
    commonDirectory: resolve(folder, commonDirectory),
  };
}

export function nativeStore(location: Location): Store {
  const git = gitAt(location);
  const allSettings = (): [string, string][] => git.records(["config", "-z", "--list"]).map(setting);
  let cachedSettings: ReadonlyMap<string, string> | undefined;

  function settings(): ReadonlyMap<string, string> {
    cachedSettings ??= new Map(allSettings());
    return cachedSettings;
  }

  async function moveBranch(branch: string, id: string, expected: string | undefined): ReturnType<Store["moveBranch"]> {
    const ref = `refs/heads/${branch}`;
    const args = ["update-ref", "--no-deref", "-m", "jsnipe: commit", ref, id, expected ?? ""];
    const result = git.attempt(args);
    if (result.status === 0) return "moved";
    if (resolveCommit(git, ref) !== expected) return "stale";
    if (existsSync(join(location.commonDirectory, `${ref}.lock`))) return "locked";
    throw gitFailure(args, result);
  }

  return {
    ...location,
    backend: "native",
    config: (key) => settings().get(key),
    workingFiles: (root) => workingFiles(git, root),
    stagedFiles: () => stagedFiles(git),
    stagedPaths: async () => stagedPaths(git),
    prepareStaging: (differences) => prepareStaging(git, location, differences),
    checkedOut: (file) => checkedOut(git, file),
    hooksFolder: () =>
      resolve(location.root ?? location.gitDirectory, git.lines(["rev-parse", "--git-path", "hooks"]).join("\n")),
    committedFiles: async (commit) => committedFiles(git, commit),
    blobs: async (files, isStaged = false) =>
      nativeBlobs(git, location.root, files, isStaged, () => promisorOf(settings())),
    resolve: async (ref) => resolveCommit(git, ref),
    mergeBase: async (first, second) => mergeBase(git, first, second),
    branches: async () => git.lines(["for-each-ref", "--format=%(refname:lstrip=2)", "refs/heads/"]),
    checkedOutBranches: () =>
      git
        .lines(["worktree", "list", "--porcelain"])
        .flatMap((line) => /^branch refs\/heads\/(.*)/.exec(line)?.[1] ?? []),
    textAttributes: async (commit, paths) => textAttributes(git, commit, paths),
    checkCanCommit: () => undefined,
    writeCommits: async (base, changes, identities) =>
      writeCommits(git, base, changes, { ...identities, signs: isTrue(settings().get("commit.gpgsign")) }),
    commitObject: async (id) => git.bytes(["cat-file", "commit", id]),
    transport: async (remote) =>
      nativeTransport(
        git,
        remote,
        allSettings().map(([key, value]) => ({ key, value })),
      ),
    moveBranch,
  };
}

/** A key with no value is true. */
function setting(record: string): [string, string] {
  const end = record.indexOf("\n");
  return end < 0 ? [record, "true"] : [record.slice(0, end), record.slice(end + 1)];
}

function promisorOf(settings: ReadonlyMap<string, string>): string | undefined {
  for (const [key, value] of settings) {
    const remote = /^remote\.(.+)\.promisor$/.exec(key)?.[1];
    if (remote !== undefined && isTrue(value)) return remote;
  }
  return settings.get("extensions.partialclone");
}

function mergeBase(git: Git, first: string, second: string): string | undefined {
  const args = ["merge-base", first, second];
  const result = git.attempt(args);
  if (result.status === 0) return result.stdout.toString().trim();
  if (result.status === 1) return undefined;
  throw gitFailure(args, result);
}

function resolveCommit(git: Git, ref: string): string | undefined {
  // Git would take these for an option and for an exclusion.
  if (/^[-^]|\0/.test(ref)) return undefined;
  const result = git.attempt(["rev-parse", "--verify", "--quiet", `${ref}^{commit}`]);
  return result.status === 0 ? result.stdout.toString().trim() : undefined;
}
