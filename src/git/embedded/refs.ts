import { appendFileSync, existsSync, mkdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as git from "isomorphic-git";
import { isRefName } from "../branch.ts";
import { errorCode, onDisk, textIfPresent } from "../disk/access.ts";
import { identityOf } from "../identity.ts";
import { type GitConfig, isTrue, type Location, type Store } from "../store.ts";
import { linkedGitDirectories } from "../worktrees.ts";
import { signatureOf } from "./commits.ts";
import type { Database } from "./objects.ts";
import { unsupported } from "./unsupported.ts";

/** Takes a name or an id, then any number of `~N` and `^N`. */
export async function resolveCommit(
  database: Database,
  location: Location,
  revision: string,
): Promise<string | undefined> {
  const [, name, steps = ""] = /^([^~^:{]*)((?:[~^]\d*)*)$/.exec(revision.replace(/\^\{(commit)?\}$/, "")) ?? [];
  if (name === undefined) throw unsupported(`the revision ${revision}`, "give a branch, a tag or a commit id");
  const start = await objectNamed(database, location, name === "@" ? "HEAD" : name);
  let commit = start === undefined ? undefined : await commitAt(database, start);
  for (const [, operator, digits] of steps.matchAll(/([~^])(\d*)/g)) {
    const number = digits ? Number(digits) : 1;
    const [generations, parent] = operator === "~" ? [number, 0] : [Math.min(number, 1), number - 1];
    for (let step = 0; step < generations && commit; step++) {
      const isShallow = textIfPresent(join(location.commonDirectory, "shallow"))?.includes(commit.oid);
      const id = isShallow ? undefined : commit.commit.parent[parent];
      commit = id === undefined ? undefined : await commitAt(database, id);
    }
  }
  return commit?.oid;
}

async function objectNamed(database: Database, { gitDirectory }: Location, name: string): Promise<string | undefined> {
  if (!isRefName(name)) return undefined;
  // `HEAD` and its like belong to the worktree, whose git directory isomorphic-git knows nothing of.
  const isOwn = /^([A-Z_]+_)?HEAD$|^(refs\/)?(bisect|worktree|rewritten)\//.test(name);
  const own = isOwn
    ? (textIfPresent(join(gitDirectory, name)) ?? textIfPresent(join(gitDirectory, "refs", name)))
    : undefined;
  const ref = own === undefined ? name : (/^(?:ref: )?(\S*)/.exec(own)?.[1] ?? "");
  const id = /^[0-9a-f]{40}$/i.test(ref) ? undefined : await refNamed(database, ref);
  if (id !== undefined || !/^[0-9a-f]{4,40}$/i.test(ref)) return id;
  const oid = ref.toLowerCase();
  const found = await unlessAbsent(git.expandOid({ ...database, oid }));
  // Going on to read it explains a borrowed object, which is no misspelling.
  return found ?? (existsSync(join(database.gitdir, "objects/info/alternates")) ? oid.padEnd(40, "0") : undefined);
}

/** The order of gitrevisions(7). Given a short name, isomorphic-git would read any file of the git directory. */
async function refNamed(database: Database, name: string): Promise<string | undefined> {
  const short = [name, `tags/${name}`, `heads/${name}`, `remotes/${name}`, `remotes/${name}/HEAD`];
  for (const ref of [...(name.startsWith("refs/") ? [name] : []), ...short.map((rest) => `refs/${rest}`)]) {
    if (/^refs\/(bisect|worktree|rewritten)\//.test(ref)) continue;
    const id = await unlessAbsent(git.resolveRef({ ...database, ref }));
    if (id !== undefined) return id;
  }
  return undefined;
}

/** Git shows other objects in the place of these, and isomorphic-git the originals. */
export async function checkNoReplacements(database: Database, config: GitConfig): Promise<void> {
  if (existsSync(join(database.gitdir, "info/grafts"))) throw unsupported("grafts", "work in a fresh clone");
  if (process.env.GIT_NO_REPLACE_OBJECTS !== undefined || !isTrue(config("core.usereplacerefs") ?? "true")) return;
  const replaced = await git.listRefs({ ...database, filepath: "refs/replace" });
  if (replaced.length > 0) throw unsupported("objects that `git replace` has replaced", "set GIT_NO_REPLACE_OBJECTS=1");
}

async function unlessAbsent(lookup: Promise<string>): Promise<string | undefined> {
  try {
    return await lookup;
  } catch (error) {
    if (errorCode(error) === "NotFoundError" || errorCode(error) === "AmbiguousError") return undefined;
    throw error;
  }
}

/** Follows tags; absent for a tree or a blob. */
async function commitAt(database: Database, oid: string): Promise<git.ReadCommitResult | undefined> {
  try {
    return await git.readCommit({ ...database, oid });
  } catch (error) {
    if (errorCode(error) === "ObjectTypeError") return undefined;
    throw error;
  }
}

export async function branches(database: Database): Promise<string[]> {
  return (await git.listBranches(database)).filter(isRefName);
}

export function checkedOutBranches({ commonDirectory }: Location, config: GitConfig): string[] {
  const main = isTrue(config("core.bare")) ? [] : [commonDirectory];
  return [...main, ...linkedGitDirectories(commonDirectory)].flatMap(
    (folder) => /^ref: refs\/heads\/(\S+)/.exec(textIfPresent(join(folder, "HEAD")) ?? "")?.[1] ?? [],
  );
}

/** Git's own protocol, which `writeRef` skips: create the lock file, compare, log, and rename it into place. */
export async function moveBranch(
  database: Database,
  config: GitConfig,
  branch: string,
  id: string,
  expected: string | undefined,
): ReturnType<Store["moveBranch"]> {
  const ref = `refs/heads/${branch}`;
  const file = join(database.gitdir, ref);
  const lock = `${file}.lock`;
  if (!onDisk("write", lock, () => createLock(lock))) return "locked";
  let isHeld = true;
  try {
    if ((await unlessAbsent(git.resolveRef({ ...database, ref }))) !== expected) return "stale";
    onDisk("write", file, () => {
      writeFileSync(lock, `${id}\n`);
      // Packing the branch `a/b` and then deleting it can leave the folder `a` behind.
      if (existsSync(`${file}/.`) && textIfPresent(file) === undefined) rmdirSync(file);
      appendToReflog(join(database.gitdir, "logs", ref), config, expected ?? "0".repeat(id.length), id);
      renameSync(lock, file);
    });
    isHeld = false;
    return "moved";
  } finally {
    if (isHeld) rmSync(lock, { force: true });
  }
}

function createLock(lock: string): boolean {
  mkdirSync(dirname(lock), { recursive: true });
  try {
    writeFileSync(lock, "", { flag: "wx" });
    return true;
  } catch (error) {
    if (errorCode(error) === "EEXIST") return false;
    throw error;
  }
}

/** The reflog is how a branch that --force replaced is found again. */
function appendToReflog(log: string, config: GitConfig, from: string, to: string): void {
  const keepsLogs = isTrue(config("core.logallrefupdates") ?? String(!isTrue(config("core.bare"))));
  if (!keepsLogs && !existsSync(log)) return;
  const { name, email, timestamp } = signatureOf("committer", identityOf("committer", config));
  mkdirSync(dirname(log), { recursive: true });
  appendFileSync(log, `${from} ${to} ${name} <${email}> ${timestamp} +0000\tjsnipe: commit\n`);
}
