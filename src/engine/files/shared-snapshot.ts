import { isJava, isReadByEngine } from "../file-kinds.ts";
import { type FileMode, isFileMode, type Snapshot } from "../snapshot.ts";

/** A snapshot in memory that threads share. It has the bytes of the sources and of what may say how to read them. */
export interface SharedSnapshot {
  readonly files: ReadonlyMap<string, SharedFile>;
  readonly bytes: SharedArrayBuffer;
}

interface SharedFile {
  readonly mode: FileMode | undefined;
  readonly isGenerated: boolean;
  readonly range: readonly [start: number, length: number] | undefined;
}

const BUILD_FILE = /(?:^|\/)(?:pom\.xml|gradle\.properties)$|\.(?:gradle|kts|toml|config|editorconfig)$/;

export function shareSnapshot(snapshot: Snapshot): SharedSnapshot {
  const isWanted = (path: string): boolean =>
    (isJava(path) || (isReadByEngine(path) && BUILD_FILE.test(path))) && isFileMode(snapshot.mode(path));
  const wanted = new Set(snapshot.paths().filter(isWanted));
  snapshot.prefetch([...wanted]);
  const bytes = new SharedArrayBuffer([...wanted].reduce((size, path) => size + snapshot.read(path).length, 0));
  const all = Buffer.from(bytes);
  const files = new Map<string, SharedFile>();
  let at = 0;
  for (const path of snapshot.paths()) {
    const range = wanted.has(path) ? ([at, snapshot.read(path).copy(all, at)] as const) : undefined;
    at += range?.[1] ?? 0;
    files.set(path, { mode: snapshot.mode(path), isGenerated: snapshot.isGenerated(path), range });
  }
  return { files, bytes };
}

/** Reading any other file throws. */
export function openSharedSnapshot({ files, bytes }: SharedSnapshot): Snapshot {
  const paths = [...files.keys()];
  return {
    paths: () => paths,
    mode: (path) => files.get(path)?.mode,
    read(path: string): Buffer {
      const range = files.get(path)?.range;
      if (!range) throw new Error(`${path} was not shared with this thread.`);
      return Buffer.from(bytes, ...range);
    },
    prefetch: () => undefined,
    isGenerated: (path) => files.get(path)?.isGenerated ?? false,
    isObstructed: () => false,
  };
}
