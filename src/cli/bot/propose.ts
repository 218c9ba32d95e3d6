import { Failure } from "../../engine/problem.ts";
import { deliver } from "../../git/bot/manners.ts";
import { checkBranchName } from "../../git/branch.ts";
import type { Forge } from "../../git/forge/forge.ts";
import { credentialsFor, locateForge, openForge, optionalTokenFor, tokenFor } from "../../git/forge/index.ts";
import type { Remote, RemoteBranches } from "../../git/remote.ts";
import { runObserved } from "../run-codemods.ts";
import { didYouMean } from "../suggestion.ts";
import { fingerprintOf } from "./fingerprint.ts";
import type { Proposal, ProposalRequest, PullOptions } from "./proposal.ts";
import { bodyOf, titleOf } from "./text.ts";

/** Runs a job on a remote's base branch, and opens, updates or closes the pull request for it. */
export async function propose(request: ProposalRequest): Promise<Proposal> {
  const { repository, options } = request;
  const { remote, forge } = await connect(await repository.remote(request.remote), options);
  const branches = await remote.branches();
  const base = baseOf(branches, remote, options.base, request.remote);
  const baseCommit = (await remote.fetch(base)).id;
  const snapshot = await repository.commitSnapshot(baseCommit);
  const { plan, defaults, arguments: words } = await request.jobFor(snapshot);
  const branch = options.branch ?? defaults.branch ?? "jsnipe/codemods";
  checkOwnBranch(branch, base, branches);

  const run = await runObserved(snapshot, plan, request.observe?.(plan));
  const steps = run.files.length > 0 ? run.outcome.steps.filter((step) => step.differences.length > 0) : [];
  const text = { title: (options.title ?? defaults.title)?.trim() || titleOf(steps), body: bodyOf(run, words) };
  const common = { branch, base, run, text: steps.length > 0 ? text : undefined };
  if (!forge) {
    const summary =
      steps.length > 0 ? `This would be proposed from ${branch} to ${base}. Nothing was pushed.` : "Nothing to change.";
    return { ...common, status: "dry-run", summary, pull: undefined, warnings: run.warnings };
  }
  const {
    status,
    summary,
    pull,
    warnings = [],
  } = await deliver(remote, forge, {
    ...text,
    branch,
    base,
    baseCommit,
    hasBranch: branches.tips.has(branch),
    config: fingerprintOf(plan),
    commits: steps.map(({ entry, title, differences }) => ({ message: entry.message ?? title, differences })),
    labels: options.labels ?? defaults.labels ?? [],
    reviewers: options.reviewers ?? defaults.reviewers ?? [],
    isDraft: options.draft ?? defaults.draft ?? false,
  });
  return {
    ...common,
    status,
    summary,
    pull: pull && { number: pull.number, url: pull.url },
    warnings: [...warnings, ...run.warnings],
  };
}

/** A dry run asks no forge, and uses a token for git only if there is one. */
async function connect(remote: Remote, options: PullOptions): Promise<{ remote: Remote; forge?: Forge }> {
  if (!options.dryRun) {
    const address = locateForge(remote.url, options);
    const token = tokenFor(address);
    const forge = await openForge(address, token);
    await forge.check();
    return { remote: remote.using(credentialsFor(address, remote.url, token)), forge };
  }
  try {
    const address = locateForge(remote.url, options);
    const token = optionalTokenFor(address);
    return { remote: remote.using(token === undefined ? undefined : credentialsFor(address, remote.url, token)) };
  } catch (error) {
    if (error instanceof Failure) return { remote };
    throw error;
  }
}

function baseOf(
  { tips, defaultBranch }: RemoteBranches,
  { url }: Remote,
  given: string | undefined,
  remoteName: string,
): string {
  if (tips.size === 0) {
    throw new Failure("usage", {
      code: "empty-repository",
      message: `${url} is empty, so there is nothing to start from.`,
      remedy: "Push a first commit to it.",
    });
  }
  const wanted = given ?? defaultBranch ?? "";
  const short = [`${remoteName}/`, "refs/heads/"]
    .filter((prefix) => wanted.startsWith(prefix))
    .map((prefix) => wanted.slice(prefix.length));
  const base = [wanted, ...short].find((name) => tips.has(name));
  if (base !== undefined) return base;
  throw new Failure("usage", {
    code: "unknown-ref",
    message: given === undefined ? `${url} has no default branch.` : `${url} has no branch ${given}.`,
    remedy: didYouMean(wanted, [...tips.keys()], "Name one of its branches with --base."),
  });
}

function checkOwnBranch(branch: string, base: string, { defaultBranch }: RemoteBranches): void {
  checkBranchName(branch);
  if (branch !== base && branch !== defaultBranch) return;
  throw new Failure("usage", {
    code: "invalid-branch-name",
    message: `${branch} is the ${branch === base ? "base" : "default"} branch, and the bot needs a branch of its own.`,
    remedy: "Name another with --branch.",
  });
}
