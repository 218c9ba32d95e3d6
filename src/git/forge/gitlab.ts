import { posix } from "node:path";
import { MergeRequestNotes, MergeRequests, Projects, Users } from "@gitbeaker/core";
import { createRequesterFn } from "@gitbeaker/requester-utils";
import { z } from "zod";
import { allPages, type Connect, optionally, type RepositoryApi, readAs } from "./api.ts";
import type { PullRequest } from "./forge.ts";
import { jsonOf, type Patience, retryingFetch } from "./transport.ts";

const DRAFT_PREFIX = /^(\s*(draft:|\[draft\]|\(draft\))\s*)+/i;

const projectSchema = z.object({
  id: z.number(),
  archived: z.boolean().default(false),
  merge_requests_enabled: z.boolean().default(true),
});
const mergeRequestSchema = z.object({
  iid: z.number(),
  web_url: z.string(),
  state: z.enum(["opened", "locked", "closed", "merged"]),
  title: z.string(),
  description: z.string().nullish(),
  source_branch: z.string(),
  target_branch: z.string(),
  source_project_id: z.number().nullish(),
  reviewers: z.array(z.object({ id: z.number() })).nullish(),
});
const notesSchema = z.array(z.object({ body: z.string(), system: z.boolean().default(false) }));
const usersSchema = z.array(z.object({ id: z.number() }));
const requestSchema = z.object({
  prefixUrl: z.string(),
  method: z.string(),
  headers: z.record(z.string(), z.string()),
  searchParams: z.string().optional(),
  body: z.string().optional(),
});
const bodySchema = z.union([z.record(z.string(), z.unknown()), z.array(z.record(z.string(), z.unknown()))]);

interface Gitbeaker {
  readonly projects: Projects;
  readonly mergeRequests: MergeRequests;
  readonly notes: MergeRequestNotes;
  readonly users: Users;
}

export const connect: Connect = ({ apiUrl, repository }, token, patience) => {
  const gitlab = gitbeakerFor(apiUrl, token, patience);
  return {
    repository: async () => repositoryApi(gitlab, readAs(projectSchema, await gitlab.projects.show(repository))),
  };
};

/** The requester of `@gitbeaker/rest` would repeat a POST after a 502, and take the token along any redirect. */
function gitbeakerFor(apiUrl: string, token: string, patience: Patience): Gitbeaker {
  const send = retryingFetch(apiUrl, patience);
  const requesterFn = createRequesterFn(
    async (_resource, request) => request,
    async (endpoint, request) => {
      const { prefixUrl, searchParams, ...init } = requestSchema.parse(request);
      // Gitbeaker takes a host and adds the rest, but an API's root may be anywhere.
      const path = posix.join(prefixUrl.replace(/^\/api\/v4/, ""), endpoint);
      const response = await send(`${apiUrl}${path}${searchParams ? `?${searchParams}` : ""}`, init);
      const body = readAs(bodySchema, await jsonOf(response));
      return { body, status: response.status, headers: Object.fromEntries(response.headers) };
    },
  );
  const options = { host: "", token, requesterFn, queryTimeout: null, rateLimits: {} };
  return {
    projects: new Projects(options),
    mergeRequests: new MergeRequests(options),
    notes: new MergeRequestNotes(options),
    users: new Users(options),
  };
}

function repositoryApi(
  { mergeRequests, notes, users }: Gitbeaker,
  found: z.infer<typeof projectSchema>,
): RepositoryApi {
  const projectId = found.id;
  return {
    isArchived: found.archived,
    hasPullRequests: found.merge_requests_enabled,
    async pullRequestsFrom(sourceBranch) {
      const all = await allPages(async (page) => {
        const query = { projectId, sourceBranch, perPage: 100, page };
        const { data, paginationInfo } = await mergeRequests.all({ ...query, showExpanded: true });
        return { items: readAs(z.array(mergeRequestSchema), data), hasMore: Boolean(paginationInfo.next) };
      });
      return all.filter((it) => it.source_branch === sourceBranch && it.source_project_id === projectId).map(pullOf);
    },
    async prepare({ title, body, base, branch, labels, reviewers, isDraft }, omit) {
      const ids = new Map<number, string>();
      for (const username of reviewers) {
        const what = `the reviewer "${username}"`;
        const named = await optionally(what, omit, async () => readAs(usersSchema, await users.all({ username })));
        if (named?.[0]) ids.set(named[0].id, what);
        else if (named) omit(what, "There is no such user.");
      }
      const usable = labels.filter((label) => !label.includes(","));
      for (const label of labels) {
        if (label.includes(",")) omit(`the label "${label}"`, "GitLab's labels cannot hold a comma.");
      }
      return {
        async send() {
          const reply = await mergeRequests.create(projectId, branch, base, titleOf(title, isDraft), {
            description: body,
            ...(usable.length > 0 && { labels: usable.join(",") }),
            ...(ids.size > 0 && { reviewerIds: [...ids.keys()] }),
          });
          const created = readAs(mergeRequestSchema, reply);
          for (const [id, what] of ids) {
            if (created.reviewers?.some((reviewer) => reviewer.id === id) !== false) continue;
            omit(what, "GitLab takes only those who can read the project, and only one on its free plan.");
          }
          return pullOf(created);
        },
      };
    },
    async edit(pull, { title, body, base, state }) {
      await mergeRequests.edit(projectId, pull.number, {
        description: body,
        ...(title !== undefined && { title: titleOf(title, pull.isDraft) }),
        ...(base !== undefined && { targetBranch: base }),
        ...(state === "closed" && { stateEvent: "close" }),
      });
    },
    async comments(pull) {
      const all = await allPages(async (page) => {
        const query = { perPage: 100, page };
        const reply = await notes.all(projectId, pull.number, { ...query, sort: "asc", showExpanded: true });
        return { items: readAs(notesSchema, reply.data), hasMore: Boolean(reply.paginationInfo.next) };
      });
      return all.filter((note) => !note.system).map((note) => note.body);
    },
    async comment(pull, text) {
      await notes.create(projectId, pull.number, text);
    },
  };
}

function titleOf(title: string, isDraft: boolean): string {
  return isDraft && !DRAFT_PREFIX.test(title) ? `Draft: ${title}` : title;
}

function pullOf(request: z.infer<typeof mergeRequestSchema>): PullRequest {
  return {
    number: request.iid,
    url: request.web_url,
    // One is locked for the moment in which it is being merged.
    state: request.state === "opened" || request.state === "locked" ? "open" : request.state,
    title: request.title.replace(DRAFT_PREFIX, ""),
    body: request.description ?? "",
    base: request.target_branch,
    isDraft: DRAFT_PREFIX.test(request.title),
  };
}
