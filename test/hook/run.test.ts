import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { openRepository } from "../../src/git/index.ts";
import { config, git, jsnipe, RENAME, repository, write } from "../cli/sandbox.ts";
import { change, creation, expectFailure } from "../git/sandbox.ts";
import { A, B, CONFIG, clean, fixed, stale, stateOf, versionsOf } from "./sandbox.ts";

function staged(files, committed = CONFIG) {
  const root = repository({ [B]: clean("B"), ...committed });
  write(root, files);
  git(root, "add", ".");
  return root;
}

async function expectBlocked(root, status, code, ...flags) {
  const before = stateOf(root);
  expect(await jsnipe(root, ["hook", "run", ...flags])).toMatchObject({
    status,
    stderr: expect.stringContaining(code),
  });
  expect(stateOf(root)).toEqual(before);
}

test("it passes in silence with nothing staged, or nothing to fix", async () => {
  const broken = repository({ "codemods.config.json": "{", [A]: stale("A") });
  write(broken, { [B]: "class {" });
  git(broken, "add", "--intent-to-add", B);
  for (const root of [broken, staged({ [A]: clean("A") })]) {
    expect(await jsnipe(root, ["hook", "run"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
  }
});

test("it passes with no config, and with an excluded file that does not parse", async () => {
  expect(await jsnipe(staged({ [A]: "class {" }, {}), ["hook", "run"])).toMatchObject({ status: 0 });
  const excluding = { "codemods.config.json": JSON.stringify({ codemods: [], exclude: [A] }) };
  expect(await jsnipe(staged({ [A]: "class {" }, excluding), ["hook", "run"])).toMatchObject({ status: 0 });
});

test("the config is the working tree's", async () => {
  const root = staged({ [A]: stale("A") }, config());
  write(root, CONFIG);
  const { stdout } = await jsnipe(root, ["hook", "run", "--json"]);
  expect(JSON.parse(stdout).files).toMatchObject([{ status: "modified", newPath: A }]);
  expect(versionsOf(root, A).index).toBe(fixed(stale("A")));
});

test("a renamed file takes its unstaged edits along", async () => {
  const root = staged({ [A]: clean("A") }, config({ ...RENAME, from: "shop.A" }));
  write(root, { [A]: `${clean("A")}// later\n` });
  expect(await jsnipe(root, ["hook", "run"])).toMatchObject({ status: 0 });
  expect(versionsOf(root, "src/shop/Basket.java")).toEqual({
    index: clean("Basket"),
    disk: `${clean("Basket")}// later\n`,
  });
  expect(versionsOf(root, A)).toEqual({});
});

test("an untracked file in the way blocks", async () => {
  const root = staged({ [A]: clean("A") }, config({ ...RENAME, from: "shop.A" }));
  write(root, { "src/shop/Basket.java": "mine" });
  await expectBlocked(root, 3, "path-in-the-way");
});

test("a locked index puts the working tree back", async () => {
  const root = staged({ [A]: stale("A") });
  write(root, { ".git/index.lock": "" });
  await expectBlocked(root, 4, "git-failed");
});

test("it leaves a file alone whose unstaged edits lefthook holds", async () => {
  const root = staged({ [A]: stale("A") });
  write(root, { [A]: stale("A", "int next;") });
  write(root, { ".git/info/lefthook-unstaged.patch": `${git(root, "diff", "--unified=0")}\n`, [A]: stale("A") });
  await expectBlocked(root, 3, "unstaged-edits-set-aside");
});

test("the embedded backend checks, and refuses to stage", async () => {
  const root = staged({ [A]: stale("A") }, { ...CONFIG, [B]: stale("B") });
  await expectBlocked(root, 1, "1 staged file would change", "--check", "--git", "embedded");
  await expectBlocked(root, 4, "embedded-git-unsupported", "--git", "embedded");
});

test("a file outside a sparse checkout is fixed in the index, and stays outside", async () => {
  const root = staged({ [A]: stale("A") });
  git(root, "update-index", "--skip-worktree", A);
  rmSync(join(root, A));
  expect(await jsnipe(root, ["hook", "run"])).toMatchObject({ status: 0 });
  expect(versionsOf(root, A)).toEqual({ index: fixed(stale("A")) });
  expect(git(root, "status", "--porcelain")).toBe(`A  ${A}`);
});

test("a file in another encoding on disk than in the index is fixed in both", async () => {
  const attributes = { ".gitattributes": "A.java working-tree-encoding=UTF-16LE\n" };
  const root = staged({ [A]: Buffer.from(stale("A"), "utf16le") }, { ...CONFIG, ...attributes });
  expect(await jsnipe(root, ["hook", "run"])).toMatchObject({ status: 0 });
  const text = fixed(stale("A"));
  expect(versionsOf(root, A)).toEqual({ index: text, disk: Buffer.from(text, "utf16le").toString("latin1") });
});

test("files are created as a checkout would, and deleted unless they have unstaged edits", async () => {
  const root = staged({ [A]: clean("A") });
  git(root, "config", "core.autocrlf", "true");
  write(root, { [B]: "mine" });
  const { snapshot, stage } = await (await openRepository(root)).staging();
  const report = await stage([change(snapshot, A, null), change(snapshot, B, null), creation("New.java", "a\n")]);
  expect(report.warnings).toMatchObject([{ code: "unstaged-edit-kept" }]);
  expect([A, B, "New.java"].map((path) => versionsOf(root, path))).toEqual([
    {},
    { commit: clean("B"), disk: "mine" },
    { index: "a\n", disk: "a\r\n" },
  ]);
});

test("a file that is staged anew during the run stops it", async () => {
  const root = staged({ [A]: clean("A") });
  const { snapshot, stage } = await (await openRepository(root)).staging();
  write(root, { [A]: stale("A") });
  git(root, "add", A);
  await expectFailure(() => stage([change(snapshot, A, A, "x")]), "refused", "index-changed");
});

test("under git commit PATH, a new file does not replace one that only the real index has", async () => {
  const root = staged({ "New.java": "mine" });
  rmSync(join(root, "New.java"));
  git(root, "read-tree", "--index-output=.git/next-index-1.lock", "HEAD");
  write(root, { ".git/index.lock": readFileSync(join(root, ".git/index")) });
  vi.stubEnv("GIT_INDEX_FILE", join(root, ".git/next-index-1.lock"));
  const { stage } = await (await openRepository(root)).staging();
  await expectFailure(() => stage([creation("New.java", "x")]), "refused", "path-in-the-way");
});
