import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { openRepository } from "../../src/git/index.ts";
import { BIN, folder, repository, write } from "../cli/sandbox.ts";
import { contentsOf } from "../git/sandbox.ts";

const startWith = (cache, flags = []) =>
  spawnSync(process.execPath, [...flags, BIN, "--version"], {
    encoding: "utf8",
    env: { HOME: cache, XDG_CACHE_HOME: cache, LOCALAPPDATA: cache },
  });

test("the build's bytecode fits, so none is stored", () => {
  const home = folder();
  expect(startWith(home).status).toBe(0);
  expect(readdirSync(home)).toEqual([]);
});

test("the hook has bytecode of its own, of a part of the functions", () => {
  const [tag] = readdirSync(join(dirname(BIN), "bytecode"));
  const sizeOf = (set) => statSync(join(dirname(BIN), "bytecode", tag, set, "program")).size;
  expect(sizeOf("short")).toBeLessThan(sizeOf("whole") * 0.7);
});

test("another V8's bytecode is stored, is replaced if damaged, and is done without where it cannot be written", () => {
  const home = folder({ file: "" });
  const run = (cache) => startWith(cache, ["--stack-trace-limit=11"]);
  const { stdout } = run(home);
  const name = readdirSync(home, { recursive: true }).find((path) => path.endsWith("program"));
  const damaged = readFileSync(join(home, name)).fill(7, 1000, 50_000);
  writeFileSync(join(home, name), damaged);
  for (const cache of [home, join(home, "file")]) expect(run(cache)).toMatchObject({ status: 0, stdout, stderr: "" });
  expect(readFileSync(join(home, name)).equals(damaged)).toBe(false);
});

test("a large index is read as it is staged, whatever is on disk", async () => {
  const files = Object.fromEntries(Array.from({ length: 120 }, (_, at) => [`A${at}.java`, `class A${at} {}\n`]));
  const root = repository(files);
  write(root, { "A1.java": "class B1 {}\n" });
  rmSync(join(root, "A2.java"));
  expect(contentsOf(await (await openRepository(root)).index())).toEqual(files);
});
