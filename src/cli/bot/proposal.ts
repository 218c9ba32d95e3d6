import type { Plan, RunObserver } from "../../engine/plan.ts";
import type { Problem } from "../../engine/problem.ts";
import type { Snapshot } from "../../engine/snapshot.ts";
import type { GivenAddress } from "../../git/forge/forge.ts";
import type { Repository } from "../../git/index.ts";
import type { Run } from "../run-codemods.ts";

/** What the flags and the config's `pr` say. Plain data with no secret in it, so that it can go through a queue. */
export interface PullOptions extends GivenAddress {
  readonly branch?: string | undefined;
  readonly base?: string | undefined;
  readonly title?: string | undefined;
  readonly labels?: readonly string[] | undefined;
  readonly reviewers?: readonly string[] | undefined;
  readonly draft?: boolean | undefined;
  readonly dryRun?: boolean | undefined;
}

/** What to run on the base, and how a reader of the pull request can do the same. */
export interface Job {
  readonly plan: Plan;
  /** The words after `jsnipe apply`. */
  readonly arguments: readonly string[];
  /** What the config adds to the flags. */
  readonly defaults: PullOptions;
}

export interface ProposalRequest {
  readonly repository: Repository;
  /** The name of one of its remotes. */
  readonly remote: string;
  readonly options: PullOptions;
  jobFor(base: Snapshot): Promise<Job>;
  observe?(plan: Plan): RunObserver & { close(): void };
}

export interface Proposal {
  /** "closed" is for one that is no longer needed; one that a person closed is "unchanged". */
  readonly status: "opened" | "updated" | "unchanged" | "closed" | "dry-run";
  /** What happened and why, as a sentence. */
  readonly summary: string;
  readonly branch: string;
  readonly base: string;
  readonly pull: { readonly number: number; readonly url: string } | undefined;
  /** Absent where nothing would change. */
  readonly text: { readonly title: string; readonly body: string } | undefined;
  readonly run: Run;
  readonly warnings: readonly Problem[];
}
