import { type Dialect, type LoggedRequest, paged, type Reply, repositoryNamed, routeOf, type Site } from "./dialect.ts";
import { shaped, violations } from "./github-description.ts";
import type { HostedRepository, StoredPull } from "./repository.ts";

const documentation_url = "https://docs.github.com/rest";
const error = (status: number, message: string, more = {}): Reply => ({
  status,
  body: { message, documentation_url, status: String(status), ...more },
});
const invalid = (cause: object) =>
  error(422, "Validation Failed", { errors: [{ resource: "PullRequest", code: "custom", ...cause }] });
const tooLong = () => invalid({ field: "body", message: "body is too long (maximum is 65536 characters)" });
const user = (login: string) => shaped("simple-user", { login });
const label = (name: string) => shaped("label", { name, description: "" });

function repositoryJson(schema: string, id: number, fullName: string, fields = {}) {
  const [owner, name] = fullName.split("/");
  return shaped(schema, { id, name, full_name: fullName, owner: user(owner), default_branch: "main", ...fields });
}

function pullJson(schema: string, site: Site, repository: HostedRepository, pull: StoredPull) {
  const end = (ref: string, fork?: string) => ({
    label: `${fork ?? repository.owner}:${ref}`,
    ref,
    sha: "0".repeat(40),
    user: user(fork ?? repository.owner),
    repo: repositoryJson("repository", repository.id + (fork ? 9000 : 0), fork ? `${fork}/fork` : repository.name),
  });
  return shaped(schema, {
    id: 5000 + pull.number,
    number: pull.number,
    html_url: `${site.origin}/${repository.name}/pull/${pull.number}`,
    state: pull.state === "open" ? "open" : "closed",
    merged_at: pull.state === "merged" ? "2020-01-02T00:00:00Z" : null,
    ...(schema === "pull-request" && { merged: pull.state === "merged" }),
    title: pull.title,
    body: pull.body || null,
    draft: pull.isDraft,
    labels: pull.labels.map(label),
    requested_reviewers: pull.reviewers.map(user),
    head: end(pull.branch, pull.fork),
    base: end(pull.base),
  });
}

function list(site: Site, repository: HostedRepository, request: LoggedRequest): Reply {
  const state = request.query.get("state") ?? "open";
  const head = request.query.get("head") ?? "";
  const pulls = repository.pulls
    .filter((pull) => state === "all" || (state === "open") === (pull.state === "open"))
    // A head without its owner is ignored.
    .filter((pull) => !head.includes(":") || head === `${pull.fork ?? repository.owner}:${pull.branch}`)
    .map((pull) => pullJson("pull-request-simple", site, repository, pull));
  return paged(site, request, "per_page", request.query.get("direction") === "asc" ? pulls : pulls.reverse());
}

function create(site: Site, repository: HostedRepository, { title, head, base, body = "", draft = false }): Reply {
  const branch = head.replace(`${repository.owner}:`, "");
  const tips = repository.tips();
  if (!title) return invalid({ field: "title", code: "missing_field" });
  if (!tips.has(base)) return invalid({ field: "base", code: "invalid" });
  if (!tips.has(branch)) return invalid({ field: "head", code: "invalid" });
  if (repository.openPull(branch, base)) {
    return invalid({ message: `A pull request already exists for ${repository.owner}:${branch}.` });
  }
  if (repository.git(["rev-list", "--count", `${tips.get(base)}..${tips.get(branch)}`]) === "0") {
    return invalid({ message: `No commits between ${base} and ${branch}` });
  }
  if (draft && !repository.hasDrafts) return error(422, "Draft pull requests are not supported in this repository.");
  const pull = repository.addPull({ title, branch, base, body, isDraft: draft });
  return { status: 201, body: pullJson("pull-request", site, repository, pull) };
}

function answer(site: Site, request: LoggedRequest, path: string): Reply {
  if (!request.headers["user-agent"]) return error(403, "Please make sure your request has a User-Agent header");
  if (request.headers.authorization?.replace(/^(token|bearer) /i, "") !== site.token) {
    return error(401, "Bad credentials");
  }
  const [, name, id, rest] = /^\/(?:repos\/([^/]+\/[^/]+)|repositories\/(\d+))(.*)$/.exec(path) ?? [];
  const repository = name ? repositoryNamed(site, name) : site.repositories.find((it) => it.id === Number(id));
  if (!repository) return error(404, "Not Found");
  if (repository.formerNames.includes(name)) {
    const location = `${site.apiUrl}/repositories/${repository.id}${rest}?${request.query}`;
    return { ...error(request.method === "GET" ? 301 : 307, "Moved Permanently"), headers: { location } };
  }
  if (request.method !== "GET" && repository.isArchived) return error(403, "Repository was archived so is read-only.");
  const { body } = request;
  if ([...(body?.body ?? "")].length > 65_536) return tooLong();

  const { route, number } = routeOf(request, rest);
  if (route === "GET") {
    const fields = { archived: repository.isArchived, has_pull_requests: repository.hasPullRequests };
    return { status: 200, body: repositoryJson("full-repository", repository.id, repository.name, fields) };
  }
  if (route === "GET /pulls") return list(site, repository, request);
  if (route === "POST /pulls") return create(site, repository, body);
  const pull = repository.pulls.find((it) => it.number === number);
  const comment = (text: string, at: number) => shaped("issue-comment", { id: at + 1, body: text });
  switch (pull && route) {
    case "PATCH /pulls/N":
      if (body.base && pull.state !== "open") {
        return invalid({ field: "base", message: "Cannot change the base branch of a closed pull request." });
      }
      if (body.base && !repository.tips().has(body.base)) return invalid({ field: "base", code: "invalid" });
      for (const key of ["title", "body", "base"]) pull[key] = body[key] ?? pull[key];
      if (pull.state !== "merged") pull.state = body.state ?? pull.state;
      return { status: 200, body: pullJson("pull-request", site, repository, pull) };
    case "POST /pulls/N/requested_reviewers": {
      const teams = (body.team_reviewers ?? []).map((slug) => `${repository.owner}/${slug}`);
      const asked = [...(body.reviewers ?? []), ...teams];
      if (asked.some((login) => !site.users.includes(login))) {
        return error(422, "Reviews may only be requested from collaborators.");
      }
      pull.reviewers = [...new Set([...pull.reviewers, ...asked])];
      return { status: 201, body: pullJson("pull-request-simple", site, repository, pull) };
    }
    case "POST /issues/N/labels":
      if (body.labels.some((text) => text.length > 50)) return invalid({ resource: "Label", code: "invalid" });
      pull.labels = [...new Set([...pull.labels, ...body.labels])];
      return { status: 200, body: pull.labels.map(label) };
    case "GET /issues/N/comments":
      return paged(site, request, "per_page", pull.comments.map(comment));
    case "POST /issues/N/comments":
      return { status: 201, body: comment(body.body, pull.comments.push(body.body) - 1) };
    default:
      return error(404, "Not Found");
  }
}

/** GitHub Enterprise Server's layout, with the API under the same origin. */
export const github: Dialect = {
  apiPath: "/api/v3",
  protectedMessage: "error: GH006: Protected branch update failed for $ref.",
  archivedMessage: "This repository was archived so it is read-only.",
  rateLimited: error(429, "You have exceeded a secondary rate limit. Please wait a few minutes.").body,
  answer,
  headers: { "x-github-request-id": "0000:0000" },
  violations,
};
