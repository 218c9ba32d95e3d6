import { accessSync, constants, readFileSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { Failure, type FailureKind, type Problem } from "../../engine/problem.ts";
import type { FileVersion } from "../../engine/snapshot.ts";
import { checkPathToWrite, folded, folderOf, foldersAbove } from "../paths.ts";
import { isSameFile, onDisk, statsIfPresent } from "./access.ts";

export interface DiskVersion extends FileVersion {
  /** Without them, a file keeps those that it has, and a new one gets the user's default. */
  readonly permissions?: number | undefined;
}

export interface FileChange {
  readonly before: DiskVersion | undefined;
  readonly after: DiskVersion | undefined;
}

/** One change that may be written. */
export interface CheckedChange extends FileChange {
  /** Of the file as it is now, unless it is new. */
  readonly stats: Stats | undefined;
  /** The deepest folder that already exists on the way to the new path. */
  readonly nearestFolder: string;
}

/** Throws one `Failure` with everything that stands in the way, so that it can all be put right in one go. */
export function checkDifferences(root: string, differences: readonly FileChange[]): CheckedChange[] {
  const problems = new Map<string, Problem>();
  const vacated = new Set(differences.flatMap(({ before }) => (before ? [before.path] : [])));
  const targets = new Set<string>();
  const knownStats = new Map<string, Stats | undefined>();
  let kind: FailureKind = "environment";

  function refuse(problem: Problem): void {
    problems.set(problem.message, problem);
    if (problem.code !== "read-only") kind = "refused";
  }

  function statsOf(path: string): Stats | undefined {
    if (!knownStats.has(path)) knownStats.set(path, statsIfPresent(root, path));
    return knownStats.get(path);
  }

  function avoidsLinks(path: string): boolean {
    checkPathToWrite(path);
    const link = [...foldersAbove(path), path].find((part) => statsOf(part)?.isSymbolicLink());
    if (link !== undefined) refuse(symbolicLink(path, link));
    return link === undefined;
  }

  function checkFolder(folder: string): void {
    // Windows sets the read-only flag on folders for other purposes, and lets files be written there all the same.
    if (process.platform !== "win32" && !isWritable(join(root, folder))) refuse(readOnly("folder", folder || root));
  }

  function checkSource({ path, bytes }: FileVersion): void {
    if (!avoidsLinks(path)) return;
    if (!statsOf(path)?.isFile()) refuse(missing(path));
    else if (!onDisk("read", path, () => readFileSync(join(root, path))).equals(bytes)) refuse(changed(path));
    else if (!isWritable(join(root, path))) refuse(readOnly("file", path));
    else checkFolder(folderOf(path));
  }

  function isOccupied(path: string): boolean {
    if (vacated.has(path) || statsOf(path) === undefined) return false;
    return ![...vacated].some((source) => folded(source) === folded(path) && isSameFile(root, source, path));
  }

  function checkTarget({ path }: FileVersion, nearestFolder: string): void {
    if (!avoidsLinks(path)) return;
    const obstacle = foldersAbove(path).find((folder) => !statsOf(folder)?.isDirectory() && isOccupied(folder));
    if (obstacle !== undefined || targets.has(path) || isOccupied(path)) refuse(inTheWay(path, obstacle ?? path));
    else checkFolder(nearestFolder);
    targets.add(path);
  }

  const checked = differences.map(({ before, after }) => {
    const nearestFolder = foldersAbove(after?.path ?? "").findLast((folder) => statsOf(folder)?.isDirectory()) ?? "";
    if (before) checkSource(before);
    if (after) checkTarget(after, nearestFolder);
    return { before, after, stats: before && statsOf(before.path), nearestFolder };
  });
  if (problems.size > 0) throw new Failure(kind, ...problems.values());
  return checked;
}

/** Staging many files takes time, in which an editor may save one. */
export function checkUnchanged(root: string, { path, bytes }: FileVersion): void {
  if (!readFileSync(join(root, path)).equals(bytes)) throw new Failure("refused", changed(path));
}

/** The system lets root write anything, so the permission bits are asked as well. */
function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

function symbolicLink(path: string, link: string): Problem {
  return {
    code: "symbolic-link",
    message: `${path} ${link === path ? "is a symbolic link" : `lies behind the symbolic link ${link}`}, and links are never written through.`,
    remedy: "Replace the link with a real file or folder, or run jsnipe where it leads.",
  };
}

function missing(path: string): Problem {
  return {
    code: "file-missing",
    message: `${path} has to change, but is not on disk: it is outside a sparse checkout, or was just deleted.`,
    remedy: `Check its folder out with \`git sparse-checkout add\` and run the command again, or use \`jsnipe commit\`, which needs no files on disk.`,
  };
}

function changed(path: string): Problem {
  return {
    code: "file-changed",
    message: `${path} has changed since it was read.`,
    remedy: "Run the command again once nothing else is editing the files.",
  };
}

function readOnly(what: "file" | "folder", path: string): Problem {
  return {
    code: "read-only",
    message: `The ${what} ${path} is read-only.`,
    remedy: `Make it writable with \`${process.platform === "win32" ? "attrib -R" : "chmod u+w"}\` and run the command again.`,
  };
}

function inTheWay(path: string, obstacle: string): Problem {
  return {
    code: "path-in-the-way",
    message: `Cannot create ${path}: ${obstacle === path ? "it" : `the file ${obstacle}`} already exists.`,
    remedy: `Move ${obstacle} away, or choose another name.`,
  };
}
