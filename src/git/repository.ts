import type { FileDifference, Snapshot } from "../engine/snapshot.ts";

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
}

export interface OpenOptions {
  /** By default native where there is a `git` executable, else embedded. */
  readonly backend?: Backend | undefined;
}
