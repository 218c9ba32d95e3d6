import { type Dialect, type LoggedRequest, paged, type Reply, repositoryNamed, routeOf, type Site } from "./dialect.ts";
import type { HostedRepository, StoredPull } from "./repository.ts";

const DRAFT = /^(wip:|\[wip\])/i;
const error = (status: number, message: string): Reply => ({ status, body: { message, url: "/api/swagger" } });
const notFound = () => error(404, "The target couldn't be found.");
const ownLabels = (repository: HostedRepository) => repository.labels.map((name, at) => ({ id: 100 + at, name }));
const ownerLabels = (repository: HostedRepository) =>
  repository.ownerLabels.map((name, at) => ({ id: 900 + at, name }));

function page(site: Site, request: LoggedRequest, items: unknown[]): Reply {
  const { headers, body } = paged(site, request, "limit", items);
  return { status: 200, headers: { ...headers, "x-total-count": String(items.length) }, body };
}

/** Lists of labels have a total, and no links. */
function labelPage(site: Site, request: LoggedRequest, labels: unknown[]): Reply {
  return { ...page(site, request, labels), headers: { "x-total-count": String(labels.length) } };
}

function pullJson(site: Site, repository: HostedRepository, pull: StoredPull, tips = repository.tips()) {
  return {
    id: 5000 + pull.number,
    number: pull.number,
    html_url: `${site.origin}/${repository.name}/pulls/${pull.number}`,
    state: pull.state === "open" ? "open" : "closed",
    merged: pull.state === "merged",
    title: pull.title,
    body: pull.body,
    draft: DRAFT.test(pull.title),
    labels: pull.labels.map((name) => ({ name })),
    base: { label: pull.base, ref: pull.base, repo_id: repository.id },
    head: {
      label: pull.branch,
      // Once the branch is deleted, only the label still names it.
      ref: pull.fork || tips.has(pull.branch) ? pull.branch : `refs/pull/${pull.number}/head`,
      repo_id: repository.id + (pull.fork ? 9000 : 0),
    },
  };
}

function create(site: Site, repository: HostedRepository, { title, head, base, body = "", labels = [] }): Reply {
  if (!title || !head || !base) return error(422, "[Title Head Base]: Required");
  if (!labels.every(Number.isInteger)) return error(422, "json: cannot unmarshal string into Go value of type int64");
  const tips = repository.tips();
  if (!tips.has(head) || !tips.has(base)) return notFound();
  const rival = repository.openPull(head, base);
  if (rival) return error(409, `pull request already exists for these targets [id: ${5000 + rival.number}]`);
  const known = [...ownLabels(repository), ...ownerLabels(repository)];
  const names = known.filter(({ id }) => labels.includes(id)).map(({ name }) => name);
  const pull = repository.addPull({ title, branch: head, base, body, labels: names, isDraft: DRAFT.test(title) });
  return { status: 201, body: pullJson(site, repository, pull, tips) };
}

function answer(site: Site, request: LoggedRequest, path: string): Reply {
  const { headers, query, body } = request;
  if (headers.authorization?.replace(/^(token|bearer) /i, "") !== site.token) {
    return error(401, "invalid username, password or token");
  }
  const organization = /^\/orgs\/([^/]+)\/labels$/.exec(path)?.[1];
  if (organization) {
    // An owner without labels stands for a person, who is no organization.
    const owned = site.repositories.find((it) => it.owner === organization && it.ownerLabels.length > 0);
    return owned ? labelPage(site, request, ownerLabels(owned)) : notFound();
  }
  const [, name = "", rest] = /^\/repos\/([^/]+\/[^/]+)(.*)$/.exec(path) ?? [];
  const repository = repositoryNamed(site, name);
  if (!repository) return notFound();
  if (repository.formerNames.includes(name)) {
    return { status: 301, headers: { location: `/api/v1/repos/${repository.name}${rest}?${query}` } };
  }
  if (request.method !== "GET" && repository.isArchived) return error(423, "repo is archived");

  const { route, number } = routeOf(request, rest);
  if (route === "GET") {
    const { id, name: full_name, isArchived: archived, hasPullRequests: has_pull_requests } = repository;
    return { status: 200, body: { id, full_name, archived, has_pull_requests, default_branch: "main" } };
  }
  if (route === "GET /labels") return labelPage(site, request, ownLabels(repository));
  const tips = repository.tips();
  // An empty repository has no pull requests, not even an empty list of them.
  if (!repository.hasPullRequests || tips.size === 0) return notFound();
  if (route === "POST /pulls") return create(site, repository, body);
  if (route === "GET /pulls") {
    const pulls = repository.pulls
      .map((pull) => pullJson(site, repository, pull, tips))
      .filter((pull) => ["all", pull.state].includes(query.get("state") ?? "open"));
    return page(site, request, query.get("sort") === "oldest" ? pulls : pulls.reverse());
  }
  const pull = repository.pulls.find((it) => it.number === number);
  const comment = (text: string, at: number) => ({ id: at + 1, body: text });
  switch (pull && route) {
    case "PATCH /pulls/N":
      if (body.state && pull.state === "merged") {
        return error(412, "cannot change state of this pull request, it was already merged");
      }
      if (body.base && !tips.has(body.base)) return error(404, `new base '${body.base}' not exist`);
      for (const key of ["title", "body", "base", "state"]) pull[key] = body[key] ?? pull[key];
      pull.isDraft = DRAFT.test(pull.title);
      return { status: 201, body: pullJson(site, repository, pull, tips) };
    case "POST /pulls/N/requested_reviewers": {
      const teams = (body.team_reviewers ?? []).map((team) => `${repository.owner}/${team}`);
      const asked = [...(body.reviewers ?? []), ...teams];
      const stranger = asked.find((login) => !site.users.includes(login));
      if (stranger) return error(404, `User '${stranger}' not exist`);
      pull.reviewers = [...new Set([...pull.reviewers, ...asked])];
      return { status: 201, body: asked.map((login) => ({ state: "REQUEST_REVIEW", user: { login } })) };
    }
    case "GET /issues/N/comments":
      return { status: 200, body: pull.comments.map(comment) };
    case "POST /issues/N/comments":
      return { status: 201, body: comment(body.body, pull.comments.push(body.body) - 1) };
    default:
      return notFound();
  }
}

export const gitea: Dialect = {
  apiPath: "/api/v1",
  protectedMessage: "Gitea: Not allowed to push to protected branch $ref",
  archivedMessage: "This repo is archived. You can view files and clone it, but cannot push or open issues.",
  rateLimited: Buffer.from("Too Many Requests\n"),
  answer,
};
