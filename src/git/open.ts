import { realpathSync } from "node:fs";
import { join } from "node:path";
import { isReadByEngine } from "../engine/file-kinds.ts";
import { Failure } from "../engine/problem.ts";
import type { FileMode, Snapshot } from "../engine/snapshot.ts";
import { checkBranch, commitToBranch } from "./branch.ts";
import { mergeBaseOf, pathsChangedSince } from "./changed-since.ts";
import { onDisk } from "./disk/access.ts";
import { diskSnapshot } from "./disk/disk-snapshot.ts";
import { walk } from "./disk/walk.ts";
import { stagingOf } from "./hook/staging.ts";
import { locateWithGit, nativeStore } from "./native/store.ts";
import type { BranchTarget, OpenOptions, Repository, Staging } from "./repository.ts";
import { type IndexEntry, isTrue, type Store, type StoredFile } from "./store.ts";
import { storedSnapshot } from "./stored-snapshot.ts";
import { openRemote } from "./transfer/open-remote.ts";

/** The repository that the folder is in, if any. */
export async function openRepository(folder: string, options: OpenOptions = {}): Promise<Repository | undefined> {
  const store = await openStore(
    onDisk("read", folder, () => realpathSync.native(folder)),
    options,
  );
  return store && repositoryOver(store, options);
}

async function openStore(folder: string, { backend }: OpenOptions): Promise<Store | undefined> {
  if (backend !== "embedded") {
    const location = locateWithGit(folder);
    if (location !== "no-git") return location && nativeStore(location);
    if (backend === "native") {
      throw new Failure("environment", {
        code: "git-not-found",
        message: "There is no git executable on the PATH.",
        remedy: "Install git, or use --git embedded.",
      });
    }
  }
  const { openEmbeddedStore } = await import("./embedded/store.ts");
  return openEmbeddedStore(folder);
}

function repositoryOver(store: Store, { hasCache = false }: OpenOptions): Repository {
  const cacheFile = (name: string): string | undefined =>
    hasCache ? join(store.gitDirectory, "jsnipe", "cache", name) : undefined;
  return {
    backend: store.backend,
    root: store.root,
    gitDirectory: store.gitDirectory,
    workingTree: () => workingTree(store, cacheFile("outlines")),
    index: async () => snapshotOf(store, mergedIndex(store)),
    async staging(): Promise<Staging> {
      const entries = mergedIndex(store);
      const snapshot = storedSnapshot(entries, await store.blobs(entries, true), cacheFile("staged-outlines"));
      return stagingOf(store, rootOf(store), entries, snapshot);
    },
    hooksFolder(): string {
      rootOf(store);
      return store.hooksFolder();
    },
    async changesSince(ref: string): ReturnType<Repository["changesSince"]> {
      const base = await mergeBaseOf(store, await resolve(store, "HEAD"), await resolve(store, ref), ref);
      const snapshot = await workingTree(store, cacheFile("outlines"));
      return { snapshot, paths: await pathsChangedSince(store, base, snapshot) };
    },
    resolve: (ref) => resolve(store, ref),
    commitSnapshot: async (id) => snapshotOf(store, await store.committedFiles(id)),
    async checkBranch(target: BranchTarget): Promise<void> {
      await checkBranch(store, target);
    },
    commitToBranch: (request) => commitToBranch(store, request),
    remote: (name) => openRemote(store, name),
  };
}

function mergedIndex(store: Store): readonly IndexEntry[] {
  rootOf(store);
  const entries = store.stagedFiles();
  refuseUnmerged(entries.filter(isUnmerged));
  return entries;
}

async function workingTree(store: Store, cacheFile: string | undefined): Promise<Snapshot> {
  const root = rootOf(store);
  const { entries, selection } = store.workingFiles(root);
  refuseUnmerged(entries.filter((entry) => isUnmerged(entry) && isReadByEngine(entry.path)));
  const listing = walk(root, selection);
  // What a sparse checkout leaves out still uses the project's names, so it is read from the index.
  const absent = entries.filter(({ state, path }) => state === "skip-worktree" && !listing.files.has(path));
  const index = {
    absent: absent.length > 0 ? await snapshotOf(store, absent) : undefined,
    modeOf: modesOf(store, entries),
  };
  return diskSnapshot(root, listing, index, cacheFile);
}

/** Where the file system has no executable bit or no links, as on Windows, git believes the index. */
function modesOf(store: Store, entries: readonly IndexEntry[]): (path: string, onDisk: FileMode) => FileMode {
  const unusual = new Map(entries.filter(({ mode }) => mode !== "regular").map(({ path, mode }) => [path, mode]));
  return (path, found) => {
    const staged = unusual.get(path) ?? "regular";
    if (staged === found || staged === "submodule") return found;
    return isTrue(store.config(staged === "symlink" ? "core.symlinks" : "core.filemode") ?? "true") ? found : staged;
  };
}

async function snapshotOf(store: Store, files: readonly StoredFile[]): Promise<Snapshot> {
  return storedSnapshot(files, await store.blobs(files));
}

async function resolve(store: Store, ref: string): Promise<string> {
  const id = await store.resolve(ref);
  if (id !== undefined) return id;
  if (ref === "HEAD") {
    throw new Failure("usage", {
      code: "no-commits",
      message: "HEAD is on a branch that has no commits yet.",
      remedy: "Make a first commit, or name another branch to start from.",
    });
  }
  throw new Failure("usage", {
    code: "unknown-ref",
    message: `${JSON.stringify(ref)} names no commit in this repository.`,
    remedy: "Give a branch, a tag or a commit id. If it is only on a remote, fetch it first.",
  });
}

function rootOf(store: Store): string {
  if (store.root !== undefined) return store.root;
  throw new Failure("usage", {
    code: "no-working-tree",
    message: `${store.gitDirectory} is a git directory with no working tree or index.`,
    remedy: "Run in a checkout, or work on a commit with `jsnipe diff --ref REF` or `jsnipe commit --branch NAME`.",
  });
}

function isUnmerged(entry: IndexEntry): boolean {
  return entry.state === "unmerged";
}

function refuseUnmerged(entries: readonly IndexEntry[]): void {
  const paths = [...new Set(entries.map((entry) => entry.path))];
  if (paths.length === 0) return;
  throw new Failure("refused", {
    code: "unmerged-paths",
    message: `${paths[0]} has an unresolved merge conflict, so a change could miss one of its sides.`,
    related: paths.slice(1).map((path) => ({ message: `So has ${path}.` })),
    remedy: "Resolve the conflicts and `git add` the files, or abort the merge.",
  });
}
