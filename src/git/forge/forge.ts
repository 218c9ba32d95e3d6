import type { Problem } from "../../engine/problem.ts";

export const FORGE_KINDS = ["github", "gitlab", "gitea"] as const;
export type ForgeKind = (typeof FORGE_KINDS)[number];

/** Where a repository's API is. */
export interface ForgeAddress {
  readonly kind: ForgeKind;
  /** The API's root, with no slash at the end. */
  readonly apiUrl: string;
  /** `owner/name`, with any subgroups in between. */
  readonly repository: string;
}

/** What the command line says of an address; the rest comes from the remote's URL. */
export type GivenAddress = { readonly [Key in keyof ForgeAddress]?: ForgeAddress[Key] | undefined };

export interface PullRequest {
  /** As people see it. */
  readonly number: number;
  readonly url: string;
  readonly state: "open" | "closed" | "merged";
  /** Without the prefix by which a forge marks a draft. */
  readonly title: string;
  readonly body: string;
  readonly base: string;
  readonly isDraft: boolean;
}

export interface PullRequestText {
  readonly title: string;
  readonly body: string;
  readonly base: string;
}

export interface NewPullRequest extends PullRequestText {
  readonly branch: string;
  readonly labels: readonly string[];
  readonly reviewers: readonly string[];
  readonly isDraft: boolean;
}

/** One repository on a forge. Whatever goes wrong is thrown as a `Failure`, which never holds the token. */
export interface Forge {
  /** Throws where the token is rejected, or the repository is not there or is archived. */
  check(): Promise<void>;
  /** Those from this repository's own branch of that name, in any state, newest first. */
  pullRequestsFrom(branch: string): Promise<PullRequest[]>;
  /** Gives the open one where there is one by now. A label or a reviewer that cannot be set is a warning. */
  create(request: NewPullRequest): Promise<{ readonly pull: PullRequest; readonly warnings: readonly Problem[] }>;
  /** A draft stays a draft. */
  update(pull: PullRequest, text: PullRequestText): Promise<void>;
  /** Leaves the note as a comment, then closes the pull request and gives it this body in one call. */
  close(pull: PullRequest, note: string, body: string): Promise<void>;
}

/** A token for git over HTTP, and the only origin that may be sent it. */
export interface Credentials {
  readonly origin: string;
  readonly username: string;
  readonly token: string;
}
