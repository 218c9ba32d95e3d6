import { Api } from "gitea-js";
import { z } from "zod";
import {
  allPages,
  type Connect,
  linksToNext,
  optionally,
  type ReportOmission,
  type RepositoryApi,
  readAs,
  reviewRequest,
} from "./api.ts";
import type { PullRequest } from "./forge.ts";
import { RequestFault, retryingFetch } from "./transport.ts";

/** Gitea's default for `WORK_IN_PROGRESS_PREFIXES`. */
const DRAFT_PREFIX = /^((wip:|\[wip\])\s*)+/i;

const repositorySchema = z.object({
  id: z.number(),
  full_name: z.string(),
  archived: z.boolean().default(false),
  has_pull_requests: z.boolean().default(true),
});
const pullSchema = z.object({
  number: z.number(),
  html_url: z.string(),
  state: z.enum(["open", "closed"]),
  merged: z.boolean().default(false),
  title: z.string(),
  body: z.string().nullish(),
  base: z.object({ ref: z.string() }),
  // Once a branch is deleted, `ref` is `refs/pull/7/head` and only the label still names it.
  head: z.object({ label: z.string(), repo_id: z.number() }),
});
const labelSchema = z.object({ id: z.number(), name: z.string() });
const commentsSchema = z.array(z.object({ body: z.string() }));

export const connect: Connect = ({ apiUrl, repository }, token, patience) => {
  const gitea = new Api<never>({
    baseUrl: apiUrl,
    // gitea-js leaves the type off a request for reviews, and Gitea reads only a body that has one.
    baseApiParams: { format: "json", headers: { authorization: `token ${token}`, "Content-Type": "application/json" } },
    customFetch: retryingFetch(apiUrl, patience),
  });
  return {
    async repository() {
      const [owner = "", name = ""] = repository.split("/");
      return repositoryApi(gitea, readAs(repositorySchema, (await gitea.repos.repoGet(owner, name)).data));
    },
  };
};

function repositoryApi({ repos, orgs }: Api<never>, found: z.infer<typeof repositorySchema>): RepositoryApi {
  const [owner = "", name = ""] = found.full_name.split("/").map(encodeURIComponent);

  async function labelIds(labels: readonly string[], omit: ReportOmission): Promise<number[]> {
    if (labels.length === 0) return [];
    const known = await optionally("its labels", omit, async () => {
      const own = await listed(labelSchema, (query) => repos.issueListLabels(owner, name, query));
      if (labels.every((label) => own.some((it) => it.name === label))) return own;
      // The owner may be a person, or an organization that the token may not read.
      const shared = listed(labelSchema, (query) => orgs.orgListLabels(owner, query));
      return [...own, ...(await shared.catch(noneAfter(403, 404)))];
    });
    if (known === undefined) return [];
    return labels.flatMap((label) => {
      const id = known.find((it) => it.name === label)?.id;
      if (id === undefined) omit(`the label "${label}"`, "The repository has no such label.");
      return id ?? [];
    });
  }

  return {
    isArchived: found.archived,
    hasPullRequests: found.has_pull_requests,
    async pullRequestsFrom(branch) {
      // There is no filter by branch, and the list of an empty repository is not found.
      const list = listed(pullSchema, (query) => repos.repoListPullRequests(owner, name, { ...query, state: "all" }));
      const pulls = await list.catch(noneAfter(404));
      return pulls.filter(({ head }) => head.label === branch && head.repo_id === found.id).map(pullOf);
    },
    async prepare({ title, body, base, branch, labels, reviewers, isDraft }, omit) {
      const fields = { title: titleOf(title, isDraft), body, base, head: branch, labels: await labelIds(labels, omit) };
      return {
        send: async () => pullOf(readAs(pullSchema, (await repos.repoCreatePullRequest(owner, name, fields)).data)),
        async finish(pull) {
          for (const reviewer of reviewers) {
            await optionally(`the reviewer "${reviewer}"`, omit, () =>
              repos.repoCreatePullReviewRequests(owner, name, pull.number, reviewRequest(reviewer)),
            );
          }
        },
      };
    },
    async edit(pull, changes) {
      const fields = { ...changes, title: changes.title && titleOf(changes.title, pull.isDraft) };
      readAs(pullSchema, (await repos.repoEditPullRequest(owner, name, pull.number, fields)).data);
    },
    async comments(pull) {
      const { data } = await repos.issueGetComments(owner, name, pull.number);
      return readAs(commentsSchema, data).map(({ body }) => body);
    },
    async comment(pull, body) {
      await repos.issueCreateComment(owner, name, pull.number, { body });
    },
  };
}

/** The server caps the size of a page as it likes, and some lists give only their total. */
function listed<Item>(
  schema: z.ZodType<Item>,
  read: (query: { page: number; limit: number }) => Promise<{ data: unknown; headers: Headers }>,
): Promise<Item[]> {
  let count = 0;
  return allPages(async (page) => {
    const { data, headers } = await read({ page, limit: 50 });
    const items = readAs(z.array(schema.nullable()), data);
    count += items.length;
    return {
      // A pull request that Gitea fails to load is listed as null.
      items: items.filter((item) => item !== null),
      hasMore: linksToNext(headers.get("link")) || count < Number(headers.get("x-total-count")),
    };
  });
}

function noneAfter(...statuses: number[]): (error: unknown) => never[] {
  return (error) => {
    if (error instanceof RequestFault && statuses.includes(error.status ?? 0)) return [];
    throw error;
  };
}

function titleOf(title: string, isDraft: boolean): string {
  return isDraft && !DRAFT_PREFIX.test(title) ? `WIP: ${title}` : title;
}

function pullOf(pull: z.infer<typeof pullSchema>): PullRequest {
  return {
    number: pull.number,
    url: pull.html_url,
    state: pull.merged ? "merged" : pull.state,
    title: pull.title.replace(DRAFT_PREFIX, ""),
    body: pull.body ?? "",
    base: pull.base.ref,
    isDraft: DRAFT_PREFIX.test(pull.title),
  };
}
