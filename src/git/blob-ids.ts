import { createHash } from "node:crypto";

const SHA_1_DIGITS = 40;

/** The id's length tells which hash the repository uses. */
export function hasBlobId(bytes: Buffer, id: string): boolean {
  const hash = createHash(id.length === SHA_1_DIGITS ? "sha1" : "sha256");
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest("hex") === id;
}
