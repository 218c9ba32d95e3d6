import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { Identities } from "../identity.ts";
import { type GitConfig, isTrue, type Store, type StoredFile } from "../store.ts";
import { textAttributes } from "./attributes.ts";
import { commitObject, signatureOf, writeCommits } from "./commits.ts";
import { configOf } from "./config.ts";
import { type IndexFileEntry, readIndexFile } from "./index-file.ts";
import { type Layout, locate } from "./locate.ts";
import { mergeBase } from "./merge-base.ts";
import { databaseAt, explain, preloadedBlobs } from "./objects.ts";
import { branches, checkedOutBranches, checkNoReplacements, moveBranch, resolveCommit } from "./refs.ts";
import { trackedOrNotIgnored } from "./selection.ts";
import { committedFiles } from "./trees.ts";
import { unsupported } from "./unsupported.ts";

const knownExtension =
  /^extensions\.(noop|objectformat|partialclone|preciousobjects|refstorage|relativeworktrees|worktreeconfig)$/;

export function openEmbeddedStore(folder: string): Store | undefined {
  const layout = locate(folder);
  return layout && embeddedStore(layout);
}

function embeddedStore(layout: Layout): Store {
  const { root, gitDirectory, commonDirectory } = layout;
  const config = configOf(layout.settings);
  const database = databaseAt(commonDirectory);

  function index(): IndexFileEntry[] {
    checkFormat(layout, config);
    const { GIT_INDEX_FILE } = process.env;
    return readIndexFile(GIT_INDEX_FILE ? resolve(root ?? gitDirectory, GIT_INDEX_FILE) : join(gitDirectory, "index"));
  }

  async function withObjects<T>(operation: () => Promise<T>): Promise<T> {
    checkFormat(layout, config);
    for (const variable of ["GIT_OBJECT_DIRECTORY", "GIT_COMMON_DIR"]) {
      if (process.env[variable]) throw unsupported(variable, "unset it");
    }
    try {
      await checkNoReplacements(database, config);
      return await operation();
    } catch (error) {
      throw explain(error, layout);
    }
  }

  async function withRefs<T>(operation: () => Promise<T>): Promise<T> {
    const storage = config("extensions.refstorage") ?? "files";
    if (storage !== "files") throw unsupported(`branches stored as ${storage}`, "clone with --ref-format=files");
    return withObjects(operation);
  }

  async function stagedPaths(): Promise<string[]> {
    const head = await withRefs(() => resolveCommit(database, layout, "HEAD"));
    const committed = head === undefined ? [] : await withObjects(() => committedFiles(database, head));
    const [before, after] = [versionsOf(committed), versionsOf(index().filter((entry) => !entry.isOnlyIntended))];
    return [...new Set([...before.keys(), ...after.keys()])].filter((path) => before.get(path) !== after.get(path));
  }

  function hooksFolder(): string {
    const configured = config("core.hookspath")?.replace(/^~(?=\/|$)/, homedir);
    return configured === undefined ? join(commonDirectory, "hooks") : resolve(root ?? gitDirectory, configured);
  }

  return {
    backend: "embedded",
    root,
    gitDirectory,
    commonDirectory,
    config,
    workingFiles(folder: string): ReturnType<Store["workingFiles"]> {
      const entries = index();
      return { entries, selection: trackedOrNotIgnored(folder, commonDirectory, config, entries) };
    },
    stagedFiles: () => index().filter((entry) => !entry.isOnlyIntended),
    stagedPaths,
    prepareStaging: cannotStage,
    checkedOut: cannotStage,
    hooksFolder,
    committedFiles: (commit) => withObjects(() => committedFiles(database, commit)),
    blobs: (files) => withObjects(() => preloadedBlobs(database, files)),
    resolve: (ref) => withRefs(() => resolveCommit(database, layout, ref)),
    mergeBase: (first, second) => withObjects(() => mergeBase(database, first, second)),
    branches: () => withRefs(() => branches(database)),
    checkedOutBranches: () => checkedOutBranches(layout, config),
    textAttributes: (commit, paths) => withObjects(() => textAttributes(database, config, commit, paths)),
    checkCanCommit: (identities) => checkCanCommit(config, identities),
    writeCommits: (base, changes, identities) => withObjects(() => writeCommits(database, identities, base, changes)),
    commitObject: (id) => withObjects(() => commitObject(database, id)),
    async transport(remote: string): ReturnType<Store["transport"]> {
      const { embeddedTransport } = await import("./remote.ts");
      return withRefs(async () => embeddedTransport(database, layout, remote));
    },
    moveBranch: (branch, id, expected) => withRefs(() => moveBranch(database, config, branch, id, expected)),
  };
}

function versionsOf(files: readonly StoredFile[]): Map<string, string> {
  return new Map(files.map(({ path, mode, id }) => [path, `${mode} ${id}`]));
}

function cannotStage(): never {
  throw unsupported("writing the index", "fix the files with `jsnipe apply` and stage them yourself");
}

function checkFormat({ settings }: Layout, config: GitConfig): void {
  const format = config("extensions.compatobjectformat") ?? config("extensions.objectformat") ?? "sha1";
  if (format !== "sha1") throw unsupported(`a repository with ${format.replace("sha", "SHA-")} object ids`);
  const version = Number(config("core.repositoryformatversion") ?? 0);
  if (version > 1) throw unsupported(`version ${version} of the repository format`);
  // gitrepository-layout(5) forbids going on past an extension that one does not know.
  const unknown = settings.find(({ key }) => key.startsWith("extensions.") && !knownExtension.test(key));
  if (unknown && version === 1) throw unsupported(`a repository with ${unknown.key}`);
}

function checkCanCommit(config: GitConfig, { author, committer }: Identities): void {
  if (isTrue(config("commit.gpgsign"))) {
    throw unsupported("signed commits, which commit.gpgsign asks for", "turn commit.gpgsign off for this repository");
  }
  const sharing = config("core.sharedrepository");
  if (isTrue(sharing) && sharing !== "umask")
    throw unsupported("the file permissions that core.sharedRepository asks for");
  signatureOf("author", author);
  signatureOf("committer", committer);
}
