import { randomBytes } from "node:crypto";
import { foldersOf } from "../paths.ts";
import { statsIfPresent } from "./access.ts";
import { type CheckedChange, checkDifferences, type FileChange } from "./write-checks.ts";

export interface Folder {
  readonly path: string;
  readonly permissions?: number | undefined;
}

/** All that it takes to make a change on disk, or to take it back. */
export interface Write<File extends FileChange = FileChange> {
  /** Part of the name of each temporary file. */
  readonly id: string;
  readonly files: readonly File[];
  /** Those that do not exist before. */
  readonly madeFolders: readonly Folder[];
  /** Those that go if the write leaves them empty. */
  readonly leftFolders: readonly Folder[];
}

/**
 * Checks the changes against the disk, and notes the permissions there. Where they take another write back, its
 * folders return as they were: one that was empty before it stays, and one that it removed gets its permissions.
 */
export function requestWrite(root: string, changes: readonly FileChange[], takenBack?: Write): Write<CheckedChange> {
  const files = checkDifferences(root, changes).map(withPermissions);
  const vacated = files.flatMap(({ before, after }) => (before && before.path !== after?.path ? [before.path] : []));
  const needed = [...foldersOf(files.flatMap(({ after }) => after?.path ?? []))];
  const left = takenBack?.madeFolders.map(({ path }) => path) ?? [...foldersOf(vacated)];
  const former = new Map(takenBack?.leftFolders.map(({ path, permissions }) => [path, permissions]));
  return {
    id: randomBytes(4).toString("hex"),
    files,
    madeFolders: needed
      .filter((path) => !statsIfPresent(root, path)?.isDirectory())
      .map((path) => ({ path, permissions: former.get(path) })),
    leftFolders: left.flatMap((path) => {
      const stats = statsIfPresent(root, path);
      return stats?.isDirectory() ? [{ path, permissions: stats.mode & 0o7777 }] : [];
    }),
  };
}

export function reversed({ id, files, madeFolders, leftFolders }: Write): Write {
  return {
    id,
    files: files.map(({ before, after }) => ({ before: after, after: before })),
    madeFolders: leftFolders,
    leftFolders: madeFolders,
  };
}

function withPermissions(change: CheckedChange): CheckedChange {
  const { before, after, stats } = change;
  if (!before || !stats) return change;
  const bits = stats.mode & 0o7777;
  const switched = after?.mode === "executable" ? bits | ((bits & 0o444) >> 2) : bits & ~0o111;
  return {
    ...change,
    before: { ...before, permissions: bits },
    after: after && { ...after, permissions: after.permissions ?? (before.mode === after.mode ? bits : switched) },
  };
}
