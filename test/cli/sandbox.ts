import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { afterAll, beforeEach, vi } from "vitest";
import { runCli } from "../../src/cli/run-cli.ts";

export const PROJECT = join(import.meta.dirname, "../..");
export const BIN = join(PROJECT, "dist/jsnipe.cjs");

export const SHOP = {
  "src/shop/Cart.java": "package shop;\n\npublic class Cart {}\n",
  "src/shop/Till.java": "package shop;\n\nclass Till {\n    Cart cart;\n}\n",
};
export const RENAME = { use: "rename-type", from: "shop.Cart", to: "Basket" };
export const USE = ["--use", "rename-type", "--from", "shop.Cart", "--to", "Basket"];
export const RENAMED = {
  "src/shop/Basket.java": "package shop;\n\npublic class Basket {}\n",
  "src/shop/Till.java": "package shop;\n\nclass Till {\n    Basket cart;\n}\n",
};

const scratch = realpathSync.native(mkdtempSync(join(tmpdir(), "jsnipe-cli-")));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// Nothing of the developer's own setup may reach a test.
beforeEach(() => {
  vi.unstubAllEnvs();
  for (const name of Object.keys(process.env).filter((key) => /^(GIT_|EMAIL$|(NO|FORCE)_COLOR$|JSNIPE_)/.test(key))) {
    vi.stubEnv(name, undefined);
  }
  vi.stubEnv("GIT_CONFIG_GLOBAL", join(scratch, "no-gitconfig"));
  vi.stubEnv("GIT_CONFIG_NOSYSTEM", "1");
  vi.stubEnv("XDG_CACHE_HOME", join(scratch, "cache"));
  vi.stubEnv("XDG_STATE_HOME", join(scratch, "state"));
  vi.stubEnv("TERM", "xterm");
});

export function config(...codemods) {
  return { "codemods.config.json": JSON.stringify({ codemods }, undefined, 2) };
}

export function write(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

export function folder(files = {}) {
  const root = mkdtempSync(join(scratch, "case-"));
  write(root, files);
  return root;
}

export function git(root, ...args) {
  return execFileSync("git", args, { cwd: root, encoding: "utf8", stdio: "pipe" }).trim();
}

export function repository(files) {
  const root = folder(files);
  git(root, "init", "-q", "-b", "main");
  git(root, "config", "user.name", "Test");
  git(root, "config", "user.email", "test@example.com");
  git(root, "add", ".");
  git(root, "commit", "-qm", "Start");
  return root;
}

/** Every regular file outside .git, with one character for each byte. */
export function filesOf(root) {
  return Object.fromEntries(
    readdirSync(root, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(root, join(entry.parentPath, entry.name)).replaceAll("\\", "/"))
      .filter((path) => !path.startsWith(".git/"))
      .map((path) => [path, readFileSync(join(root, path), "latin1")]),
  );
}

/** Runs the command line in this process. */
export async function jsnipe(cwd, args, { isTerminal = false } = {}) {
  const [out, err, tasks] = [[], [], []];
  const stream = (chunks) => ({ isTerminal, write: (data) => chunks.push(Buffer.from(data)) });
  const status = await runCli(args, {
    folder: cwd,
    stdout: stream(out),
    stderr: stream(err),
    showTasks: (event) => tasks.push(event),
    uninterrupted: async (action) => action(),
  });
  const bytes = Buffer.concat(out);
  return { status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString(), tasks };
}

/** Runs the built executable. */
export function built(cwd, args, options = {}) {
  return spawnSync(process.execPath, [BIN, ...args], { cwd, encoding: "utf8", ...options });
}
