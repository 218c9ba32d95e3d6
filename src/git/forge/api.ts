import type { z } from "zod";
import type { ForgeAddress, NewPullRequest, PullRequest } from "./forge.ts";
import { type Patience, RequestFault } from "./transport.ts";

export type Connect = (address: ForgeAddress, token: string, patience: Patience) => ForgeApi;

/** What differs between the forges. A call that fails throws a `RequestFault`. */
export interface ForgeApi {
  /** Follows a renamed repository, so that the later calls go straight to it. */
  repository(): Promise<RepositoryApi>;
}

export interface RepositoryApi {
  readonly isArchived: boolean;
  readonly hasPullRequests: boolean;
  pullRequestsFrom(branch: string): Promise<PullRequest[]>;
  /** Looks up what the request needs, and changes nothing. */
  prepare(request: NewPullRequest, omit: ReportOmission): Promise<Creation>;
  edit(pull: PullRequest, changes: Changes): Promise<void>;
  /** What people wrote, oldest first. */
  comments(pull: PullRequest): Promise<string[]>;
  comment(pull: PullRequest, text: string): Promise<void>;
}

/** Reports what a pull request goes without, such as `the label "bug"`. */
export type ReportOmission = (what: string, reason: string | RequestFault) => void;

export interface Creation {
  send(): Promise<PullRequest>;
  /** Sets what the forge takes only in calls of their own. */
  finish?(pull: PullRequest): Promise<void>;
}

export interface Changes {
  readonly body: string;
  readonly title?: string;
  readonly base?: string;
  readonly state?: "closed";
}

export interface Page<Item> {
  readonly items: readonly Item[];
  readonly hasMore: boolean;
}

const MOST_PAGES = 2000;

/** Pages are asked for by number, so no request goes where a link says. */
export async function allPages<Item>(read: (page: number) => Promise<Page<Item>>): Promise<Item[]> {
  const all: Item[] = [];
  for (let page = 1; page <= MOST_PAGES; page++) {
    const { items, hasMore } = await read(page);
    all.push(...items);
    if (!hasMore || items.length === 0) return all;
  }
  throw new RequestFault({ kind: "unreadable" });
}

export function linksToNext(link: string | null | undefined): boolean {
  return /\brel="?next\b/.test(link ?? "");
}

/** A proxy's login page also comes with status 200. */
export function readAs<Value>(schema: z.ZodType<Value>, data: unknown): Value {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  throw new RequestFault({ kind: "unreadable" });
}

/** Does what a pull request can go without. */
export async function optionally<Value>(
  what: string,
  omit: ReportOmission,
  call: () => Promise<Value>,
): Promise<Value | undefined> {
  try {
    return await call();
  } catch (error) {
    if (!(error instanceof RequestFault)) throw error;
    omit(what, error);
    return undefined;
  }
}

/** On GitHub and Gitea, `owner/name` is a team. */
export function reviewRequest(reviewer: string): { reviewers: string[] } | { team_reviewers: string[] } {
  const slash = reviewer.indexOf("/");
  return slash < 0 ? { reviewers: [reviewer] } : { team_reviewers: [reviewer.slice(slash + 1)] };
}
