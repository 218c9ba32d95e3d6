import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect } from "vitest";
import { built, config, filesOf, git, repository } from "../cli/sandbox.ts";
import { testNeeding } from "../requirements.ts";

export const testWithPreCommit = testNeeding(
  "the pre-commit framework",
  (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, "pre-commit"))),
);

export const CONFIG = config({ use: "replace-type", from: "old.Money", to: "fresh.Cash" });
export const [A, B] = ["src/shop/A.java", "src/shop/B.java"];

/** A class that needs the fix, with more lines after the one that does. */
export const stale = (name, ...lines) =>
  `package shop;\n\nimport old.Money;\n\nclass ${name} {\n    Money price;\n${lines.map((line) => `    ${line}\n`).join("")}}\n`;
export const fixed = (text) => text.replace("old.Money", "fresh.Cash").replace("Money price", "Cash price");
export const clean = (name) => `package shop;\n\nclass ${name} {}\n`;

export function hooked(files = {}, ...flags) {
  const root = repository({ ...CONFIG, [A]: clean("A"), [B]: clean("B"), ...files });
  expect(built(root, ["hook", "install", ...flags])).toMatchObject({ status: 0 });
  return root;
}

/** Git sends all that a hook prints to stderr. */
export function commit(root, ...args) {
  return spawnSync("git", ["commit", "-qm", "Work", ...args], { cwd: root, encoding: "utf8" });
}

/** A file in the last commit, in the index and on disk. */
export function versionsOf(root, path) {
  const stored = (name) => {
    const { status, stdout } = spawnSync("git", ["cat-file", "blob", name], { cwd: root, encoding: "latin1" });
    return status === 0 ? stdout : undefined;
  };
  return { commit: stored(`HEAD:${path}`), index: stored(`:${path}`), disk: filesOf(root)[path] };
}

export const everywhere = (text) => ({ commit: text, index: text, disk: text });

export function stateOf(root) {
  return { head: git(root, "rev-parse", "HEAD"), index: git(root, "ls-files", "--stage"), files: filesOf(root) };
}
