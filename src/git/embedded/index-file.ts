import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { ifPresent } from "../disk/access.ts";
import { type IndexEntry, modeFromOctal } from "../store.ts";
import { damaged, unsupported } from "./unsupported.ts";

export interface IndexFileEntry extends IndexEntry {
  readonly isOnlyIntended: boolean;
}

const headerSize = 12;
const hashSize = 20;
const offsets = { mode: 24, id: 40, flags: 60, extendedFlags: 62 };
const flagBits = { extended: 0x4000, stage: 0x3000 };
const extendedBits = { skipWorktree: 0x4000, intentToAdd: 0x2000 };

/**
 * Reads versions 2 and 3 of gitformat-index(5). isomorphic-git's public API tells neither stages nor flags, and takes
 * half of a split index for the whole.
 */
export function readIndexFile(file: string): IndexFileEntry[] {
  const bytes = ifPresent(file, () => readFileSync(file));
  if (bytes === undefined) return [];
  if (!isIntact(bytes)) throw damaged(`the index ${file}`);
  const version = bytes.readUInt32BE(4);
  if (version !== 2 && version !== 3) {
    throw unsupported(`an index of version ${version}`, "convert it with `git update-index --index-version 2`");
  }

  const entries: IndexFileEntry[] = [];
  const end = bytes.length - hashSize;
  let at = headerSize;
  for (let count = bytes.readUInt32BE(8); count > 0; count--) {
    if (at + offsets.extendedFlags + 2 > end) throw damaged(`the index ${file}`);
    const flags = bytes.readUInt16BE(at + offsets.flags);
    const extended = flags & flagBits.extended ? bytes.readUInt16BE(at + offsets.extendedFlags) : 0;
    const pathStart = at + offsets.extendedFlags + (flags & flagBits.extended ? 2 : 0);
    const pathEnd = bytes.indexOf(0, pathStart);
    if (pathEnd < 0) throw damaged(`the index ${file}`);
    entries.push({
      path: bytes.toString("utf8", pathStart, pathEnd),
      mode: modeFromOctal(bytes.readUInt32BE(at + offsets.mode).toString(8)),
      id: bytes.toString("hex", at + offsets.id, at + offsets.flags),
      state: flags & flagBits.stage ? "unmerged" : extended & extendedBits.skipWorktree ? "skip-worktree" : "merged",
      isOnlyIntended: (extended & extendedBits.intentToAdd) !== 0,
    });
    // One to eight NULs pad an entry to a multiple of eight bytes.
    at += (pathEnd - at + 8) & ~7;
  }
  for (; at + 8 <= end; at += 8 + bytes.readUInt32BE(at + 4)) checkExtension(bytes.toString("latin1", at, at + 4));
  return entries;
}

/** With `index.skipHash` the checksum is all zeros. */
function isIntact(bytes: Buffer): boolean {
  if (bytes.length < headerSize + hashSize || bytes.toString("latin1", 0, 4) !== "DIRC") return false;
  const checksum = bytes.subarray(-hashSize);
  if (checksum.every((byte) => byte === 0)) return true;
  return createHash("sha1").update(bytes.subarray(0, -hashSize)).digest().equals(checksum);
}

/** A reader may pass over an extension only if its name starts with a capital. */
function checkExtension(name: string): void {
  if (/^[A-Z]/.test(name)) return;
  if (name === "link") throw unsupported("a split index", "join it with `git update-index --no-split-index`");
  const what = name === "sdir" ? "a sparse index" : `the index extension ${name}`;
  throw unsupported(what, "work on a commit with `jsnipe commit` or `jsnipe diff --ref HEAD`");
}
