import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readdirSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { functionName } from "../scripts/generate/typed-functions.ts";
import { codemods } from "../src/codemods/index.ts";
import { folder, git, PROJECT, repository, SHOP, write } from "./cli/sandbox.ts";

const CONFIG = `import { defineConfig, renameType } from "jsnipe";
export default defineConfig({ codemods: [renameType({ from: "shop.Cart", to: "Basket" })] });
`;

const home = folder({ "package.json": '{ "type": "module" }' });
const installed = join(home, "node_modules/jsnipe");

function npm(cwd, ...args) {
  // On Windows, npm is a batch file, which only a shell could start.
  const [command, ...script] = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ["npm"];
  return execFileSync(command, [...script, ...args], { cwd, encoding: "utf8", stdio: "pipe" });
}

beforeAll(() => {
  // Packing builds, so it happens in a copy: other tests are running dist/ meanwhile.
  const copy = folder();
  const filter = (path) => ![".git", "node_modules", "dist"].includes(basename(path));
  cpSync(PROJECT, copy, { recursive: true, filter });
  symlinkSync(join(PROJECT, "node_modules"), join(copy, "node_modules"), "junction");
  const tarball = npm(copy, "pack", "--loglevel=warn").trim();
  npm(home, "install", "--prefer-offline", "--no-audit", "--no-fund", join(copy, tarball));
}, 300_000);

test("the package holds the bundle, the data and the schema, and nothing else", () => {
  expect(
    readdirSync(installed)
      .filter((name) => name !== "node_modules")
      .sort(),
  ).toEqual(["LICENSE", "README.md", "data", "dist", "package.json", "schema.json"]);
});

test("installed, it commits a rename with only node on the PATH", () => {
  const till = "package shop;\nclass Till extends java.util.ArrayList<Cart> { /* 籠 */ }\n";
  const root = repository({ ...SHOP, "src/shop/Till.java": till, "codemods.config.ts": CONFIG });
  const bin = folder();
  symlinkSync(process.execPath, join(bin, basename(process.execPath)));
  const [command, ...script] =
    process.platform === "win32"
      ? ["node", join(installed, "dist/jsnipe.js")]
      : [join(home, "node_modules/.bin/jsnipe")];
  const env = { PATH: bin, HOME: folder() };
  const result = spawnSync(command, [...script, "commit", "--branch", "migrate"], { cwd: root, env, encoding: "utf8" });
  expect(result).toMatchObject({ status: 0 });
  expect(git(root, "show", "migrate:src/shop/Till.java")).toBe(till.replace("Cart", "Basket").trim());
  expect(git(root, "status", "--porcelain", "--ignored")).toBe("");
});

test("it exports only defineConfig and a function for each codemod", () => {
  const script = 'console.log(Object.keys(await import("jsnipe")).join())';
  const names = execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: home, encoding: "utf8" });
  expect(names.trim().split(",")).toEqual(["defineConfig", ...codemods.map(({ id }) => functionName(id))].sort());
});

test("its types accept a right config and reject a wrong one", () => {
  write(home, { "right.ts": CONFIG, "wrong.ts": CONFIG.replace("to:", "too:") });
  const tsc = join(PROJECT, "node_modules/typescript/bin/tsc");
  const args = [tsc, "--noEmit", "--strict", "--module", "nodenext", "--lib", "es2023", "right.ts", "wrong.ts"];
  const { stdout } = spawnSync(process.execPath, args, { cwd: home, encoding: "utf8" });
  expect(stdout.trim().split("\n")).toEqual([expect.stringMatching(/^wrong\.ts.*'too'/)]);
});
