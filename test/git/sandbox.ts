import { execFileSync, spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { afterEach, beforeEach, expect, vi } from "vitest";
import { Failure } from "../../src/engine/problem.ts";
import { testNeeding } from "../requirements.ts";

export const testWithGit = testNeeding("git", spawnSync("git", ["--version"]).status === 0);

export const cart = "src/shop/Cart.java";
export const shop = { [cart]: "class Cart {}\n", "src/shop/Till.java": "class Till {}\n", "pom.xml": "<project/>\n" };

let sandbox = "";

/** Gives each test an empty folder, and a git that knows nothing of the user who runs the tests. */
export function useSandbox() {
  beforeEach(() => {
    sandbox = realpathSync.native(mkdtempSync(join(tmpdir(), "jsnipe-git-")));
    for (const name of Object.keys(process.env))
      if (/^(GIT_|EMAIL$|XDG_CONFIG_HOME$)/.test(name)) vi.stubEnv(name, undefined);
    vi.stubEnv("HOME", at("home"));
    vi.stubEnv("XDG_STATE_HOME", at("state"));
    vi.stubEnv("GIT_CONFIG_NOSYSTEM", "1");
    vi.stubEnv("GIT_CEILING_DIRECTORIES", dirname(sandbox));
    vi.stubEnv("GIT_AUTHOR_DATE", "2025-01-31T12:00:00+01:00");
    vi.stubEnv("GIT_COMMITTER_DATE", "@1738400000 -0330");
    write(at("home"), { ".gitconfig": "[user]\nname = Zoë Dev\nemail = zoe@example.com\n" });
  });
  afterEach(() => {
    vi.unstubAllEnvs();
    rmSync(sandbox, { recursive: true, force: true });
  });
}

export function at(...names) {
  return join(sandbox, ...names);
}

export function git(folder, ...args) {
  return execFileSync("git", ["-C", folder, ...args], { encoding: "utf8", stdio: "pipe" }).replace(/\n$/, "");
}

export function write(root, files) {
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), bytes);
  }
  return root;
}

export function commitAll(root, files = {}) {
  git(write(root, files), "add", "-A");
  git(root, "commit", "-qm", "Work", "--allow-empty");
  return root;
}

export function repositoryWith(files = shop, name = "repo", ...options) {
  git(at(), "init", "-q", "--template=", "-b", "main", ...options, name);
  return commitAll(at(name), files);
}

/** Everything under a folder, to show that nothing there has changed. */
export function stateOf(root, skipped = /^$/) {
  const state = {};
  const visit = (folder) => {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const file = join(folder, entry.name);
      const path = relative(root, file).replaceAll("\\", "/");
      if (skipped.test(path)) continue;
      if (entry.isSymbolicLink()) state[path] = `-> ${readlinkSync(file)}`;
      else if (entry.isFile()) state[path] = readFileSync(file, "latin1");
      else if (readdirSync(file).length === 0) state[path] = "(empty folder)";
      else visit(file);
    }
  };
  visit(root);
  return state;
}

export function contentsOf(snapshot) {
  const hasBytes = (path) => ["regular", "executable"].includes(snapshot.mode(path));
  snapshot.prefetch(snapshot.paths());
  return Object.fromEntries(
    snapshot
      .paths()
      .map((path) => [path, hasBytes(path) ? snapshot.read(path).toString("latin1") : snapshot.mode(path)]),
  );
}

/** A file of the snapshot moved, edited or both; deleted where `to` is null. */
export function change(snapshot, from, to = from, text = undefined) {
  const before = { path: from, mode: snapshot.mode(from), bytes: snapshot.read(from) };
  const bytes = text === undefined ? before.bytes : Buffer.from(text, "latin1");
  return { before, after: to === null ? undefined : { ...before, path: to, bytes }, splices: [] };
}

export function creation(path, text, mode = "regular") {
  return { before: undefined, after: { path, mode, bytes: Buffer.from(text, "latin1") }, splices: [] };
}

export async function commitTo(repository, branch, differencesOf, { force = false, message = "Change" } = {}) {
  const base = await repository.resolve("HEAD");
  const differences = differencesOf(await repository.commitSnapshot(base));
  return repository.commitToBranch({ branch, force, base, commits: [{ message, differences }] });
}

export function renameCart(snapshot) {
  return [change(snapshot, cart, "src/shop/Basket.java", "class Basket {}\n")];
}

export async function expectFailure(action, kind, code, message = "") {
  const error = await (async () => action())().then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(Failure);
  expect({ kind: error.kind, code: error.problems[0].code }, error.message).toEqual({ kind, code });
  expect(error.message).toContain(message);
  expect(error.problems[0].remedy).not.toBe("");
  return error;
}

export function expectUnsupported(action, what) {
  return expectFailure(action, "environment", "embedded-git-unsupported", what);
}
