import { randomBytes } from "node:crypto";
import {
  chmodSync,
  chownSync,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmdirSync,
  type Stats,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { Failure, type Problem } from "../../engine/problem.ts";
import type { FileDifference, FileVersion } from "../../engine/snapshot.ts";
import { folderOf, foldersAbove, foldersOf } from "../paths.ts";
import { onDisk } from "./access.ts";
import { type CheckedDifference, checkDifferences } from "./write-checks.ts";

/** One step on the way from the old files to the new. */
interface Operation {
  readonly path: string;
  /** Where the file's old bytes are once this has run. */
  readonly backup?: string;
  run(): void;
  undo(): void;
}

interface WritePlan {
  readonly operations: readonly Operation[];
  readonly temporaryFiles: readonly string[];
}

/** Edits the files under the root: all of them, or none. */
export function writeDifferences(root: string, differences: readonly FileDifference[]): void {
  const realRoot = onDisk("read", root, () => realpathSync.native(root));
  const plan = planWrites(realRoot, checkDifferences(realRoot, differences));
  withoutInterruption(() => {
    carryOut(plan);
    removeEmptiedFolders(realRoot, differences);
  });
}

/** With a listener, a signal no longer ends the process, and JavaScript hears of it only after synchronous work. */
function withoutInterruption(work: () => void): void {
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  const carryOn = (): void => undefined;
  for (const signal of signals) process.on(signal, carryOn);
  try {
    work();
  } finally {
    for (const signal of signals) process.off(signal, carryOn);
  }
}

function carryOut({ operations, temporaryFiles }: WritePlan): void {
  const done: Operation[] = [];
  try {
    for (const operation of operations) {
      onDisk("write", operation.path, operation.run);
      done.push(operation);
    }
  } catch (error) {
    const stuck = done.reverse().filter((operation) => !succeeds(operation.undo));
    const kept = new Set(stuck.map((operation) => operation.backup));
    for (const file of temporaryFiles) if (!kept.has(file)) succeeds(() => unlinkSync(file));
    if (!(error instanceof Failure)) throw error;
    throw new Failure(error.kind, ...error.problems, ...stuck.map(notRestored));
  }
  for (const file of temporaryFiles) succeeds(() => unlinkSync(file));
}

/**
 * All new bytes reach the disk before any file is touched, so a full disk changes nothing. Then every old path is
 * cleared before any new one is filled, which makes swaps, chains and changes of letter case ordinary.
 */
function planWrites(root: string, differences: readonly CheckedDifference[]): WritePlan {
  const prefix = `.jsnipe-${randomBytes(4).toString("hex")}`;
  const temporaryFiles: string[] = [];
  const staging: Operation[] = [];
  const clearing: Operation[] = [];
  const filling: Operation[] = [];

  function temporaryFile(folder: string, extension: string): string {
    const file = join(root, folder, `${prefix}-${temporaryFiles.length}.${extension}`);
    temporaryFiles.push(file);
    return file;
  }

  for (const { before, after, stats, nearestFolder } of differences) {
    if (before && before.path !== after?.path) {
      clearing.push(setAside(root, before.path, temporaryFile(folderOf(before.path), "old")));
    }
    if (!after) continue;
    const { path } = after;
    const staged = temporaryFile(nearestFolder, "new");
    staging.push({ path, run: () => stage(staged, after, before, stats), undo: () => undefined });
    if (path === before?.path) {
      filling.push(replace(root, path, staged, temporaryFile(nearestFolder, "old")));
    } else {
      const newFolders = foldersAbove(path).filter((folder) => folder.length > nearestFolder.length);
      filling.push(...newFolders.map((folder) => makeFolder(root, folder)), create(root, path, staged));
    }
  }
  return { operations: [...staging, ...clearing, ...filling], temporaryFiles };
}

function stage(file: string, after: FileVersion, before: FileVersion | undefined, stats: Stats | undefined): void {
  const isExecutable = after.mode === "executable";
  writeFileSync(file, after.bytes, { flag: "wx", mode: stats ? 0o600 : isExecutable ? 0o777 : 0o666 });
  if (!stats) return;
  // Only root may give a file away, and it is root who would otherwise take it from its owner.
  succeeds(() => chownSync(file, stats.uid, stats.gid));
  const bits = stats.mode & 0o7777;
  if (before?.mode === after.mode) chmodSync(file, bits);
  else chmodSync(file, isExecutable ? bits | ((bits & 0o444) >> 2) : bits & ~0o111);
}

function setAside(root: string, path: string, backup: string): Operation {
  const file = join(root, path);
  return { path, backup, run: () => renameSync(file, backup), undo: () => renameSync(backup, file) };
}

/** The path never stops existing: an editor or a build sees the old file or the new. */
function replace(root: string, path: string, staged: string, backup: string): Operation {
  const file = join(root, path);
  return {
    path,
    backup,
    run(): void {
      if (!succeeds(() => linkSync(file, backup))) copyFileSync(file, backup);
      renameSync(staged, file);
    },
    undo: () => renameSync(backup, file),
  };
}

function create(root: string, path: string, staged: string): Operation {
  const file = join(root, path);
  return {
    path,
    run(): void {
      // Only the file system knows whether two new names, such as `Cart.java` and `CART.java`, are one.
      if (existsSync(file)) throw Object.assign(new Error(`${path} exists`), { code: "EEXIST" });
      renameSync(staged, file);
    },
    undo: () => unlinkSync(file),
  };
}

function makeFolder(root: string, path: string): Operation {
  const folder = join(root, path);
  let isNew = false;
  return {
    path,
    run(): void {
      isNew = mkdirSync(folder, { recursive: true }) !== undefined;
    },
    undo(): void {
      if (isNew) rmdirSync(folder);
    },
  };
}

function removeEmptiedFolders(root: string, differences: readonly FileDifference[]): void {
  const left = differences.flatMap(({ before, after }) => (before && before.path !== after?.path ? [before.path] : []));
  for (const folder of [...foldersOf(left)].sort().reverse()) {
    // Like git, spare the folder that the user's shell is in. Any that still holds something refuses by itself.
    if (join(root, folder) !== process.cwd()) succeeds(() => rmdirSync(join(root, folder)));
  }
}

function notRestored({ path, backup }: Operation): Problem {
  return {
    code: "rollback-failed",
    message: `${path} could not be put back as it was.`,
    remedy: backup === undefined ? `Delete ${path}.` : `Its old contents are in ${backup}: move that file to ${path}.`,
  };
}

function succeeds(operation: () => void): boolean {
  try {
    operation();
    return true;
  } catch {
    return false;
  }
}
