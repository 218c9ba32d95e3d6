import type { Snapshot } from "../snapshot.ts";
import { missingFile } from "./paths.ts";

/** Regular files, keyed by path. A string stands for its UTF-8 bytes. */
export function memorySnapshot(files: Readonly<Record<string, string | Buffer>>): Snapshot {
  const contents = new Map(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]));
  const paths = [...contents.keys()].sort();
  return {
    paths: () => paths,
    mode: (path) => (contents.has(path) ? "regular" : undefined),
    read(path: string): Buffer {
      const bytes = contents.get(path);
      if (bytes === undefined) throw missingFile(path);
      return bytes;
    },
    prefetch: () => undefined,
    isGenerated: () => false,
    isObstructed: () => false,
  };
}
