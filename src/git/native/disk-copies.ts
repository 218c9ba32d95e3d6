import { lstatSync } from "node:fs";
import { hasBlobId } from "../blob-ids.ts";
import { fileReader } from "../disk/file-reader.ts";
import type { StoredFile } from "../store.ts";

/** Once misses lead hits by this many, the checkout is of another commit, or converts its line ends. */
const PATIENCE = 20;

/** Finds the blobs that the working tree holds byte for byte, by id. Reading and hashing is much quicker than git. */
export function diskCopiesIn(root: string): (files: readonly StoredFile[]) => Map<string, Buffer> {
  const read = fileReader();
  return (files) => {
    const found = new Map<string, Buffer>();
    let lead = 0;
    for (const { path, id } of files) {
      const bytes = regularFile(`${root}/${path}`, read);
      const isCopy = bytes !== undefined && hasBlobId(bytes, id);
      if (isCopy) found.set(id, bytes);
      lead += isCopy ? -1 : 1;
      if (lead > PATIENCE) break;
    }
    return found;
  };
}

function regularFile(file: string, read: (file: string) => Buffer): Buffer | undefined {
  try {
    return lstatSync(file).isFile() ? read(file) : undefined;
  } catch {
    // Git has the bytes all the same.
    return undefined;
  }
}
