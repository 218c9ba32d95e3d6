import { copyFileSync, existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Failure } from "../../engine/problem.ts";
import type { FileDifference, FileVersion } from "../../engine/snapshot.ts";
import { onDisk } from "../disk/access.ts";
import { editsWouldBeLost, setAsidePatches } from "../hook/set-aside.ts";
import { checkPathToWrite } from "../paths.ts";
import { type IndexChange, type Location, octalModes } from "../store.ts";
import { updateIndex, withScratch, writeBlobs } from "./commits.ts";
import type { Git, GitOptions } from "./git-process.ts";
import { stagedFiles } from "./listing.ts";

export function stagedPaths(git: Git): string[] {
  const args = ["diff-index", "--cached", "-z", "--name-only", "--ita-invisible-in-index", "HEAD", "--"];
  const result = git.attempt(args);
  if (result.status === 0) return result.stdout.toString().split("\0").slice(0, -1);
  const isFirstCommit = git.attempt(["rev-parse", "--verify", "--quiet", "HEAD"]).status === 1;
  return isFirstCommit ? stagedFiles(git).map(({ path }) => path) : git.records(args);
}

export function checkedOut(git: Git, file: FileVersion): Buffer {
  const [id = ""] = withScratch((scratch) => writeBlobs(git, scratch, [file]));
  return git.bytes(["cat-file", "--filters", `--path=${file.path}`, id]);
}

/** Stores the new contents, and throws what speaks against staging them. */
export function prepareStaging(git: Git, location: Location, differences: readonly FileDifference[]): IndexChange {
  const [old, fresh] = [
    differences.flatMap(({ before }) => before ?? []),
    differences.flatMap(({ after }) => after ?? []),
  ];
  for (const { path } of fresh) checkPathToWrite(path);
  const paths = new Set([...old, ...fresh].map(({ path }) => path));
  const ids = withScratch((scratch) => writeBlobs(git, scratch, fresh));
  const indexFile = resolve(location.root ?? "", process.env.GIT_INDEX_FILE || join(location.gitDirectory, "index"));
  const indexes = [indexFile, ...lockedIndex(location, indexFile)].map((file) => {
    const options = { env: { GIT_INDEX_FILE: file } };
    const entries = stagedFiles(git, options);
    const noObject = "0".repeat(entries[0]?.id.length ?? 0);
    return { options, noObject, entries: entries.filter(({ path }) => paths.has(path)) };
  });
  const removal = (path: string): string => `0 ${indexes[0]?.noObject}\t${path}\0`;
  const input = [
    ...old.map(({ path }) => removal(path)),
    ...fresh.map(({ mode, path }, position) => `${octalModes[mode]} ${ids[position]}\t${path}\0`),
  ].join("");

  const vacated = new Set(old.map(({ path }) => path));
  const rival = indexes.flatMap(({ entries }) => entries).find(({ path }) => !vacated.has(path));
  if (rival !== undefined) throw stagedInTheWay(rival.path);
  checkSetAside(git, location, { indexFile, input, paths });

  return {
    write(): void {
      for (const { options, entries } of indexes) {
        updateIndex(git, input, options);
        const sparse = entries.filter(
          ({ path, state }) => state === "skip-worktree" && fresh.some((file) => file.path === path),
        );
        const flagged = { ...options, input: sparse.map(({ path }) => `${path}\0`).join("") };
        if (sparse.length > 0) git.attempt(["update-index", "--skip-worktree", "-z", "--stdin"], flagged);
        // New entries have no file times, so plumbing such as `git diff-files` would take them for modified.
        git.attempt(["update-index", "-q", "--ignore-submodules", "--refresh"], options);
      }
    },
  };
}

/**
 * `git commit PATH` commits a temporary index, and has already written the user's next one to `index.lock`. Left alone,
 * that would stage the undoing of the fix. If the commit fails, git drops both.
 */
function lockedIndex({ gitDirectory }: Location, indexFile: string): string[] {
  const lock = join(gitDirectory, "index.lock");
  return /^next-index-\d+\.lock$/.test(basename(indexFile)) && existsSync(lock) ? [lock] : [];
}

interface Update {
  readonly indexFile: string;
  readonly input: string;
  readonly paths: ReadonlySet<string>;
}

/** A runner whose patch no longer applies restores the files from the index, tries once more, and gives up. */
function checkSetAside(git: Git, location: Location, { indexFile, input, paths }: Update): void {
  for (const patch of setAsidePatches([location.gitDirectory, location.commonDirectory])) {
    const counts = git.attempt(["apply", "--numstat", "-z", patch.patchFile]).stdout.toString().split("\0");
    const shared = counts.map((record) => record.replace(/^\S+\t\S+\t/, "")).filter((path) => paths.has(path));
    if (shared.length === 0) continue;
    // Its patch has no context, so it would apply even to the wrong lines.
    if (patch.runner === "lefthook") throw editsWouldBeLost(patch, shared);
    const applies = (options: GitOptions): boolean =>
      git.attempt(["apply", "--cached", "--check", "--whitespace=nowarn", patch.patchFile], options).status === 0;
    const survives = withScratch((scratch) => {
      const trial = { env: { GIT_INDEX_FILE: join(scratch, "index") }, config: ["core.splitIndex=false"] };
      onDisk("write", scratch, () => copyFileSync(indexFile, trial.env.GIT_INDEX_FILE));
      updateIndex(git, input, trial);
      return applies(trial);
    });
    // A patch that does not fit the index as it is belongs to a commit in another repository.
    if (!survives && applies({})) throw editsWouldBeLost(patch, shared);
  }
}

function stagedInTheWay(path: string): Failure {
  return new Failure("refused", {
    code: "path-in-the-way",
    message: `Cannot create ${path}: a file of that name is staged, outside this commit.`,
    remedy: `Commit or unstage ${path} first.`,
  });
}
