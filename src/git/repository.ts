import type { Problem } from "../engine/problem.ts";
import type { FileDifference, Snapshot } from "../engine/snapshot.ts";
import type { Remote } from "./remote.ts";

export type Backend = "native" | "embedded";

export interface NewCommit {
  readonly message: string;
  /** Against the commit before, with the bytes as `commitSnapshot` gives them. */
  readonly differences: readonly FileDifference[];
}

export interface BranchTarget {
  /** The short name, without `refs/heads/`. */
  readonly branch: string;
  /** Whether an existing branch may be replaced. One that is checked out never is. */
  readonly force: boolean;
}

export interface BranchRequest extends BranchTarget {
  /** The id of the first commit's parent, from `resolve`. */
  readonly base: string;
  readonly commits: readonly NewCommit[];
}

/** The index of the commit that is being made. */
export interface Staging {
  readonly snapshot: Snapshot;
  /** The files of the snapshot that differ from `HEAD`; all of them before the first commit. */
  readonly paths: readonly string[];
  /** Makes changes to the snapshot in the index and in the working tree, where unstaged edits stay; or in neither. */
  stage(differences: readonly FileDifference[]): Promise<StagingReport>;
}

export interface StagingReport {
  readonly warnings: readonly Problem[];
  /** Whether the index is now the same as `HEAD`. */
  readonly isEmpty: boolean;
}

/** A git repository. Whatever goes wrong is thrown as a `Failure`. */
export interface Repository {
  readonly backend: Backend;
  /** The working tree's real, absolute path; absent in a bare repository. */
  readonly root: string | undefined;
  /** Absolute. A linked worktree has its own. */
  readonly gitDirectory: string;
  /** The files that git tracks or would track, as they are on disk, and ignored Java sources as generated files. */
  workingTree(): Promise<Snapshot>;
  /** What is staged. */
  index(): Promise<Snapshot>;
  staging(): Promise<Staging>;
  /** Absolute: where git looks for hooks, after `core.hooksPath`. It need not exist. */
  hooksFolder(): string;
  /** The working tree, and the paths in it that differ from the merge base of `HEAD` and the ref. */
  changesSince(ref: string): Promise<{ readonly snapshot: Snapshot; readonly paths: readonly string[] }>;
  /** The id of the commit that a branch, a tag, an id or the like names. */
  resolve(ref: string): Promise<string>;
  commitSnapshot(id: string): Promise<Snapshot>;
  /** Throws what `commitToBranch` would about the branch and the identity, before any work is spent. */
  checkBranch(target: BranchTarget): Promise<void>;
  /**
   * Makes one commit for each item, points the branch at the last, and gives their ids. With no items it writes
   * nothing. The working tree, the index and `HEAD` stay as they are.
   */
  commitToBranch(request: BranchRequest): Promise<readonly string[]>;
  remote(name: string): Promise<Remote>;
}

export interface OpenOptions {
  /** By default native where there is a `git` executable, else embedded. */
  readonly backend?: Backend | undefined;
  /** Whether the working tree's snapshot keeps a cache in the git directory. */
  readonly hasCache?: boolean | undefined;
}
