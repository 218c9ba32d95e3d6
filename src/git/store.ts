import type { FileDifference, FileMode, FileVersion } from "../engine/snapshot.ts";
import type { Selection } from "./disk/walk.ts";
import type { Identities } from "./identity.ts";
import type { LooseCommit } from "./remote.ts";
import type { Backend } from "./repository.ts";
import type { Transport } from "./transfer/transport.ts";

/** A file in a commit or in the index. */
export interface StoredFile {
  readonly path: string;
  readonly mode: FileMode;
  readonly id: string;
}

export interface IndexEntry extends StoredFile {
  /** A sparse checkout may leave a `skip-worktree` file off the disk; an unmerged one has an entry for each side. */
  readonly state: "merged" | "unmerged" | "skip-worktree";
}

export interface Blobs {
  fetch(files: readonly StoredFile[]): void;
  read(file: StoredFile): Buffer;
}

/** A commit as a change to its parent's tree: the removals come first. */
export interface TreeChange {
  readonly message: LooseCommit["message"];
  readonly removed: readonly string[];
  readonly written: readonly FileVersion[];
}

/** A change to the index that has been checked, and whose contents are stored. */
export interface IndexChange {
  write(): void;
}

/** The `text` attribute of gitattributes(5), after `eol` has had its say. */
export type TextAttribute = "set" | "unset" | "auto" | "unspecified";

/** The value of a git config key, which is given in lower case. */
export type GitConfig = (key: string) => string | undefined;

export interface Location {
  readonly root: string | undefined;
  readonly gitDirectory: string;
  /** Where the objects and branches are, which all worktrees share. */
  readonly commonDirectory: string;
}

/** What a backend provides. Every rule that users can see is built on this once, for both. */
export interface Store extends Location {
  readonly backend: Backend;
  readonly config: GitConfig;
  /** The index, and which files on disk git tracks or would track. */
  workingFiles(root: string): { readonly entries: readonly IndexEntry[]; readonly selection: Selection };
  /** The index, without the entries of `git add --intent-to-add`. */
  stagedFiles(): readonly IndexEntry[];
  /** The paths at which the index differs from `HEAD`, deleted ones too. */
  stagedPaths(): Promise<readonly string[]>;
  prepareStaging(differences: readonly FileDifference[]): IndexChange;
  /** The bytes that a checkout would write for the file, after line ends and filters. */
  checkedOut(file: FileVersion): Buffer;
  hooksFolder(): string;
  committedFiles(commit: string): Promise<readonly StoredFile[]>;
  blobs(files: readonly StoredFile[], isStaged?: boolean): Promise<Blobs>;
  resolve(ref: string): Promise<string | undefined>;
  /** The best common ancestor of two commits, if they have any. */
  mergeBase(first: string, second: string): Promise<string | undefined>;
  /** The short name of every branch. */
  branches(): Promise<readonly string[]>;
  /** The short names of the branches that a worktree's `HEAD` points to. */
  checkedOutBranches(): readonly string[];
  textAttributes(commit: string, paths: readonly string[]): Promise<ReadonlyMap<string, TextAttribute>>;
  /** Throws where this backend could not make the commits that git would. */
  checkCanCommit(identities: Identities): void;
  writeCommits(base: string, changes: readonly TreeChange[], identities: Identities): Promise<readonly string[]>;
  /** The headers and the message, as stored. */
  commitObject(id: string): Promise<Buffer>;
  transport(remote: string): Promise<Transport>;
  /** Moves the branch only if it is still at `expected`, or still absent. */
  moveBranch(branch: string, id: string, expected: string | undefined): Promise<"moved" | "stale" | "locked">;
}

export const octalModes: Readonly<Record<FileMode, string>> = {
  regular: "100644",
  executable: "100755",
  symlink: "120000",
  submodule: "160000",
};

export function modeFromOctal(octal: string): FileMode {
  if (octal === octalModes.symlink) return "symlink";
  if (octal === octalModes.submodule) return "submodule";
  return octal === octalModes.executable ? "executable" : "regular";
}

export function isTrue(value: string | undefined): boolean {
  return value !== undefined && !/^(false|no|off|0|)$/i.test(value);
}
