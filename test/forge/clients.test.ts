import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { Failure } from "../../src/engine/problem.ts";
import { FORGE_KINDS } from "../../src/git/forge/forge.ts";
import { credentialsFor, locateForge, openForge, optionalTokenFor, tokenFor } from "../../src/git/forge/index.ts";
import { violations } from "./stand-ins/github-description.ts";
import { type HostedRepository, type StandIn, startForge } from "./stand-ins/index.ts";
import { gitEnvironment } from "./stand-ins/repository.ts";

const patience = { timeoutMs: 20_000, backoffMs: 1, longestWaitSeconds: 5 };
const branch = "jsnipe/a+b#c&d";
const wanted = { branch, base: "main", title: "Tidy", body: "Text", labels: [], reviewers: [], isDraft: false };

async function failureOf(work) {
  const error = await Promise.resolve()
    .then(work)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Failure);
  expect(error.problems).toHaveLength(1);
  return { kind: error.kind, ...error.problems[0] };
}

describe("addresses", () => {
  test.each([
    ["https://github.com/o/r.git", {}, "github https://api.github.com o/r"],
    ["git@github.com:o/r.js.git", {}, "github https://api.github.com o/r.js"],
    ["ssh://git@ssh.github.com:443/o/r", {}, "github https://api.github.com o/r"],
    ["https://acme.ghe.com/o/r", {}, "github https://api.acme.ghe.com o/r"],
    ["https://me:pw@GitHub.example.com:8443/o/r.git/", {}, "github https://github.example.com:8443/api/v3 o/r"],
    ["ssh://git@gitlab.example.com:2222/a/b/c.git", {}, "gitlab https://gitlab.example.com/api/v4 a/b/c"],
    ["codeberg.org:o/r", {}, "gitea https://codeberg.org/api/v1 o/r"],
    ["http://example.com:3000/git/o/r", { kind: "gitea" }, "gitea http://example.com:3000/git/api/v1 o/r"],
    ["https://x.test/lab/a/b", { apiUrl: "https://x.test/lab/api/v4/" }, "gitlab https://x.test/lab/api/v4 a/b"],
    ["git@x.test:a/b", { kind: "gitlab", apiUrl: "https://x.test" }, "gitlab https://x.test/api/v4 a/b"],
    ["C:\\r.git", { kind: "github", apiUrl: "http://[::1]:8", repository: "o/r" }, "github http://[::1]:8 o/r"],
  ])("%s", (url, given, address) => {
    expect(Object.values(locateForge(url, given)).join(" ")).toBe(address);
  });

  test.each([
    ["https://me:hunter2@notgithub.com/o/r", {}, "unknown-forge", "--forge"],
    ["/srv/r.git", { kind: "gitea" }, "unknown-forge", "--api-url"],
    ["file:///o/r", { apiUrl: "https://x.test/api/v1" }, "unknown-forge", "--repo"],
    ["https://github.com/o/r/tree/main", {}, "unknown-forge", "--repo"],
    ["https://github.com/o/r", { repository: "../r" }, "invalid-forge-address", "--repo"],
    ["https://github.com/o/r", { apiUrl: "https://me:hunter2@x.test" }, "invalid-forge-address", "--api-url"],
  ])("%s with %j is wrong usage", async (url, given, code, flag) => {
    const failure = await failureOf(() => locateForge(url, given));
    expect(failure).toMatchObject({ kind: "usage", code, remedy: expect.stringContaining(flag) });
    expect(JSON.stringify(failure)).not.toContain("hunter2");
  });

  test("a token comes from its forge's variable, and goes to its forge's origin", async () => {
    const address = locateForge("git@github.com:o/r", {});
    expect(tokenFor(address, { GITHUB_TOKEN: "abc\n" })).toBe("abc");
    expect(optionalTokenFor(address, { GITHUB_TOKEN: "", GITLAB_TOKEN: "abc" })).toBeUndefined();
    expect(await failureOf(() => tokenFor(address, {}))).toMatchObject({ kind: "usage", code: "missing-token" });
    expect((await failureOf(() => tokenFor(address, { GITHUB_TOKEN: "a\nb" }))).code).toBe("malformed-token");
    expect(credentialsFor(address, "https://github.com/o/r", "abc")?.origin).toBe("https://github.com");
    const others = ["http://github.com/o/r", "https://github.com:8/o/r", "https://x.test/o/r", "git@github.com:o/r"];
    expect(others.flatMap((url) => credentialsFor(address, url, "abc") ?? [])).toEqual([]);
  });
});

test("the check against GitHub's description finds wrong requests and replies", () => {
  const request = { method: "POST", query: new URLSearchParams("x=1"), body: { head: "a", labels: [] } };
  expect(violations(request, "/repos/o/r/pulls", { status: 201, body: {} })).toEqual([
    "there is no parameter x",
    expect.stringContaining("'base'"),
    "there is no field labels",
    expect.stringContaining("in the reply"),
  ]);
});

describe.each(FORGE_KINDS)("%s", (kind) => {
  let site: StandIn;
  let repository: HostedRepository;
  const open = (changes = {}) => openForge(site.addressOf(repository), site.token, { ...patience, ...changes });
  const check = async () => (await open()).check();
  const create = async (changes = {}) => (await open()).create({ ...wanted, ...changes });

  beforeEach(async () => {
    site = await startForge(kind);
    repository = site.addRepository(kind === "gitlab" ? "acme/team/shop.api" : "acme/shop.api", { "a.txt": "a" });
    repository.commit(branch, { "a.txt": "b" });
  });
  afterEach(() => site.stop());

  test("opens a draft, updates it and closes it", async () => {
    repository.labels = ["a", "b", "c", "tidy up"];
    repository.ownerLabels = ["bot"];
    repository.commit("next", {});
    const forge = await open();
    const extras = { labels: ["tidy up", "bot"], reviewers: ["@alice", "bob"], isDraft: true };
    const { pull, warnings } = await forge.create({ ...wanted, ...extras });
    expect(warnings).toEqual([]);
    expect(pull).toMatchObject({ number: 1, state: "open", title: "Tidy", body: "Text", isDraft: true });
    expect(repository.pulls).toMatchObject([{ ...extras, reviewers: ["alice", "bob"] }]);

    await forge.update(pull, { title: "New", body: "Newer", base: "next" });
    expect(await forge.pullRequestsFrom(branch)).toEqual([{ ...pull, title: "New", body: "Newer", base: "next" }]);
    await forge.close(pull, "Not needed.", "Last");
    expect(repository.pulls).toMatchObject([{ state: "closed", body: "Last", comments: ["Not needed."] }]);
  });

  test("lists every page, leaves out forks, and follows no link", async () => {
    const other = await startForge(kind);
    site.linkOrigin = other.origin;
    for (const state of ["merged", "closed", "open"] as const) {
      repository.addPull({ branch, state });
      repository.addPull({ branch, fork: "stranger" });
      repository.addPull({ branch: "other" });
    }
    repository.deleteBranch(branch);
    const pulls = await (await open()).pullRequestsFrom(branch);
    await other.stop();
    expect(pulls.map(({ number, state }) => `${number} ${state}`)).toEqual(["7 closed", "4 closed", "1 merged"]);
    expect(other.requests).toEqual([]);
  });

  test("serves git to the token's holder, except a protected branch", async () => {
    const push = (to, token) => {
      const header = `http.extraHeader=Authorization: Basic ${btoa(`bot:${token}`)}`;
      const args = ["-C", repository.directory, "-c", header, "push", repository.url, `main:refs/heads/${to}`];
      return promisify(execFile)("git", args, { env: { ...gitEnvironment, GIT_TERMINAL_PROMPT: "0" } });
    };
    repository.protect("locked");
    await expect(push("locked", site.token)).rejects.toThrow(/protected branch/i);
    await expect(push("free", "wrong")).rejects.toThrow(/Username/);
    await push("free", site.token);
    expect([...repository.tips().keys()]).toEqual(["free", branch, "main"]);
  });

  test("an empty repository has no pull requests", async () => {
    repository = site.addRepository("acme/empty");
    expect(await (await open()).pullRequestsFrom(branch)).toEqual([]);
  });

  test("gives the one that exists, untouched", async () => {
    repository.addPull({ branch, title: "Theirs" });
    expect((await create({ reviewers: ["bob"] })).pull.title).toBe("Theirs");
    expect(repository.pulls).toMatchObject([{ reviewers: [] }]);
  });

  test("warns of a label or a reviewer that cannot be set", async () => {
    const { warnings } = await create({ labels: ["a,".repeat(30)], reviewers: ["nobody", "bob"] });
    expect(warnings.map(({ message }) => /without (?:the|its) (label|reviewer)/.exec(message)[1]).sort()).toEqual([
      "label",
      "reviewer",
    ]);
    expect(repository.pulls).toMatchObject([{ labels: [], reviewers: ["bob"] }]);
  });

  test("opens a plain pull request where the plan has no drafts", async () => {
    repository.hasDrafts = false;
    const { pull, warnings } = await create({ isDraft: true });
    expect([pull.isDraft, warnings.length]).toEqual(kind === "github" ? [false, 1] : [true, 0]);
  });

  test.each([
    ["drop-reply", 1],
    [{ status: 502, isCarriedOut: true }, 1],
    ["drop-request", 2],
    [{ status: 500 }, 2],
  ])("looks before it repeats a write after %j", async (fault, writes) => {
    site.failNext("create", fault);
    site.failNext("comment", fault);
    site.failNext("edit", fault);
    const { pull } = await create({ reviewers: ["bob"] });
    repository.pulls[0].comments.push("Bye", "a", "b");
    await (await open()).close(pull, "Bye", "Text");
    expect(repository.pulls).toMatchObject([
      { state: "closed", reviewers: ["bob"], comments: ["Bye", "a", "b", "Bye"] },
    ]);
    for (const call of ["create", "comment"] as const) {
      expect(site.requestsTo(call)).toHaveLength(writes);
      expect(site.requests[site.requests.indexOf(site.requestsTo(call)[0]) + 1].method).toBe("GET");
    }
  });

  test("finds a pull request whose creation timed out", async () => {
    site.failNext("create", "hang");
    expect((await (await open({ timeoutMs: 1000 })).create(wanted)).pull.number).toBe(1);
    expect(site.requestsTo("create")).toHaveLength(1);
  });

  test("leaves one note when closing takes two runs", async () => {
    const { pull } = await create();
    const forge = await open();
    site.failNext("edit", { status: 500 }, 4);
    expect((await failureOf(() => forge.close(pull, "Bye", "Text"))).code).toBe("forge-unavailable");
    await forge.close(pull, "Bye", "Text");
    expect(repository.pulls).toMatchObject([{ state: "closed", comments: ["Bye"] }]);
  });

  test("waits as long as it is told to", async () => {
    let [limitedAt, waited] = [0, 0];
    site.failNext(/GET/, () => (limitedAt = Date.now()));
    site.failNext("create", { status: 429, retryAfter: 1 });
    site.failNext("create", () => (waited = Date.now() - limitedAt));
    await create();
    expect(waited).toBeGreaterThanOrEqual(990);
    expect(repository.pulls).toHaveLength(1);
  });

  test("waits for a limit's reset", async () => {
    const prefix = kind === "github" ? "x-ratelimit" : "ratelimit";
    const headers = { [`${prefix}-remaining`]: "0", [`${prefix}-reset`]: String(Math.floor(Date.now() / 1000) - 1) };
    site.failNext("api", { status: kind === "github" ? 403 : 429, headers, body: { message: "Rate limit exceeded" } });
    await check();
    expect(site.requests).toHaveLength(2);
  });

  test.each([
    [{ status: 429, retryAfter: 3600 }, "rate-limited", 1],
    [{ status: 429, retryAfter: "Fri, 01 Jan 2100 00:00:00 GMT" }, "rate-limited", 1],
    [{ status: 429, retryAfter: 0 }, "rate-limited", 4],
    [{ status: 503 }, "forge-unavailable", 4],
    [{ status: 503, retryAfter: 0 }, "forge-unavailable", 4],
    [{ status: 503, retryAfter: 3600 }, "forge-unavailable", 1],
    ["drop-request", "forge-unavailable", 4],
    [{ status: 200 }, "forge-reply-unexpected", 1],
    [{ status: 302, headers: { location: "#again" } }, "forge-reply-unexpected", 6],
    [{ status: 403, body: { message: "Forbidden" } }, "token-lacks-rights", 1],
  ])("gives up on %j", async (fault, code, requests) => {
    site.failNext("api", fault, 100);
    expect(await failureOf(check)).toMatchObject({ kind: "environment", code });
    expect(site.requests).toHaveLength(requests);
  });

  test("says what is wrong with the token, the repository or the request", async () => {
    const checkAs = async (changes, token) =>
      (await openForge({ ...site.addressOf(repository), ...changes }, token, patience)).check();
    expect((await failureOf(() => checkAs({}, "expired"))).code).toBe("token-rejected");
    expect((await failureOf(() => checkAs({ repository: "a/b" }, site.token))).code).toBe("repository-not-found");
    expect(await failureOf(() => create({ base: "absent" }))).toMatchObject({
      code: "forge-refused",
      message: expect.stringMatching(/base invalid|target_branch does not exist|couldn't be found/),
    });
    repository.hasPullRequests = false;
    expect((await failureOf(check)).code).toBe("pull-requests-disabled");
    repository.isArchived = true;
    expect((await failureOf(check)).code).toBe("repository-archived");
    await site.stop();
    expect((await failureOf(check)).code).toBe("forge-unavailable");
  });

  test("follows a renamed repository", async () => {
    const forge = await open();
    repository.rename("moved/shop");
    await forge.create(wanted);
    expect(await forge.pullRequestsFrom(branch)).toHaveLength(1);
  });

  test("keeps the token from another origin and out of messages", async () => {
    const other = await startForge(kind);
    site.failNext("api", { status: 307, headers: { location: `${other.apiUrl}/${site.token}` } });
    site.failNext("api", { status: 401, body: { message: `Unknown:\n\u001b[2J${site.token}` } });
    const failures = [await failureOf(check), await failureOf(check)];
    await other.stop();
    expect(failures.map(({ code }) => code)).toEqual(["forge-reply-unexpected", "token-rejected"]);
    expect(JSON.stringify(failures)).not.toMatch(new RegExp(`${site.token}|u001b`));
    expect(other.requests).toEqual([]);
  });
});
