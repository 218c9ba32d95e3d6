import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { stateOf } from "../git/sandbox.ts";
import { BIN, filesOf, folder, git, jsnipe, PROJECT, RENAMED, repository, SHOP, USE, write } from "./sandbox.ts";

const JOURNAL = ".git/jsnipe/journal";
const FIXTURE = join(PROJECT, "fixtures/journal");
const MOVE = ["--use", "move-type", "--from", "old.Cart", "--to-package", "shop.carts"];
const APART = {
  "src/old/Cart.java": "package old;\n\npublic class Cart {}\n",
  "src/shop/Till.java": "package shop;\n\nimport old.Cart;\n\nclass Till {\n    Cart cart;\n}\n",
};
const onPosix = test.skipIf(process.platform === "win32");
const treeOf = (root) => stateOf(root, /^\.git$/);
const permissionsOf = (root, path) => statSync(join(root, path)).mode & 0o777;

async function applied(root, args = USE) {
  expect(await jsnipe(root, ["apply", ...args])).toMatchObject({ status: 0 });
  return root;
}

describe("undo", () => {
  test.each([
    ["in git", repository],
    ["outside git", folder],
  ])("takes the last apply back %s, once, even after one that changed nothing", async (_, make) => {
    const root = make(SHOP);
    expect(await jsnipe(root, ["undo"])).toMatchObject({ status: 0, stderr: `Nothing to undo in ${root}.\n` });
    await applied(await applied(root));
    expect(filesOf(root)).toEqual(RENAMED);
    const { status, stdout } = await jsnipe(root, ["undo"]);
    expect({ status, files: filesOf(root) }).toEqual({ status: 0, files: SHOP });
    expect(stdout).toMatch(/\{Basket.java => Cart.java\} +\+1 -1\n.*\n2 files, \+2 -2\n$/);
    expect(JSON.parse((await jsnipe(root, ["undo", "--json"])).stdout)).toMatchObject({ exitStatus: 0, files: [] });
    expect(filesOf(root)).toEqual(SHOP);
  });

  onPosix("restores folders and permissions, and leaves a folder that was empty before", async () => {
    const root = folder(APART);
    mkdirSync(join(root, "src/shop/carts"));
    chmodSync(join(root, "src/old"), 0o750);
    chmodSync(join(root, "src/old/Cart.java"), 0o700);
    const before = treeOf(root);
    await applied(root, MOVE);
    expect(existsSync(join(root, "src/old"))).toBe(false);
    chmodSync(join(root, "src/shop/Till.java"), 0o600);
    await jsnipe(root, ["undo"]);
    expect(treeOf(root)).toEqual(before);
    const paths = ["src/old", "src/old/Cart.java", "src/shop/Till.java"];
    expect(paths.map((path) => permissionsOf(root, path))).toEqual([0o750, 0o700, 0o600]);
  });

  test("names each file that was edited or deleted since, and works once they are put right", async () => {
    const root = await applied(folder(SHOP));
    write(root, { "src/shop/Till.java": "mine" });
    rmSync(join(root, "src/shop/Basket.java"));
    const { status, stderr } = await jsnipe(root, ["undo"]);
    expect({ status, files: filesOf(root) }).toEqual({ status: 3, files: { "src/shop/Till.java": "mine" } });
    expect(stderr).toContain("error[edited-since-apply]: src/shop/Till.java has been edited");
    expect(stderr).toContain("src/shop/Basket.java has been moved or deleted");

    write(root, { ...RENAMED, "src/shop/Cart.java": "mine" });
    expect(await jsnipe(root, ["undo"])).toMatchObject({ status: 3, stderr: expect.stringContaining("in-the-way") });
    rmSync(join(root, "src/shop/Cart.java"));
    await jsnipe(root, ["undo"]);
    expect(filesOf(root)).toEqual(SHOP);
  });

  test("keeps a journal for each worktree", async () => {
    const root = repository(SHOP);
    const linked = join(folder(), "linked");
    git(root, "worktree", "add", "-q", linked);
    await applied(root);
    await applied(linked, USE.with(-1, "Trolley"));
    await jsnipe(root, ["undo"]);
    expect([git(root, "status", "-s"), git(linked, "status", "-s").includes("Trolley")]).toEqual(["", true]);
    await jsnipe(join(linked, "src"), ["undo"]);
    expect(git(linked, "status", "-s")).toBe("");
  });

  test.each(["last", "pending"])("reads a journal of version 1 as %s", async (name) => {
    const root = folder();
    git(root, "init", "-q");
    cpSync(join(FIXTURE, "after"), root, { recursive: true });
    write(root, { [`${JOURNAL}/${name}`]: readFileSync(join(FIXTURE, "version-1")) });
    expect(await jsnipe(root, ["undo"])).toMatchObject({ status: 0 });
    expect(treeOf(root)).toEqual(treeOf(join(FIXTURE, "before")));
  });
});

describe.each([
  ["is empty", "journal-damaged", () => ""],
  ["is cut short", "journal-damaged", (text) => text.slice(0, -1)],
  ["has a wrong byte", "journal-damaged", (text) => text.replace("class", "clasz")],
  ["has a later version", "journal-too-new", (text) => text.replace("journal 1", "journal 2")],
])("a journal that %s", (_, code, spoil) => {
  const spoilt = spoil(readFileSync(join(FIXTURE, "version-1"), "latin1"));
  const entriesOf = (root) => Object.values(filesOf(join(root, JOURNAL)));

  test("stops undo, and is set aside by the next apply", async () => {
    const root = repository(SHOP);
    write(root, { [`${JOURNAL}/last`]: Buffer.from(spoilt, "latin1") });
    expect(await jsnipe(root, ["undo"])).toMatchObject({ status: 4, stderr: expect.stringContaining(code) });
    expect((await jsnipe(root, ["apply", ...USE])).stderr).toContain(`warning[${code}]`);
    expect(entriesOf(root)).toContain(spoilt);
  });

  test("stops every command while it is pending", async () => {
    const root = repository(SHOP);
    write(root, { [`${JOURNAL}/pending`]: Buffer.from(spoilt, "latin1") });
    expect(await jsnipe(root, ["diff", ...USE])).toMatchObject({ status: 4, stderr: expect.stringContaining(code) });
    expect([entriesOf(root), filesOf(root)]).toEqual([[spoilt], SHOP]);
  });
});

test.each(["apply", "undo"])("%s, killed at each write in turn, leaves the old tree or the new", async (command) => {
  const start = folder(APART);
  git(start, "init", "-q", "--template=");
  const [old, moved] = [treeOf(start), treeOf(await applied(folder(APART), MOVE))];
  if (command === "undo") await applied(start, MOVE);
  const preload = join(import.meta.dirname, "kill-at-write.cjs");
  const reports = new Set();
  for (let count = 1; ; count++) {
    const root = folder();
    cpSync(start, root, { recursive: true });
    const env = { ...process.env, KILL_AT: String(count), KILL_UNDER: root };
    const args = ["--require", preload, BIN, command, ...(command === "apply" ? MOVE : [])];
    const run = spawnSync(process.execPath, args, { cwd: root, env, encoding: "utf8" });
    if (run.status === 0) break;
    expect(run, run.stderr).toMatchObject(process.platform === "win32" ? { status: 1 } : { signal: "SIGKILL" });
    expect(count).toBeLessThan(50);

    const left = treeOf(root);
    const { status, stderr } = await jsnipe(root, ["list"]);
    const report = /has now been (finished|taken back)/.exec(stderr)?.[1];
    reports.add(report);
    expect(status).toBe(0);
    expect([old, moved]).toContainEqual(treeOf(root));
    const isMoved = (report === "finished") === (command === "apply");
    expect(treeOf(root)).toEqual(report === undefined ? left : isMoved ? moved : old);

    expect(await jsnipe(root, ["undo"])).toMatchObject({ status: 0 });
    expect(treeOf(root)).toEqual(old);
  }
  expect(reports).toEqual(new Set([undefined, "taken back", "finished"]));
});

test("outside git the journal is in the state folder", async () => {
  const journals = () => readdirSync(join(process.env.XDG_STATE_HOME, "jsnipe/journals")).length;
  await applied(folder(SHOP));
  const count = journals();
  await applied(folder(SHOP));
  expect(journals()).toBe(count + 1);
});
