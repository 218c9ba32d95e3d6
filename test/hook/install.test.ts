import { spawnSync } from "node:child_process";
import { appendFileSync, chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installHook } from "../../src/git/hook/install.ts";
import { folder, git, jsnipe, repository, write } from "../cli/sandbox.ts";
import { A, CONFIG, commit, fixed, stale, versionsOf } from "./sandbox.ts";

const HOOK = ".git/hooks/pre-commit";
const read = (root, path = HOOK) => readFileSync(join(root, path), "utf8");
const hook = (root, ...args) => jsnipe(root, ["hook", ...args]);

function script(root, path, text) {
  write(root, { [path]: text });
  chmodSync(join(root, path), 0o755);
}

test.each(["native", "embedded"])(
  "%s: install and uninstall follow core.hooksPath, and can be repeated",
  async (backend) => {
    const root = repository({ ...CONFIG, [A]: "" });
    git(root, "config", "core.hooksPath", "my hooks");
    const run = async (...args) =>
      JSON.parse((await hook(join(root, "src"), ...args, "--json", "--git", backend)).stdout);
    expect(await run("install")).toMatchObject({ hook: "my hooks/pre-commit", changed: true });
    expect(await run("install")).toMatchObject({ exitStatus: 0, changed: false });
    expect(await run("install", "--check")).toMatchObject({ changed: true });
    expect(read(root, "my hooks/pre-commit")).toMatch(/version 1[\s\S]*hook run --check/);
    expect(await run("uninstall")).toMatchObject({ changed: true });
    expect(await run("uninstall")).toMatchObject({ exitStatus: 0, changed: false });
    expect(readdirSync(join(root, "my hooks"))).toEqual([]);
  },
);

test.each([
  ["in another language", '#!/usr/bin/env node\nconsole.log("ran pre-commit"); process.exit(1);\n'],
  ["that goes by its own name", '#!/usr/bin/env sh\necho "ran $(basename "$0")"; exit 1\n'],
])("a hook %s keeps running, and comes back", async (_name, text) => {
  const root = repository(CONFIG);
  script(root, HOOK, text);
  await hook(root, "install");
  await hook(root, "install");
  expect(commit(root, "--allow-empty")).toMatchObject({ status: 1, stderr: "ran pre-commit\n" });
  await hook(root, "uninstall");
  await hook(root, "uninstall");
  expect(read(root)).toBe(text);
});

test("lines that the user adds to the script stay", async () => {
  const root = repository(CONFIG);
  await hook(root, "install");
  appendFileSync(join(root, HOOK), "echo mine\n");
  await hook(root, "install", "--check");
  await hook(root, "uninstall");
  expect(read(root)).toBe("#!/bin/sh\necho mine\n");
});

test("a config in a subfolder is named in the script", async () => {
  const root = repository({ "it's $here/codemods.config.json": CONFIG["codemods.config.json"] });
  await hook(join(root, "it's $here"), "install");
  write(root, { [`it's $here/${A}`]: stale("A") });
  git(root, "add", ".");
  expect(commit(root)).toMatchObject({ status: 0 });
  expect(versionsOf(root, `it's $here/${A}`).commit).toBe(fixed(stale("A")));
});

test("where the copy that installed it is gone, the script looks on the PATH, and else blocks", () => {
  const [hooks, bin] = [folder(), folder()];
  installHook(hooks, { node: process.execPath, main: join(hooks, "gone.js"), args: ["hook", "run"] });
  const run = (PATH) =>
    spawnSync("sh", ["-c", 'PATH=$1; . "$0"', join(hooks, "pre-commit"), PATH], { encoding: "utf8" });
  expect(run(bin)).toMatchObject({ status: 4, stderr: expect.stringContaining("--no-verify") });
  script(bin, "jsnipe", '#!/bin/sh\necho "$@"\n');
  expect(run(bin)).toMatchObject({ status: 0, stdout: "hook run\n" });
});

test.each([
  ["hook-too-new", 2, { [HOOK]: "#!/bin/sh\n# >>> jsnipe hook, version 2\n# <<< jsnipe hook\n" }],
  ["hook-in-the-way", 3, { [HOOK]: "one", [`${HOOK}.before-jsnipe`]: "other" }],
])("%s", async (code, status, files) => {
  const root = repository(CONFIG);
  write(root, files);
  expect(await hook(root, "install")).toMatchObject({ status, stderr: expect.stringContaining(code) });
  for (const [path, text] of Object.entries(files)) expect(read(root, path)).toBe(text);
});

test("a wrong action, or no repository, is exit 2", async () => {
  expect(await hook(folder(), "instal")).toMatchObject({ status: 2, stderr: expect.stringContaining('"install"') });
  expect(await hook(folder(), "install")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not-a-repository"),
  });
});
