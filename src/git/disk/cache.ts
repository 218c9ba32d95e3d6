import { mkdirSync, readFileSync, renameSync, rmSync, type Stats, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { SnapshotCache } from "../../engine/snapshot.ts";
import { succeeds } from "./access.ts";

/** A file may be written twice within one tick of the disk's clock, which on FAT takes this long. */
const TICK_MS = 2000;

/** What tells a file from every other version of it, as git's own index has it. None while it is too fresh to tell. */
export function stampOf({ size, ino, mtimeMs, ctimeMs }: Stats, now: number): string | undefined {
  return Math.max(mtimeMs, ctimeMs) < now - TICK_MS ? `${size} ${ino} ${mtimeMs} ${ctimeMs}` : undefined;
}

/** A cache that cannot be read or written only makes a run slower. */
export function cacheIn(file: string, stampOfPath: SnapshotCache["stampOf"]): SnapshotCache {
  return {
    stampOf: stampOfPath,
    read(): Buffer | undefined {
      try {
        return readFileSync(file);
      } catch {
        return undefined;
      }
    },
    write(bytes: Buffer): void {
      const draft = `${file}.${process.pid}`;
      const isWritten = succeeds(() => {
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(draft, bytes);
        renameSync(draft, file);
      });
      if (!isWritten) succeeds(() => rmSync(draft));
    },
  };
}
