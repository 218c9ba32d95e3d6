import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, renameSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, describe, expect, test, vi } from "vitest";
import { folderSnapshot, writeDifferences } from "../../src/git/index.ts";
import { at, cart, change, creation, expectFailure, renameCart, shop, stateOf, useSandbox, write } from "./sandbox.ts";

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync), writeFileSync: vi.fn(fs.writeFileSync) };
});

useSandbox();
afterEach(() => vi.resetAllMocks());

const onPosix = test.skipIf(process.platform === "win32");
const till = "src/shop/Till.java";

function project(files = shop) {
  const root = write(at("project"), files);
  return { root, snapshot: folderSnapshot(root) };
}

function mixedChange(snapshot) {
  return [
    change(snapshot, cart, "src/new/deep/Basket.java", "basket"),
    change(snapshot, till, till, "till"),
    change(snapshot, "pom.xml", null),
    creation("New.java", "new"),
  ];
}

/** Makes calls to a function of `node:fs` fail, by their number. */
function failCalls(mock, code, fails) {
  const real = mock.mockReset().getMockImplementation();
  let count = 0;
  mock.mockImplementation((...args) => {
    if (fails(++count)) throw Object.assign(new Error(code), { code });
    return real(...args);
  });
}

test("a folder outside git honours .gitignore, and tells build output from a package named like it", () => {
  const sources = { ".gitignore": "*.log", "pom.xml": "", "src/build/A.java": "", "src/target/B.java": "" };
  const { snapshot } = project({
    ...sources,
    "a.log": "",
    "target/gen/Q.java": "",
    "target/a.xml": "",
    ".svn/C.java": "",
  });
  expect(snapshot.paths()).toEqual([...Object.keys(sources), "target/gen/Q.java"]);
  expect(snapshot.paths().filter(snapshot.isGenerated)).toEqual(["target/gen/Q.java"]);
});

test("files of any size are read whole", () => {
  const sizes = [0, 4 << 20, 1, 3 << 20, 3 << 20, 9 << 20, 5];
  const files = Object.fromEntries(sizes.map((size, name) => [name, Buffer.alloc(size, `${name} and more`)]));
  const { snapshot } = project(files);
  const read = snapshot.paths().map(snapshot.read);
  expect(read.map((bytes, name) => bytes.equals(files[name]))).toEqual(sizes.map(() => true));
});

describe("writeDifferences", () => {
  test("edits, moves, creates and deletes", () => {
    const { root, snapshot } = project();
    writeDifferences(root, mixedChange(snapshot));
    expect(stateOf(root)).toEqual({ "src/new/deep/Basket.java": "basket", [till]: "till", "New.java": "new" });
  });

  test("swaps names, changes letter case and removes the folders that it empties", () => {
    const { root, snapshot } = project({ A: "a", B: "b", "Cart.java": "c", "x/y/D": "d" });
    const moves = [
      ["A", "B"],
      ["B", "A"],
      ["Cart.java", "CART.java"],
      ["x/y/D", "D"],
    ];
    writeDifferences(
      root,
      moves.map(([from, to]) => change(snapshot, from, to)),
    );
    expect(stateOf(root)).toEqual({ A: "b", B: "a", "CART.java": "c", D: "d" });
  });

  onPosix("keeps permissions", () => {
    const { root, snapshot } = project();
    chmodSync(join(root, cart), 0o750);
    chmodSync(join(root, till), 0o600);
    writeDifferences(root, mixedChange(snapshot));
    expect(["src/new/deep/Basket.java", till].map((path) => statSync(join(root, path)).mode & 0o777)).toEqual([
      0o750, 0o600,
    ]);
  });

  const obstacles = [
    ["a read-only file", "environment", "read-only", (root) => chmodSync(join(root, till), 0o444)],
    ["a file edited meanwhile", "refused", "file-changed", (root) => write(root, { [till]: "theirs" })],
    ["a file at the new path", "refused", "path-in-the-way", (root) => write(root, { "New.java": "theirs" })],
    ["a folder at the new path", "refused", "path-in-the-way", (root) => mkdirSync(join(root, "New.java"))],
    ["a file where a folder must go", "refused", "path-in-the-way", (root) => write(root, { "src/new": "" })],
  ];
  const posixObstacles = [
    ["a link out of the project", "refused", "symbolic-link", (root) => symlinkSync(at("home"), join(root, "src/new"))],
    ["a link inside the project", "refused", "symbolic-link", (root) => symlinkSync("shop", join(root, "src/new"))],
    ["a dangling link", "refused", "symbolic-link", (root) => symlinkSync(at("nothing"), join(root, "New.java"))],
  ];
  test.each([...obstacles, ...(process.platform === "win32" ? [] : posixObstacles)])(
    "writes nothing given %s",
    async (_, kind, code, obstruct) => {
      const { root, snapshot } = project();
      const differences = mixedChange(snapshot);
      obstruct(root);
      const before = stateOf(at());
      await expectFailure(() => writeDifferences(root, differences), kind, code);
      expect(stateOf(at())).toEqual(before);
    },
  );

  onPosix("names every read-only file and folder at once", async () => {
    const { root, snapshot } = project();
    chmodSync(join(root, "pom.xml"), 0o444);
    chmodSync(join(root, "src/shop"), 0o555);
    const failure = await expectFailure(
      () => writeDifferences(root, mixedChange(snapshot)),
      "environment",
      "read-only",
    );
    chmodSync(join(root, "src/shop"), 0o755);
    expect(failure.message).toBe("The folder src/shop is read-only.\nThe file pom.xml is read-only.");
  });

  test("refuses a path outside the project, and a name that is too long", async () => {
    const { root, snapshot } = project();
    await expectFailure(() => writeDifferences(root, [creation("../X.java", "")]), "refused", "path-outside-project");
    const tooLong = [change(snapshot, cart, `new/${"x".repeat(300)}.java`)];
    await expectFailure(() => writeDifferences(root, tooLong), "environment", "write-failed");
    expect(stateOf(root)).toEqual(shop);
  });

  test.each([
    ...[1, 2, 3].map((call) => ["write", call, "ENOSPC", writeFileSync]),
    ...[1, 2, 3, 4, 5].map((call) => ["rename", call, "EBUSY", renameSync]),
  ])("puts everything back when %s %i fails with %s", async (_, call, code, mock) => {
    const { root, snapshot } = project();
    failCalls(mock, code, (count) => count === call);
    await expectFailure(() => writeDifferences(root, mixedChange(snapshot)), "environment", "write-failed");
    expect(stateOf(root)).toEqual(shop);
  });

  test("says where the old bytes are when it cannot put them back", async () => {
    const { root, snapshot } = project();
    failCalls(renameSync, "EIO", (count) => count > 1);
    const { problems } = await expectFailure(
      () => writeDifferences(root, renameCart(snapshot)),
      "environment",
      "write-failed",
    );
    const [backup] = Object.entries(stateOf(root)).find(([, text]) => text === shop[cart]);
    expect(problems[1]).toMatchObject({ code: "rollback-failed", remedy: expect.stringContaining(join(root, backup)) });
  });

  onPosix("finishes in spite of Ctrl-C", () => {
    const { root } = project({ A: "a" });
    const script = `
      const fs = require("node:fs");
      const [, source, root] = process.argv;
      const rename = fs.renameSync;
      fs.renameSync = (from, to) => { rename(from, to); process.kill(process.pid, "SIGINT"); };
      const { writeDifferences } = require("jiti").createJiti(source, { fsCache: false })(source);
      const before = { path: "A", mode: "regular", bytes: Buffer.from("a") };
      writeDifferences(root, [{ before, after: { ...before, path: "B" }, splices: [] }]);`;
    const source = fileURLToPath(new URL("../../src/git/disk/write-differences.ts", import.meta.url));
    spawnSync(process.execPath, ["-e", script, source, root]);
    expect(stateOf(root)).toEqual({ B: "a" });
  });
});

test("a glance at one file spoils no other's bytes", () => {
  const files = { "a.txt": "aaaa", "b.txt": "bbbbbb", "c.txt": "cc", "large.txt": "x".repeat(5 << 20) };
  const { snapshot } = project(files);
  const kept = snapshot.read("a.txt");
  const calls = ["glance b", "read c", "glance b", "glance large", "read b", "glance c", "glance a", "glance large"];
  for (const [method, name] of calls.map((call) => call.split(" ")))
    expect(snapshot[method](`${name}.txt`).equals(Buffer.from(files[`${name}.txt`])), `${method} ${name}`).toBe(true);
  expect([kept, snapshot.read("b.txt"), snapshot.read("c.txt")].map(String)).toEqual(["aaaa", "bbbbbb", "cc"]);
});
