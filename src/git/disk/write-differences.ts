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
import { folderOf } from "../paths.ts";
import { onDisk, succeeds } from "./access.ts";
import { type CheckedChange, checkUnchanged, type DiskVersion } from "./write-checks.ts";
import { type Folder, requestWrite, type Write } from "./write-request.ts";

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
  const write = requestWrite(realRoot, differences);
  withoutInterruption(() => performWrite(realRoot, write, () => undefined));
}

/** Puts everything back if a step fails. An error from `beforeStep` stops it where it is. */
export function performWrite(root: string, write: Write<CheckedChange>, beforeStep: () => void): void {
  const plan = planWrites(root, write);
  const done: Operation[] = [];
  for (const operation of plan.operations) {
    beforeStep();
    try {
      onDisk("write", operation.path, operation.run);
    } catch (error) {
      const stuck = rollBack(done, plan);
      throw error instanceof Failure ? new Failure(error.kind, ...error.problems, ...stuck.map(notRestored)) : error;
    }
    done.push(operation);
  }
  for (const file of plan.temporaryFiles) succeeds(() => unlinkSync(file));
  removeEmptyFolders(root, write.leftFolders);
}

export function temporaryPrefix({ id }: Write): string {
  return `.jsnipe-${id}-`;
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

/** Gives the operations that could not be taken back, whose backups stay. */
function rollBack(done: readonly Operation[], { temporaryFiles }: WritePlan): Operation[] {
  const stuck = done.toReversed().filter((operation) => !succeeds(operation.undo));
  const kept = new Set(stuck.map((operation) => operation.backup));
  for (const file of temporaryFiles) if (!kept.has(file)) succeeds(() => unlinkSync(file));
  return stuck;
}

/**
 * All new bytes reach the disk before any file is touched, so a full disk changes nothing. Then every old path is
 * cleared before any new one is filled, which makes swaps, chains and changes of letter case ordinary.
 */
function planWrites(root: string, write: Write<CheckedChange>): WritePlan {
  const temporaryFiles: string[] = [];
  const staging: Operation[] = [];
  const clearing: Operation[] = [];
  const filling: Operation[] = [];

  function temporaryFile(folder: string, extension: string): string {
    const file = join(root, folder, `${temporaryPrefix(write)}${temporaryFiles.length}.${extension}`);
    temporaryFiles.push(file);
    return file;
  }

  for (const { before, after, stats, nearestFolder } of write.files) {
    if (before && before.path !== after?.path) {
      clearing.push(setAside(root, before, temporaryFile(folderOf(before.path), "old")));
    }
    if (!after) continue;
    const { path } = after;
    const staged = temporaryFile(nearestFolder, "new");
    staging.push({ path, run: () => stage(staged, after, stats), undo: () => undefined });
    if (path === before?.path) filling.push(replace(root, before, staged, temporaryFile(nearestFolder, "old")));
    else filling.push(create(root, path, staged));
  }
  const folders = outermostFirst(write.madeFolders).map((folder) => makeFolder(root, folder));
  return { operations: [...staging, ...clearing, ...folders, ...filling], temporaryFiles };
}

function stage(file: string, { bytes, mode, permissions }: DiskVersion, stats: Stats | undefined): void {
  const usual = mode === "executable" ? 0o777 : 0o666;
  writeFileSync(file, bytes, { flag: "wx", mode: permissions === undefined ? usual : 0o600 });
  // Only root may give a file away, and it is root who would otherwise take it from its owner.
  if (stats) succeeds(() => chownSync(file, stats.uid, stats.gid));
  if (permissions !== undefined) chmodSync(file, permissions);
}

function setAside(root: string, before: FileVersion, backup: string): Operation {
  const { path } = before;
  const file = join(root, path);
  return {
    path,
    backup,
    run(): void {
      checkUnchanged(root, before);
      renameSync(file, backup);
    },
    undo: () => renameSync(backup, file),
  };
}

/** The path never stops existing: an editor or a build sees the old file or the new. */
function replace(root: string, before: FileVersion, staged: string, backup: string): Operation {
  const { path } = before;
  const file = join(root, path);
  return {
    path,
    backup,
    run(): void {
      if (!succeeds(() => linkSync(file, backup))) copyFileSync(file, backup);
      checkUnchanged(root, before);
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

function makeFolder(root: string, { path, permissions }: Folder): Operation {
  const folder = join(root, path);
  let isNew = false;
  return {
    path,
    run(): void {
      isNew = mkdirSync(folder, { recursive: true }) !== undefined;
      if (isNew && permissions !== undefined) succeeds(() => chmodSync(folder, permissions));
    },
    undo(): void {
      if (isNew) rmdirSync(folder);
    },
  };
}

function removeEmptyFolders(root: string, folders: readonly Folder[]): void {
  for (const { path } of outermostFirst(folders).reverse()) {
    // Like git, spare the folder that the user's shell is in. Any that still holds something refuses by itself.
    if (join(root, path) !== process.cwd()) succeeds(() => rmdirSync(join(root, path)));
  }
}

function outermostFirst(folders: readonly Folder[]): Folder[] {
  return folders.toSorted((a, b) => a.path.length - b.path.length);
}

function notRestored({ path, backup }: Operation): Problem {
  return {
    code: "rollback-failed",
    message: `${path} could not be put back as it was.`,
    remedy: backup === undefined ? `Delete ${path}.` : `Its old contents are in ${backup}: move that file to ${path}.`,
  };
}
