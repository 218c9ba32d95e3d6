import { type Dialect, type LoggedRequest, paged, type Reply, repositoryNamed, routeOf, type Site } from "./dialect.ts";
import type { HostedRepository, StoredPull } from "./repository.ts";

const DRAFT = /^\s*(draft:|\[draft\]|\(draft\))/i;
const error = (status: number, message: unknown): Reply => ({ status, body: { message } });
const user = (site: Site, username: string) => ({ id: 100 + site.users.indexOf(username), username, state: "active" });
const stateOf = (pull: StoredPull) => (pull.state === "open" ? "opened" : pull.state);

function page(site: Site, request: LoggedRequest, items: unknown[]): Reply {
  const { headers, body, page, last, size } = paged(site, request, "per_page", items);
  const counts = { "x-page": `${page}`, "x-per-page": `${size}`, "x-next-page": page < last ? `${page + 1}` : "" };
  return { status: 200, headers: { ...headers, ...counts }, body };
}

function mergeRequestJson(site: Site, repository: HostedRepository, pull: StoredPull) {
  return {
    id: 5000 + pull.number,
    iid: pull.number,
    project_id: repository.id,
    source_project_id: repository.id + (pull.fork ? 9000 : 0),
    target_project_id: repository.id,
    web_url: `${site.origin}/${repository.name}/-/merge_requests/${pull.number}`,
    state: stateOf(pull),
    title: pull.title,
    description: pull.body || null,
    draft: DRAFT.test(pull.title),
    source_branch: pull.branch,
    target_branch: pull.base,
    labels: pull.labels,
    reviewers: pull.reviewers.map((name) => user(site, name)),
  };
}

/** Ids of no user are dropped without a word, and so is the white space that ends a description. */
function assign(site: Site, pull: StoredPull, fields): void {
  pull.title = fields.title?.trim() ?? pull.title;
  pull.body = fields.description?.replaceAll("\r", "").trimEnd() ?? pull.body;
  pull.base = fields.target_branch ?? pull.base;
  pull.isDraft = DRAFT.test(pull.title);
  if (fields.labels !== undefined) pull.labels = String(fields.labels).split(",").filter(Boolean);
  if (fields.reviewer_ids) pull.reviewers = fields.reviewer_ids.flatMap((id) => site.users[id - 100] ?? []);
  if (fields.state_event && pull.state !== "merged") pull.state = fields.state_event === "close" ? "closed" : "open";
}

function create(site: Site, repository: HostedRepository, fields): Reply {
  const missing = ["title", "source_branch", "target_branch"].find((key) => !fields[key]);
  if (missing) return { status: 400, body: { error: `${missing} is missing` } };
  const tips = repository.tips();
  const absent = ["source_branch", "target_branch"].find((key) => !tips.has(fields[key]));
  if (absent) return error(400, { [absent]: ["does not exist"] });
  const rival = repository.openPull(fields.source_branch, fields.target_branch);
  if (rival) return error(409, [`Another open merge request already exists for this source branch: !${rival.number}`]);
  const pull = repository.addPull({ branch: fields.source_branch });
  assign(site, pull, fields);
  return { status: 201, body: mergeRequestJson(site, repository, pull) };
}

function answer(site: Site, request: LoggedRequest, path: string): Reply {
  const { headers, query, body } = request;
  if (headers["private-token"] !== site.token && headers.authorization !== `Bearer ${site.token}`) {
    return error(401, "401 Unauthorized");
  }
  if (path === "/users") {
    const wanted = query.get("username")?.toLowerCase();
    const names = site.users.filter((name) => !wanted || name.toLowerCase() === wanted);
    const users = names.map((name) => user(site, name));
    return page(site, request, users);
  }
  // A project's path is one segment, with its slashes encoded.
  const [, key = "", rest] = /^\/projects\/([^/]+)(.*)$/.exec(path) ?? [];
  const name = decodeURIComponent(key);
  const repository = site.repositories.find((it) => String(it.id) === key) ?? repositoryNamed(site, name);
  if (!repository) return error(404, "404 Project Not Found");
  if (request.method !== "GET") {
    if (repository.formerNames.includes(name)) return error(405, "Non GET methods are not allowed for moved projects");
    if (repository.isArchived) return error(403, "403 Forbidden");
    if (body.title?.length > 255) return error(400, { title: ["is too long (maximum is 255 characters)"] });
  }

  const { route, number } = routeOf(request, rest);
  if (route === "GET") {
    const { id, name: path_with_namespace, isArchived: archived, hasPullRequests: merge_requests_enabled } = repository;
    return { status: 200, body: { id, path_with_namespace, archived, merge_requests_enabled, default_branch: "main" } };
  }
  if (!repository.hasPullRequests) return error(403, "403 Forbidden");
  if (route === "POST /merge_requests") return create(site, repository, body);
  if (route === "GET /merge_requests") {
    const pulls = repository.pulls
      .filter((pull) => ["all", stateOf(pull)].includes(query.get("state") ?? "all"))
      .filter((pull) => pull.branch === (query.get("source_branch") ?? pull.branch))
      .map((pull) => mergeRequestJson(site, repository, pull));
    return page(site, request, query.get("sort") === "asc" ? pulls : pulls.reverse());
  }
  const pull = repository.pulls.find((it) => it.number === number);
  switch (pull && route) {
    case "PUT /merge_requests/N":
      assign(site, pull, body);
      return { status: 200, body: mergeRequestJson(site, repository, pull) };
    case "GET /merge_requests/N/notes": {
      const notes = pull.comments.map((text, at) => ({ id: at + 1, body: text, system: false }));
      notes.push({ id: notes.length + 1, body: "added 1 commit", system: true });
      return page(site, request, query.get("sort") === "asc" ? notes : notes.reverse());
    }
    case "POST /merge_requests/N/notes":
      return { status: 201, body: { id: pull.comments.push(body.body.trim()), body: body.body.trim(), system: false } };
    default:
      return error(404, "404 Not found");
  }
}

export const gitlab: Dialect = {
  apiPath: "/api/v4",
  protectedMessage: "GitLab: You are not allowed to push code to protected branches on this project.",
  archivedMessage: "You can't push code to an archived project.",
  rateLimited: Buffer.from("Retry later\n"),
  answer,
};
