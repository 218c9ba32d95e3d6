import type { FileDifference } from "../engine/snapshot.ts";
import type { Credentials } from "./forge/forge.ts";

export interface RemoteBranches {
  /** None in an empty repository. */
  readonly defaultBranch: string | undefined;
  /** The commit of each branch, by its short name. */
  readonly tips: ReadonlyMap<string, string>;
}

export interface StoredCommit {
  readonly id: string;
  readonly tree: string;
  readonly parents: readonly string[];
  /** Exactly as stored. */
  readonly message: string;
}

export interface LooseCommit {
  /** Stored exactly as given. */
  message(ids: { readonly tree: string; readonly parent: string }): string;
  /** Against the commit before. */
  readonly differences: readonly FileDifference[];
}

/** Another repository, as reached from this one. No local branch, index or file changes, and no hook runs. */
export interface Remote {
  /** Without any user name or password that the configured one has. */
  readonly url: string;
  /** The same remote, with the token for requests to the credentials' origin. */
  using(credentials: Credentials | undefined): Remote;
  branches(): Promise<RemoteBranches>;
  /** Brings a branch's last commit here, with its files. A shallow repository stays shallow, and a full one full. */
  fetch(branch: string): Promise<StoredCommit>;
  /** Whether the history that is here shows the first commit to be the second or an ancestor of it. */
  isMerged(commit: string, into: string): Promise<boolean>;
  /** Writes commits on top of a base, with no ref to them. Where git has no identity, they are by jsnipe. */
  commit(base: string, commits: readonly LooseCommit[]): Promise<StoredCommit[]>;
  /** Points the branch at a commit, only if it is still at `lease`, or is still absent where there is none. */
  push(commit: string, branch: string, lease: string | undefined): Promise<void>;
}
