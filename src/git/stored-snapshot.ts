import { isFileMode, type Snapshot } from "../engine/snapshot.ts";
import { cacheIn } from "./disk/cache.ts";
import { foldersAbove, foldersOf, isLossy, lossyName } from "./paths.ts";
import type { Blobs, StoredFile } from "./store.ts";

export function hasBytes(file: StoredFile | undefined): file is StoredFile {
  return isFileMode(file?.mode);
}

/** The files of a commit or of the index, with their bytes as git stores them. */
export function storedSnapshot(files: readonly StoredFile[], blobs: Blobs, cacheFile?: string): Snapshot {
  const byPath = new Map<string, StoredFile>();
  for (const file of files) byPath.set(file.path, file);
  let paths: readonly string[] | undefined;
  let folders: ReadonlySet<string> | undefined;
  return {
    cache: cacheFile === undefined ? undefined : cacheIn(cacheFile, (path) => byPath.get(path)?.id),
    paths(): readonly string[] {
      paths ??= [...byPath.keys()].sort();
      return paths;
    },
    mode: (path) => byPath.get(path)?.mode,
    read(path: string): Buffer {
      const file = byPath.get(path);
      if (!hasBytes(file)) throw new Error(`${path} is not a regular file of the snapshot`);
      // Two names that are not UTF-8 can decode to the same text, and one file would hide the other.
      if (isLossy(path) && files.some((other) => other !== file && other.path === path)) throw lossyName(path);
      return blobs.read(file);
    },
    prefetch: (wanted) => blobs.fetch(wanted.map((path) => byPath.get(path)).filter(hasBytes)),
    isGenerated: () => false,
    isObstructed(path: string): boolean {
      folders ??= foldersOf(byPath.keys());
      return folders.has(path) || foldersAbove(path).some((folder) => byPath.has(folder));
    },
  };
}
