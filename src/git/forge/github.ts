import type { Octokit } from "@octokit/core";
import { z } from "zod";
import { allPages, type Connect, linksToNext, optionally, type RepositoryApi, readAs, reviewRequest } from "./api.ts";
import type { PullRequest } from "./forge.ts";
import { octokitFor } from "./octokit.ts";
import { wordsOf } from "./problems.ts";
import { RequestFault } from "./transport.ts";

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
  merged_at: z.string().nullish(),
  title: z.string(),
  body: z.string().nullish(),
  draft: z.boolean().nullish(),
  base: z.object({ ref: z.string() }),
  // A fork that has been deleted leaves no repository.
  head: z.object({ ref: z.string(), repo: z.object({ id: z.number() }).nullish() }),
});
const commentsSchema = z.array(z.object({ body: z.string().default("") }));

/** For the calls that would do their work twice if the retry plugin repeated them. */
const once = (): { request: { retries: number } } => ({ request: { retries: 0 } });

export const connect: Connect = ({ apiUrl, repository }, token, patience) => {
  const octokit = octokitFor(apiUrl, token, patience);
  return {
    async repository() {
      const [owner = "", repo = ""] = repository.split("/");
      const { data } = await octokit.request("GET /repos/{owner}/{repo}", { owner, repo });
      return repositoryApi(octokit, readAs(repositorySchema, data));
    },
  };
};

function repositoryApi({ request }: Octokit, found: z.infer<typeof repositorySchema>): RepositoryApi {
  const [owner = "", repo = ""] = found.full_name.split("/");
  const issue = (pull: PullRequest): { owner: string; repo: string; issue_number: number } => ({
    owner,
    repo,
    issue_number: pull.number,
  });
  return {
    isArchived: found.archived,
    hasPullRequests: found.has_pull_requests,
    async pullRequestsFrom(branch) {
      const pulls = await allPages(async (page) => {
        const { data, headers } = await request("GET /repos/{owner}/{repo}/pulls", {
          owner,
          repo,
          head: `${owner}:${branch}`,
          state: "all",
          per_page: 100,
          page,
        });
        return { items: readAs(z.array(pullSchema), data), hasMore: linksToNext(headers.link) };
      });
      return pulls.filter(({ head }) => head.ref === branch && head.repo?.id === found.id).map(pullOf);
    },
    async prepare({ title, body, base, branch, labels, reviewers, isDraft }, omit) {
      let draft = isDraft;
      async function send(): Promise<PullRequest> {
        try {
          const fields = { owner, repo, title, body, base, head: branch, draft };
          const { data } = await request("POST /repos/{owner}/{repo}/pulls", { ...fields, ...once() });
          return pullOf(readAs(pullSchema, data));
        } catch (error) {
          if (!draft || !isLackOfDrafts(error)) throw error;
          draft = false;
          omit("the mark of a draft", "The repository's plan has no drafts.");
          return send();
        }
      }
      async function finish(pull: PullRequest): Promise<void> {
        if (labels.length > 0) {
          await optionally("its labels", omit, () =>
            request("POST /repos/{owner}/{repo}/issues/{issue_number}/labels", { ...issue(pull), labels: [...labels] }),
          );
        }
        // One at a time, since GitHub takes none of them if one cannot review.
        for (const reviewer of reviewers) {
          await optionally(`the reviewer "${reviewer}"`, omit, () =>
            request("POST /repos/{owner}/{repo}/pulls/{pull_number}/requested_reviewers", {
              owner,
              repo,
              pull_number: pull.number,
              ...reviewRequest(reviewer),
            }),
          );
        }
      }
      return { send, finish };
    },
    async edit(pull, changes) {
      const fields = { owner, repo, pull_number: pull.number, ...changes };
      readAs(pullSchema, (await request("PATCH /repos/{owner}/{repo}/pulls/{pull_number}", fields)).data);
    },
    comments: (pull) =>
      allPages(async (page) => {
        const fields = { ...issue(pull), per_page: 100, page };
        const { data, headers } = await request("GET /repos/{owner}/{repo}/issues/{issue_number}/comments", fields);
        return { items: readAs(commentsSchema, data).map(({ body }) => body), hasMore: linksToNext(headers.link) };
      }),
    async comment(pull, body) {
      await request("POST /repos/{owner}/{repo}/issues/{issue_number}/comments", { ...issue(pull), body, ...once() });
    },
  };
}

function isLackOfDrafts(error: unknown): boolean {
  if (!(error instanceof RequestFault) || error.outcome.kind !== "reply") return false;
  return error.status === 422 && /draft pull requests are not supported/i.test(wordsOf(error.outcome.data));
}

function pullOf(pull: z.infer<typeof pullSchema>): PullRequest {
  return {
    number: pull.number,
    url: pull.html_url,
    state: pull.merged_at ? "merged" : pull.state,
    title: pull.title,
    body: pull.body ?? "",
    base: pull.base.ref,
    isDraft: pull.draft ?? false,
  };
}
