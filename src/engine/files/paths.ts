import { Failure, type Problem } from "../problem.ts";
import type { Snapshot } from "../snapshot.ts";

/** A path that a change gives to a file: a new one, or one that is moved `from` another path. */
export interface Target {
  readonly path: string;
  readonly from?: string;
}

/** For each path with letter case folded, how many files bear or lie under each spelling. Folders end in `/`. */
type Census = Map<string, Map<string, number>>;

const censuses = new WeakMap<Snapshot, Census>();

export function missingFile(path: string): Failure {
  return new Failure("refused", {
    code: "no-such-file",
    message: `${path} is not a regular file of the project.`,
    remedy: "Check the path. Symbolic links and submodules are never followed.",
  });
}

/**
 * Refuses targets that would overwrite something, here or on a disk that ignores letter case.
 * `present` says, of the paths that changes have touched, which hold a file when the targets are about to arrive.
 */
export function checkTargets(
  snapshot: Snapshot,
  present: ReadonlyMap<string, boolean>,
  targets: readonly Target[],
): void {
  if (targets.length === 0) return;
  const original = censusOf(snapshot);
  const changed: Census = new Map();
  const folders = new Map<string, number>();
  for (const [path, isPresent] of present) {
    const growth = Number(isPresent) - Number(snapshot.mode(path) !== undefined);
    if (growth === 0) continue;
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    folders.set(folder, (folders.get(folder) ?? 0) + growth);
    add(changed, path, growth);
  }
  for (const [folder, files] of folders) if (files !== 0) count(changed, folder, files);
  const problems: Problem[] = [];
  for (const target of targets) {
    const problem = malformed(target) ?? clash(target, original, changed) ?? obstruction(target, snapshot);
    if (problem === undefined) count(changed, target.path, 1);
    else problems.push(problem);
  }
  if (problems.length > 0) throw new Failure("refused", ...problems);
}

function malformed(target: Target): Problem | undefined {
  if (!target.path.split(/[/\\]/).some((name) => /^(?:\.{0,2}|\.git)$|\0/i.test(name))) return undefined;
  const message = `${cannot(target)}: that is no path inside the project.`;
  return { code: "invalid-path", message, remedy: "Use a relative path with no `.`, `..` or `.git` in it." };
}

function clash(target: Target, original: Census, changed: Census): Problem | undefined {
  for (const own of prefixesOf(target.path)) {
    const key = fold(own);
    const before = original.get(key) ?? new Map<string, number>();
    const since = changed.get(key) ?? new Map<string, number>();
    const rivals = [...before.keys(), ...since.keys()].filter(
      (spelling) => (before.get(spelling) ?? 0) + (since.get(spelling) ?? 0) > 0,
    );
    const isFolder = own.endsWith("/");
    const taken = rivals.find((rival) => bare(rival) === bare(own) && !(isFolder && rival === own));
    if (taken !== undefined) {
      const message = `${cannot(target)}: ${taken} already exists.`;
      return { code: "path-taken", message, remedy: `Choose another name, or move ${taken} away first.` };
    }
    // Where `doc/` and `Doc/` both exist already, using either makes nothing worse.
    const twin = before.has(own) && isFolder ? undefined : rivals.find((rival) => rival !== own);
    if (twin !== undefined) {
      return {
        code: "path-differs-in-case",
        message: `${cannot(target)}: ${own} and ${twin} differ only in letter case, so macOS and Windows confuse them.`,
        remedy: `Choose another name, or rename ${twin} first.`,
      };
    }
  }
  return undefined;
}

function obstruction(target: Target, snapshot: Snapshot): Problem | undefined {
  if (snapshot.mode(target.path) !== undefined || !snapshot.isObstructed(target.path)) return undefined;
  const message = `${cannot(target)}: something that git does not track is in the way.`;
  return { code: "path-obstructed", message, remedy: `Move or delete what is at ${target.path}.` };
}

function cannot({ path, from }: Target): string {
  return from === undefined ? `Cannot create ${path}` : `Cannot move ${from} to ${path}`;
}

function censusOf(snapshot: Snapshot): Census {
  let census = censuses.get(snapshot);
  if (census === undefined) {
    census = new Map();
    const folders = new Map<string, number>();
    for (const path of snapshot.paths()) {
      add(census, path, 1);
      const folder = path.slice(0, path.lastIndexOf("/") + 1);
      folders.set(folder, (folders.get(folder) ?? 0) + 1);
    }
    for (const [folder, files] of folders) count(census, folder, files);
    censuses.set(snapshot, census);
  }
  return census;
}

function count(census: Census, path: string, files: number): void {
  for (const prefix of prefixesOf(path)) add(census, prefix, files);
}

function add(census: Census, spelling: string, files: number): void {
  const key = fold(spelling);
  const spellings = census.get(key) ?? new Map<string, number>();
  census.set(key, spellings.set(spelling, (spellings.get(spelling) ?? 0) + files));
}

/** `a/b/C.java` gives `a/`, `a/b/` and itself. */
function prefixesOf(path: string): string[] {
  return [...path.matchAll(/[^/]+\/?/g)].map((name) => path.slice(0, name.index + name[0].length));
}

function bare(spelling: string): string {
  return spelling.endsWith("/") ? spelling.slice(0, -1) : spelling;
}

/** macOS also takes `é` as one character and as two for the same name. */
function fold(spelling: string): string {
  return bare(spelling).normalize("NFC").toLowerCase();
}
