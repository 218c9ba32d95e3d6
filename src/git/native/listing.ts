import { knownPaths } from "../disk/known-paths.ts";
import type { Selection, Verdict } from "../disk/walk.ts";
import { foldersOf } from "../paths.ts";
import { type IndexEntry, modeFromOctal, type Store, type StoredFile } from "../store.ts";
import type { Git, GitOptions } from "./git-process.ts";

/** The id of no bytes, under SHA-1 and under SHA-256. */
const emptyBlobs = [
  "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391",
  "473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813",
];

export function workingFiles(git: Git, root: string): ReturnType<Store["workingFiles"]> {
  const records = git.records(["ls-files", "-z", "-t", "--stage", "--others", "--exclude-standard"]);
  const entries = records.filter((record) => !record.startsWith("?")).map(indexEntry);
  const untracked = records.filter((record) => record.startsWith("?")).map((record) => record.slice(2));
  // Git lists a repository nested in the working tree as its folder, with a final slash.
  const nested = untracked.filter((path) => path.endsWith("/")).map((path) => path.slice(0, -1));
  const submodules = new Set([
    ...nested,
    ...entries.filter(({ mode }) => mode === "submodule").map(({ path }) => path),
  ]);
  const paths = new Set([...entries.map(({ path }) => path), ...untracked]);

  const isKnownFile = knownPaths(root, paths);
  const isKnownFolder = knownPaths(root, foldersOf(paths));
  const selection: Selection = {
    enter: () => selection,
    verdict(path: string, isFolder: boolean): Verdict {
      if (isFolder && submodules.has(path)) return "submodule";
      return (isFolder ? isKnownFolder : isKnownFile)(path) ? "listed" : "ignored";
    },
  };
  return { entries, selection };
}

export function stagedFiles(git: Git, options?: GitOptions): readonly IndexEntry[] {
  const entries = git.records(["ls-files", "-z", "-t", "--stage"], options).map(indexEntry);
  // An entry that is only intended looks like an empty file.
  if (!entries.some(({ id }) => emptyBlobs.includes(id))) return entries;
  const intended = new Set(git.records(["diff-files", "-z", "--name-only", "--diff-filter=A"], options));
  return entries.filter(({ path }) => !intended.has(path));
}

export function committedFiles(git: Git, commit: string): StoredFile[] {
  return git.records(["ls-tree", "-z", "-r", "--full-tree", commit]).map((record) => {
    const tab = record.indexOf("\t");
    const [mode = "", , id = ""] = record.slice(0, tab).split(" ");
    return { path: record.slice(tab + 1), mode: modeFromOctal(mode), id };
  });
}

/** From `TAG MODE ID STAGE`, a tab and the path. A mode has six digits. */
function indexEntry(record: string): IndexEntry {
  const tab = record.indexOf("\t");
  const state = record[tab - 1] !== "0" ? "unmerged" : record[0] === "S" ? "skip-worktree" : "merged";
  return { path: record.slice(tab + 1), mode: modeFromOctal(record.slice(2, 8)), id: record.slice(9, tab - 2), state };
}
