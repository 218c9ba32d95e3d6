import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { basename } from "node:path";
import { expect, vi } from "vitest";
import { folder, git, PROJECT, repository, write } from "../cli/sandbox.ts";
import { A, B, CONFIG, commit, everywhere, fixed, stale, stateOf, testWithPreCommit, versionsOf } from "./sandbox.ts";

/** The project as it is on disk, since the framework installs only what is committed. */
function cloneOfProject() {
  const clone = repository({ "package.json": "" });
  const filter = (path) => ![".git", "node_modules", "dist", "fixtures", "test"].includes(basename(path));
  cpSync(PROJECT, clone, { recursive: true, filter });
  git(clone, "add", ".");
  git(clone, "commit", "-qm", "Copy");
  return clone;
}

testWithPreCommit(
  "the pre-commit framework installs the hook from a clone, and loses no unstaged edit to it",
  () => {
    vi.stubEnv("PRE_COMMIT_HOME", folder());
    vi.stubEnv("npm_config_prefer_offline", "true");
    vi.stubEnv("npm_config_audit", "false");
    const clone = cloneOfProject();
    const hooks = [{ id: "jsnipe", language_version: "system" }];
    const repos = [{ repo: clone, rev: git(clone, "rev-parse", "HEAD"), hooks }];
    const root = repository({ ...CONFIG, ".pre-commit-config.yaml": JSON.stringify({ repos }) });
    execFileSync("pre-commit", ["install", "--install-hooks"], { cwd: root, stdio: "pipe" });

    const long = stale("A", "int a;", "int b;", "int c;", "int d;");
    write(root, { [A]: long });
    git(root, "add", A);
    write(root, { [A]: `${long}// far from the fix\n` });
    expect(commit(root)).toMatchObject({ status: 0, stderr: expect.stringContaining("fixed 1 staged file") });
    expect(versionsOf(root, A)).toEqual({ ...everywhere(fixed(long)), disk: `${fixed(long)}// far from the fix\n` });

    write(root, { [B]: stale("B") });
    git(root, "add", B);
    write(root, { [B]: stale("B", "int next;") });
    const before = stateOf(root);
    expect(commit(root)).toMatchObject({ status: 1, stderr: expect.stringContaining("unstaged-edits-set-aside") });
    expect(stateOf(root)).toEqual(before);
  },
  600_000,
);
