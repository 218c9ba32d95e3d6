export type FileMode = "regular" | "executable" | "symlink" | "submodule";

/** An immutable set of files. Paths are relative to its root, with `/` between folders. */
export interface Snapshot {
  /** Every file, links and submodules included, in a stable order. */
  paths(): readonly string[];
  /** Absent where there is no such file. */
  mode(path: string): FileMode | undefined;
  /** The bytes of a regular or executable file, the same on every call. Links are never followed. */
  read(path: string): Buffer;
  /** Like `read`, but keeps nothing in memory: the bytes last only until the next call of either. */
  glance?(path: string): Buffer;
  /** Says that these files are about to be read, so that a store can fetch them in one go. */
  prefetch(paths: readonly string[]): void;
  /** Whether git ignores the file: such a file is generated, so it is read for its types and never edited. */
  isGenerated(path: string): boolean;
  /** Whether something outside the snapshot, such as an ignored file or a folder, has the path on disk. */
  isObstructed(path: string): boolean;
  readonly cache?: SnapshotCache | undefined;
}

/** A place for what one run has learnt of the files, so that the next need not read them. It may be lost at any time. */
export interface SnapshotCache {
  /** Differs whenever the file's bytes do. Absent where that cannot be promised. */
  stampOf(path: string): string | undefined;
  read(): Buffer | undefined;
  write(bytes: Buffer): void;
}

/** Bytes `[oldStart, oldEnd)` of a file became bytes `[newStart, newEnd)`. */
export interface Splice {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

export interface FileVersion {
  readonly path: string;
  readonly mode: FileMode;
  readonly bytes: Buffer;
}

/** What became of one file between two snapshots: it was created, deleted, moved, edited, or moved and edited. */
export interface FileDifference {
  readonly before: FileVersion | undefined;
  readonly after: FileVersion | undefined;
  /** In order. Every byte outside them is the same on both sides. */
  readonly splices: readonly Splice[];
}

export function isFileMode(mode: FileMode | undefined): mode is "regular" | "executable" {
  return mode === "regular" || mode === "executable";
}
