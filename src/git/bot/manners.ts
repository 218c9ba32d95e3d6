import { Failure, type Problem } from "../../engine/problem.ts";
import type { FileDifference } from "../../engine/snapshot.ts";
import type { Forge, NewPullRequest, PullRequest } from "../forge/forge.ts";
import type { Remote, StoredCommit } from "../remote.ts";
import { digest, markedMessage, markOfCommit, readBody, type TextMark, writeBody } from "./marks.ts";

/** The pull request that a config calls for. With no commits, it calls for none. */
export interface Offer extends NewPullRequest {
  readonly baseCommit: string;
  /** Whether the remote has the branch. */
  readonly hasBranch: boolean;
  /** The digest of the config. */
  readonly config: string;
  readonly commits: readonly { readonly message: string; readonly differences: readonly FileDifference[] }[];
}

export interface Delivery {
  readonly status: "opened" | "updated" | "unchanged" | "closed";
  readonly summary: string;
  readonly pull?: PullRequest | undefined;
  readonly warnings?: readonly Problem[];
}

const NOT_NEEDED =
  "The codemods have nothing left to change on the base branch, so jsnipe is closing this pull request.";

/** Brings the branch and its pull request in line with an offer, and undoes nothing that a person did. */
export async function deliver(remote: Remote, forge: Forge, offer: Offer): Promise<Delivery> {
  const pulls = await forge.pullRequestsFrom(offer.branch);
  const open = pulls.find((pull) => pull.state === "open");
  if (offer.commits.length === 0) return withdraw(remote, forge, offer, open);
  const declined = open ? undefined : pulls.find((pull) => wasDeclined(pull, offer.config));
  if (declined) {
    const summary = `Someone closed #${declined.number}, so it stays closed until the config changes.`;
    return { status: "unchanged", summary, pull: declined };
  }
  const hasPushed = await pushIfNew(remote, offer, open);
  const mark: TextMark = { config: offer.config, title: digest(offer.title), isWithdrawn: false };
  if (!open) {
    const { pull, warnings } = await forge.create({
      ...offer,
      body: writeBody({ before: "", mark, text: offer.body, after: "" }),
    });
    return { status: "opened", summary: `Opened #${pull.number}.`, pull, warnings };
  }
  const isUpdated = (await updateText(forge, offer, open, mark)) || hasPushed;
  const summary = isUpdated ? `Updated #${open.number}.` : `#${open.number} is up to date.`;
  return { status: isUpdated ? "updated" : "unchanged", summary, pull: open };
}

function wasDeclined({ state, body }: PullRequest, config: string): boolean {
  const mark = readBody(body)?.mark;
  return state === "closed" && mark?.config === config && !mark.isWithdrawn;
}

async function pushIfNew(remote: Remote, offer: Offer, open: PullRequest | undefined): Promise<boolean> {
  const { branch, baseCommit: base, config } = offer;
  const tip = offer.hasBranch ? await remote.fetch(branch) : undefined;
  const mark = tip && markOfCommit(tip);
  // A commit that the base has is not lost with the branch.
  if (tip && !mark && !(await remote.isMerged(tip.id, base))) throw editedBranch(branch, tip, open);
  const commits = await remote.commit(
    base,
    offer.commits.map(({ message, differences }) => ({
      message: ({ tree, parent }) => markedMessage(message, { base, config }, tree, parent),
      differences,
    })),
  );
  const head = commits.at(-1);
  if (!head || (mark?.base === base && mark.config === config && tip?.tree === head.tree)) return false;
  await remote.push(head.id, branch, tip?.id);
  return true;
}

function editedBranch(branch: string, tip: StoredCommit, open: PullRequest | undefined): Failure {
  return new Failure("refused", {
    code: "branch-edited",
    message: `The branch ${branch}${open ? ` of #${open.number}` : ""} has a commit that jsnipe did not make, ${tip.id.slice(0, 12)}, so it stays as it is.`,
    remedy: "Merge it, or delete the branch to have it made afresh, or name another with --branch.",
  });
}

/** A body with no mark is a person's, and so is a title that differs from the one the bot last wanted. */
async function updateText(forge: Forge, offer: Offer, pull: PullRequest, mark: TextMark): Promise<boolean> {
  const old = readBody(pull.body);
  if (!old) return false;
  const title = digest(pull.title) === old.mark.title ? offer.title : pull.title;
  const body = writeBody({ ...old, mark, text: offer.body });
  if (title === pull.title && body === writeBody(old) && offer.base === pull.base) return false;
  await forge.update(pull, { title, body, base: offer.base });
  return true;
}

async function withdraw(remote: Remote, forge: Forge, offer: Offer, open: PullRequest | undefined): Promise<Delivery> {
  if (!open) return { status: "unchanged", summary: "Nothing to change." };
  const old = readBody(open.body);
  const isOwn = !offer.hasBranch || !!markOfCommit(await remote.fetch(offer.branch));
  // One that is open though withdrawn has been reopened by a person.
  if (!old || !isOwn || old.mark.isWithdrawn || open.base !== offer.base)
    return {
      status: "unchanged",
      summary: `Nothing to change. #${open.number} has a person's work in it, so it stays open.`,
      pull: open,
    };
  await forge.close(open, NOT_NEEDED, writeBody({ ...old, mark: { ...old.mark, isWithdrawn: true } }));
  return { status: "closed", summary: `Closed #${open.number}, which is no longer needed.`, pull: open };
}
