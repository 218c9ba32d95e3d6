import { Failure, type Problem } from "../../engine/problem.ts";
import type { Creation, ForgeApi, RepositoryApi } from "./api.ts";
import type { Forge, ForgeAddress, NewPullRequest, PullRequest } from "./forge.ts";
import { archived, notFound, omission, problemOf, pullRequestsOff } from "./problems.ts";
import { awaitsRetry, type Patience, RequestFault } from "./transport.ts";

/** What is the same on every forge: nothing is created twice, and each fault gets its message. */
export function forgeOver(api: ForgeApi, address: ForgeAddress, token: string, patience: Patience): Forge {
  let known: RepositoryApi | undefined;

  async function doing<Result>(action: string, work: (repository: RepositoryApi) => Promise<Result>): Promise<Result> {
    try {
      known ??= await api.repository();
      return await work(known);
    } catch (error) {
      if (!(error instanceof RequestFault)) throw error;
      const isMissing = known === undefined && error.status === 404;
      throw new Failure("environment", isMissing ? notFound(address) : problemOf(error, action, address, token));
    }
  }

  return {
    check: () =>
      doing("read the settings", async ({ isArchived, hasPullRequests }) => {
        if (isArchived) throw new Failure("environment", archived(address));
        if (!hasPullRequests) throw new Failure("environment", pullRequestsOff(address));
      }),
    pullRequestsFrom: (branch) => doing("list pull requests", (repository) => newestFirst(repository, branch)),
    create: (request) =>
      doing("open a pull request", async (repository) => {
        const warnings: Problem[] = [];
        const reviewers = request.reviewers.map((name) => name.replace(/^@/, ""));
        const creation = await repository.prepare({ ...request, reviewers }, (what, reason) => {
          const text = typeof reason === "string" ? reason : problemOf(reason, "set it", address, token).message;
          warnings.push(omission(what, text));
        });
        return { pull: await createOnce(repository, creation, request, patience), warnings };
      }),
    update: (pull, { title, body, base }) =>
      doing("update a pull request", (repository) =>
        repository.edit(pull, base === pull.base ? { title, body } : { title, body, base }),
      ),
    close: (pull, note, body) =>
      doing("close a pull request", async (repository) => {
        await commentOnce(repository, pull, note, patience);
        await repository.edit(pull, { body, state: "closed" });
      }),
  };
}

async function newestFirst(repository: RepositoryApi, branch: string): Promise<PullRequest[]> {
  // One that is opened meanwhile pushes another onto the next page, where it is seen again.
  const pulls = new Map((await repository.pullRequestsFrom(branch)).map((pull) => [pull.number, pull]));
  return [...pulls.values()].sort((a, b) => b.number - a.number);
}

async function createOnce(
  repository: RepositoryApi,
  creation: Creation,
  { branch, base }: NewPullRequest,
  patience: Patience,
): Promise<PullRequest> {
  let mayBeOurs = false;
  for (let attempt = 1; ; attempt++) {
    let pull: PullRequest | undefined;
    try {
      pull = await creation.send();
    } catch (error) {
      // That one exists is 422 on GitHub, and 409 on the others.
      if (!(error instanceof RequestFault && (error.isUndecided || error.status === 409 || error.status === 422))) {
        throw error;
      }
      mayBeOurs ||= error.isUndecided;
      const willRetry = await awaitsRetry(error, attempt, patience);
      pull = (await newestFirst(repository, branch)).find((found) => found.state === "open" && found.base === base);
      if (pull === undefined && willRetry) continue;
      if (pull === undefined) throw error;
      if (!mayBeOurs) return pull;
    }
    await creation.finish?.(pull);
    return pull;
  }
}

/** The note is already the last comment after a lost reply, or after a run that stopped before it could close. */
async function commentOnce(
  repository: RepositoryApi,
  pull: PullRequest,
  note: string,
  patience: Patience,
): Promise<void> {
  const isNote = (comment: string): boolean => comment.trim() === note.trim();
  const before = await repository.comments(pull);
  if (before.slice(-1).some(isNote)) return;
  for (let attempt = 1; ; attempt++) {
    try {
      return await repository.comment(pull, note);
    } catch (error) {
      if (!(await awaitsRetry(error, attempt, patience))) throw error;
      if ((await repository.comments(pull)).filter(isNote).length > before.filter(isNote).length) return;
    }
  }
}
