import type { FileMode, Snapshot } from "../../engine/snapshot.ts";
import { folded, foldersAbove } from "../paths.ts";
import { diskPath, isSameFile, onDisk, statsIfPresent } from "./access.ts";
import { cacheIn, stampOf } from "./cache.ts";
import { fileReader } from "./file-reader.ts";
import type { Listing } from "./walk.ts";

/** What the index adds to the files on disk. */
export interface IndexView {
  /** The files that belong to the snapshot but are not on disk. */
  readonly absent?: Snapshot | undefined;
  /** The mode that git gives a plain file on disk. */
  modeOf?(path: string, onDisk: FileMode): FileMode;
}

/** Files are read when first asked for. */
export function diskSnapshot(
  root: string,
  { files, generated }: Listing,
  { absent, modeOf }: IndexView = {},
  cacheFile?: string,
): Snapshot {
  const paths = [...files.keys(), ...(absent?.paths() ?? [])].sort();
  const readFile = fileReader();
  const contents = new Map<string, Buffer>();
  const modes = new Map<string, FileMode>();
  // Each is taken before its file is read, so a file that changes in between does not fit its stamp later.
  const stamps = new Map<string, string | undefined>();
  const now = Date.now();
  let glanced: { readonly path: string; readonly bytes: Buffer } | undefined;

  function bytesOf(path: string, isKept: boolean): Buffer {
    if (absent && !files.has(path)) return absent.read(path);
    if (files.get(path) !== "file") throw new Error(`${path} is not a regular file of the snapshot`);
    const known = contents.get(path);
    if (known) return known;
    glanced = undefined;
    const bytes = onDisk("read", path, () => readFile(diskPath(root, path), isKept));
    if (isKept) contents.set(path, bytes);
    else glanced = { path, bytes };
    return bytes;
  }

  return {
    cache: cacheFile === undefined ? undefined : cacheIn(cacheFile, (path) => stamps.get(path)),
    paths: () => paths,
    mode(path: string): FileMode | undefined {
      const kind = files.get(path);
      if (kind !== "file") return kind ?? absent?.mode(path);
      const known = modes.get(path);
      if (known) return known;
      const stats = statsIfPresent(root, path);
      if (stats && cacheFile !== undefined && !contents.has(path)) stamps.set(path, stampOf(stats, now));
      const found = (stats?.mode ?? 0) & 0o100 ? "executable" : "regular";
      const mode = modeOf?.(path, found) ?? found;
      modes.set(path, mode);
      return mode;
    },
    read: (path) => bytesOf(path, true),
    glance: (path) => (glanced?.path === path ? glanced.bytes : bytesOf(path, false)),
    prefetch: (wanted) => absent?.prefetch(wanted),
    isGenerated: (path) => generated.has(path),
    isObstructed(path: string): boolean {
      if (files.has(path)) return false;
      const isNoFolder = (folder: string): boolean =>
        files.has(folder) || statsIfPresent(root, folder)?.isDirectory() === false;
      if (absent?.isObstructed(path) || foldersAbove(path).some(isNoFolder)) return true;
      if (statsIfPresent(root, path) === undefined) return false;
      // Where letter case is ignored, what was found may be one of the snapshot's own files.
      return !paths.some((own) => folded(own) === folded(path) && isSameFile(root, own, path));
    },
  };
}
