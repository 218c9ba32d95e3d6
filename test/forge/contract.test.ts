import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, vi } from "vitest";
import { FORGE_KINDS } from "../../src/git/forge/forge.ts";
import { config, filesOf, git, RENAME, RENAMED, SHOP, write } from "../cli/sandbox.ts";
import { testNeeding } from "../requirements.ts";
import { BRANCH, PUSH, sceneOn } from "./scene.ts";

const test = testNeeding("git", spawnSync("git", ["--version"]).status === 0);
const TILL = "src/shop/Till.java";
const SHELF = { "src/shop/Shelf.java": "package shop;\n\nclass Shelf {\n    Cart cart;\n}\n" };
// GitHub comes last: once its API description is in memory, starting a process costs much more.
const pairs = FORGE_KINDS.toReversed().flatMap((kind) => ["native", "embedded"].map((backend) => [kind, backend]));

describe.each(pairs)("pr on %s, with %s git", (kind, backend) => {
  const scene = (files) => sceneOn(kind, backend, files);

  test("previews, opens, leaves alone, follows the base, and closes what is no longer needed", async () => {
    const { forge, hosted, root, world, run, tip, writes, expectStatus } = await scene();
    hosted.labels = ["refactoring"];
    write(root, { [TILL]: "not committed" });
    const checkout = () => [filesOf(root), git(root, "for-each-ref")];
    const before = checkout();

    const preview = await run("--dry-run", "--title", "Say basket");
    expect(preview.status, preview.stderr).toBe(0);
    expect(preview.stdout).toMatch(/^Say basket\n[\s\S]*jsnipe[\s\S]*\n\+ {4}Basket cart;\n/);
    expect([writes(), forge.requestsTo("api")]).toEqual([0, []]);

    const flags = ["--label", "refactoring", "--reviewer", "alice", "--draft"];
    const { pullRequest } = await expectStatus("opened", ...flags);
    const [pull] = hosted.pulls;
    expect(pullRequest).toEqual({ number: 1, url: expect.stringContaining(`${forge.origin}/${hosted.name}/`) });
    expect(pull).toMatchObject({ branch: BRANCH, base: "main", labels: ["refactoring"], reviewers: ["alice"] });
    expect(`${hosted.git(["show", `${BRANCH}:${TILL}`])}\n`).toBe(RENAMED[TILL]);

    const [first, written] = [tip(), writes()];
    vi.stubEnv("GIT_COMMITTER_DATE", "2031-01-01T00:00:00Z");
    await expectStatus("unchanged", ...flags);
    expect([tip(), writes()]).toEqual([first, written]);

    const [moved, text] = [hosted.commit("main", SHELF), pull.body];
    await expectStatus("updated", ...flags);
    expect(hosted.git(["rev-parse", `${BRANCH}^`])).toBe(moved);
    expect(hosted.git(["show", `${BRANCH}:src/shop/Shelf.java`])).toContain("Basket cart;");
    expect(pull.body).not.toBe(text);
    expect(pull.isDraft).toBe(true);

    hosted.commit("main", { ...RENAMED, "src/shop/Cart.java": null, "src/shop/Shelf.java": null });
    await expectStatus("closed");
    expect(hosted.pulls).toMatchObject([{ state: "closed", comments: [expect.stringContaining("nothing left")] }]);

    hosted.commit("main", { ...SHOP, "src/shop/Basket.java": null });
    await expectStatus("opened");
    expect(hosted.pulls.map(({ state }) => state)).toEqual(["closed", "open"]);
    expect(checkout()).toEqual(before);
    // The search for the token, which ends every test, has the arguments of the push before it.
    expect(readFileSync(join(world, "processes"), "utf8").includes("--force-with-lease")).toBe(backend === "native");
  });

  test("keeps a person's words, and never overwrites their commit, amend or push in between", async () => {
    const { forge, hosted, tip, expectStatus, expectProblem } = await scene();
    await expectStatus("opened");
    const [pull] = hosted.pulls;
    pull.title = "A better title";
    pull.body = `Read this first.\n\n${pull.body}\n\nSee also the wiki.`.replaceAll("\n", "\r\n");
    const edited = pull.body;
    hosted.commit("main", SHELF);
    await expectStatus("updated");
    expect(pull.title).toBe("A better title");
    expect(pull.body).not.toBe(edited);
    expect(pull.body).toMatch(/^Read this first\.\r?\n[\s\S]*\nSee also the wiki\.$/);

    const own = tip();
    const moveTo = (id) => hosted.git(["update-ref", `refs/heads/${BRANCH}`, id]);
    hosted.commit("main", { "README.md": "Shop\n" });
    const added = hosted.commit(BRANCH, { "NOTES.md": "Mine\n" });
    await expectProblem(3, "branch-edited");
    expect(tip()).toBe(added);

    const header = hosted.git(["cat-file", "commit", own]).replace(/^tree \w+/, () => {
      return `tree ${hosted.git(["rev-parse", `${added}^{tree}`])}`;
    });
    const amended = hosted.git(["hash-object", "-t", "commit", "-w", "--stdin"], `${header}\n`);
    moveTo(amended);
    await expectProblem(3, "branch-edited");
    expect(tip()).toBe(amended);

    moveTo(own);
    forge.failNext(PUSH, () => moveTo(added));
    await expectProblem(3, "lease-lost");
    expect(tip()).toBe(added);

    hosted.commit("main", { ...RENAMED, "src/shop/Cart.java": null, "src/shop/Shelf.java": null });
    await expectStatus("unchanged");
    expect(hosted.pulls).toMatchObject([{ state: "open", comments: [] }]);
  });

  test("leaves a closed one closed, on whatever page, until the config changes, and starts anew after a merge", async () => {
    const { forge, hosted, root, tip, writes, expectStatus } = await scene();
    await expectStatus("opened");
    hosted.deleteBranch(BRANCH);
    for (let count = 0; count < 3; count++) hosted.addPull({ branch: BRANCH, state: "closed" });
    const fromFork = hosted.addPull({ branch: BRANCH, fork: "stranger" });
    hosted.commit("main", SHELF);
    const written = writes();
    expect((await expectStatus("unchanged")).pullRequest.number).toBe(1);
    expect([tip(), writes()]).toEqual([undefined, written]);
    expect(forge.requestsTo("list").map(({ query }) => query.get("page"))).toContain("2");

    write(root, config({ ...RENAME, to: "Trolley" }));
    expect((await expectStatus("opened")).pullRequest.number).toBe(6);
    hosted.merge(hosted.pulls[5], backend === "native" ? "merge" : "squash");
    await expectStatus("unchanged");

    write(root, config({ ...RENAME, from: "shop.Trolley" }));
    expect((await expectStatus("opened")).pullRequest.number).toBe(7);
    expect(hosted.git(["rev-parse", `${BRANCH}^`])).toBe(hosted.tips().get("main"));
    expect([hosted.pulls[5].state, fromFork.state, fromFork.body]).toEqual(["merged", "open", ""]);
  });

  test("opens exactly one through a rate limit, server errors and lost replies", async () => {
    const { forge, hosted, expectStatus } = await scene();
    forge.failNext("list", { status: 429, retryAfter: 1 });
    forge.failNext("api", { status: 502 });
    forge.failNext(/info\/refs/, { status: 503 });
    forge.failNext(PUSH, "drop-reply");
    forge.failNext("create", "drop-reply");
    expect((await expectStatus("opened")).pullRequest.number).toBe(1);
    expect(forge.requests.map(({ status }) => status)).toEqual(expect.arrayContaining([429, 502, 503]));
    expect([hosted.pulls.length, forge.requestsTo("create").length]).toEqual([1, 1]);
  });

  test("says once what is wrong with the token, the branch, the repository or the forge", async () => {
    const { forge, hosted, tip, expectProblem } = await scene();
    const [variable] = Object.keys(forge.env);
    vi.stubEnv(variable, undefined);
    expect(await expectProblem(2, "missing-token")).toContain(variable);
    expect(forge.requests).toEqual([]);
    vi.stubEnv(variable, `${forge.token}-expired`);
    await expectProblem(4, "token-rejected");
    await expectProblem(4, "token-rejected", "--dry-run");
    vi.stubEnv(variable, forge.token);

    await expectProblem(2, "unknown-remote", "--remote", "upstream");
    hosted.protect(BRANCH);
    expect(await expectProblem(4, "protected-branch")).toContain(BRANCH);
    hosted.isArchived = true;
    await expectProblem(4, "repository-archived");
    hosted.isArchived = false;
    expect([tip(), hosted.pulls]).toEqual([undefined, []]);

    hosted.deleteBranch("main");
    await expectProblem(2, "empty-repository");
    forge.failNext("api", { status: 503, retryAfter: 0, body: { message: `No ${forge.token} today` } }, 99);
    await expectProblem(4, "forge-unavailable");
  });
});
