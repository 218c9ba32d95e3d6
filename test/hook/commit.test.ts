import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built, config, folder, git, RENAME, write } from "../cli/sandbox.ts";
import { A, B, CONFIG, clean, commit, everywhere, fixed, hooked, stale, stateOf, versionsOf } from "./sandbox.ts";

function stage(root, files) {
  write(root, files);
  git(root, "add", "--", ...Object.keys(files));
}

test("git commit fixes the staged file alone, and says so", () => {
  const root = hooked({ [B]: stale("B") });
  stage(root, { [A]: stale("A") });
  const { status, stderr } = commit(root);
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(/src\/shop\/A\.java:3:8: .*Money.*\njsnipe fixed 1 staged file\.\n$/);
  expect(versionsOf(root, A)).toEqual(everywhere(fixed(stale("A"))));
  expect(versionsOf(root, B)).toEqual(everywhere(stale("B")));
  expect(git(root, "diff-files")).toBe("");
});

test("git commit -a", () => {
  const root = hooked();
  write(root, { [A]: stale("A") });
  expect(commit(root, "-a")).toMatchObject({ status: 0 });
  expect(versionsOf(root, A)).toEqual(everywhere(fixed(stale("A"))));
});

test("git commit PATH leaves the real index right, with what else it had staged", () => {
  const root = hooked();
  stage(root, { [B]: stale("B") });
  write(root, { [A]: stale("A") });
  expect(commit(join(root, "src"), "shop/A.java")).toMatchObject({ status: 0 });
  expect(versionsOf(root, A)).toEqual(everywhere(fixed(stale("A"))));
  expect(versionsOf(root, B)).toEqual({ commit: clean("B"), index: stale("B"), disk: stale("B") });
});

test("git commit --amend", () => {
  const root = hooked();
  stage(root, { [A]: stale("A") });
  expect(commit(root, "--amend")).toMatchObject({ status: 0 });
  expect(versionsOf(root, A)).toEqual(everywhere(fixed(stale("A"))));
  expect(git(root, "rev-list", "--count", "HEAD")).toBe("1");
});

test("the first commit", () => {
  const root = folder({ ...CONFIG, [A]: stale("A") });
  git(root, "init", "-q");
  git(root, "config", "user.name", "Test");
  git(root, "config", "user.email", "test@example.com");
  built(root, ["hook", "install"]);
  git(root, "add", A);
  expect(commit(root)).toMatchObject({ status: 0 });
  expect(versionsOf(root, A)).toEqual(everywhere(fixed(stale("A"))));
});

test("the commit that ends a conflicted merge fixes what the merge brings", () => {
  const root = hooked();
  git(root, "checkout", "-qb", "older");
  stage(root, { [A]: stale("A"), [B]: stale("B") });
  commit(root, "--no-verify");
  git(root, "checkout", "-q", "main");
  stage(root, { [A]: `${clean("A")}// main\n` });
  commit(root, "--no-verify");
  expect(() => git(root, "merge", "older")).toThrow();
  stage(root, { [A]: stale("A", "int both;") });
  expect(commit(root)).toMatchObject({ status: 0 });
  expect(versionsOf(root, A)).toEqual(everywhere(fixed(stale("A", "int both;"))));
  expect(versionsOf(root, B)).toEqual(everywhere(fixed(stale("B"))));
  expect(git(root, "log", "-1", "--format=%p").split(" ")).toHaveLength(2);
});

test("a linked worktree, with a file that is renamed", () => {
  const root = hooked(config({ ...RENAME, from: "shop.A" }));
  const linked = join(folder(), "linked");
  git(root, "worktree", "add", "-q", linked);
  const before = stateOf(root);
  write(linked, { [A]: `${clean("A")}// more\n` });
  expect(commit(linked, A)).toMatchObject({ status: 0, stderr: expect.stringContaining("renamed to") });
  expect(versionsOf(linked, "src/shop/Basket.java")).toEqual(everywhere(`${clean("Basket")}// more\n`));
  expect(versionsOf(linked, A)).toEqual(everywhere(undefined));
  expect(stateOf(root)).toEqual(before);
});

test.each([
  ["LF", (text) => text],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
])("unstaged edits on the same line and the next survive in a checkout with %s", (name, onDisk) => {
  const root = hooked();
  git(root, "config", "core.autocrlf", String(name === "CRLF"));
  stage(root, { [A]: onDisk(stale("A")), [B]: onDisk(stale("B")) });
  const edited = stale("A", "int next;").replace("price;", "price; // net");
  write(root, { [A]: onDisk(edited) });
  expect(commit(root)).toMatchObject({ status: 0 });
  expect(versionsOf(root, A)).toEqual({ ...everywhere(fixed(stale("A"))), disk: onDisk(fixed(edited)) });
  expect(versionsOf(root, B)).toEqual({ ...everywhere(fixed(stale("B"))), disk: onDisk(fixed(stale("B"))) });
});

test("the user's text wins over a fix of the same word, and a file deleted on disk stays deleted", () => {
  const root = hooked();
  stage(root, { [A]: stale("A"), [B]: stale("B") });
  const edited = stale("A").replace("Money price", "long price");
  write(root, { [A]: edited });
  rmSync(join(root, B));
  expect(commit(root)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/unstaged-edit-kept.*\n.*A\.java:6:5/),
  });
  expect(versionsOf(root, A)).toEqual({ ...everywhere(fixed(stale("A"))), disk: fixed(edited) });
  expect(versionsOf(root, B)).toEqual({ ...everywhere(fixed(stale("B"))), disk: undefined });
});

test("a commit that the fix empties says so", () => {
  const root = hooked({ [A]: fixed(stale("A")) });
  stage(root, { [A]: stale("A") });
  expect(commit(root)).toMatchObject({ status: 0, stderr: expect.stringContaining("empty-commit") });
  expect(versionsOf(root, A)).toEqual(everywhere(fixed(stale("A"))));
});

test.each([
  ["--check", {}, ["--check"], /A\.java:3:8: [\s\S]*jsnipe hook run/],
  ["a broken config", { "codemods.config.json": '{ "codemods": [ }' }, [], /codemods\.config\.json:1:17/],
  ["a body that does not parse", { [B]: "package shop;\nclass B { void f() { int = 1; } }\n" }, [], /B\.java:2:\d+/],
  [
    "a rename that needs other files",
    config({ ...RENAME, from: "shop.A" }),
    [],
    /needs-other-files[\s\S]*jsnipe apply/,
  ],
])("%s blocks the commit and changes nothing", (_name, files, flags, message) => {
  const root = hooked({ "src/shop/C.java": "package shop;\nclass C { A a; }\n" }, ...flags);
  stage(root, { [A]: stale("A"), ...files });
  const before = stateOf(root);
  const { status, stderr } = commit(root);
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr).toContain("git commit --no-verify");
  expect(stateOf(root)).toEqual(before);
});
