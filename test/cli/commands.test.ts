import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { commands } from "../../src/cli/commands/index.ts";
import { config, filesOf, folder, git, jsnipe, RENAME, RENAMED, repository, SHOP, USE, write } from "./sandbox.ts";

const TILL = { use: "rename-type", from: "shop.Till", to: "Register", name: "till", message: "Say register\n\n$(why)" };
const LATIN_1 = { "src/shop/Cart.java": Buffer.from("package shop;\r\n// caf\xe9\r\nclass Cart {}", "latin1") };

describe("diff", () => {
  test("prints a patch that git applies, and writes nothing", async () => {
    const root = repository({ ...SHOP, ...config(RENAME) });
    const { status, bytes, stderr } = await jsnipe(root, ["diff"]);
    expect([status, stderr]).toEqual([0, "[1/1] Rename shop.Cart to Basket: 2 files\n"]);
    expect(git(root, "status", "--porcelain", "--ignored")).toBe("");
    execFileSync("git", ["apply"], { cwd: root, input: bytes });
    expect(filesOf(root)).toEqual({ ...RENAMED, ...config(RENAME) });
  });

  test("--ref reads the commit, not the working tree", async () => {
    const root = repository(SHOP);
    write(root, { "src/shop/Extra.java": "package shop; class Extra extends Cart {}" });
    expect((await jsnipe(root, ["diff", ...USE])).stdout).toContain("Extra.java");
    const { stdout } = await jsnipe(root, ["diff", "--ref", "main", ...USE]);
    expect(stdout).toContain("Till.java");
    expect(stdout).not.toContain("Extra.java");
  });

  test("--stat counts lines", async () => {
    expect((await jsnipe(folder(SHOP), ["diff", "--stat", ...USE])).stdout).toBe(
      "src/shop/{Cart.java => Basket.java}  +1 -1\nsrc/shop/Till.java                   +1 -1\n2 files, +2 -2\n",
    );
  });

  test("on a terminal, marks the changed words and lists the tasks", async () => {
    const { stdout, tasks } = await jsnipe(folder(SHOP), ["diff", ...USE], { isTerminal: true });
    expect(stdout).toContain("\x1b[31m-    \x1b[7mCart\x1b[27m cart;\x1b[39m");
    expect(stdout).toContain("\x1b[32m+    \x1b[7mBasket\x1b[27m cart;\x1b[39m");
    expect(tasks.map(({ kind }) => kind)).toEqual(["opened", "finished", "closed"]);
  });

  test("NO_COLOR leaves no escape on a terminal, not even one of the source", async () => {
    vi.stubEnv("NO_COLOR", "1");
    const root = folder({ "src/shop/Cart.java": "package shop;\n// \x1b[2J\nclass Cart {}\n" });
    const { stdout } = await jsnipe(root, ["diff", ...USE], { isTerminal: true });
    expect(stdout).toContain("+class Basket {}");
    expect(stdout).not.toContain("\x1b");
  });

  test("--json carries the patch, in Base64 where it is not UTF-8", async () => {
    for (const [files, encoding] of [
      [SHOP, "utf-8"],
      [LATIN_1, "base64"],
    ]) {
      const root = folder(files);
      const { patch } = JSON.parse((await jsnipe(root, ["diff", "--json", ...USE])).stdout);
      expect(patch.encoding).toBe(encoding);
      expect(Buffer.from(patch.content, encoding)).toEqual((await jsnipe(root, ["diff", ...USE])).bytes);
    }
  });
});

describe("apply", () => {
  test("edits a dirty tree, leaves the index alone, and has nothing to do the second time", async () => {
    const root = repository({ ...SHOP, ...config(RENAME) });
    write(root, { "notes.txt": "mine" });
    expect((await jsnipe(root, ["apply"])).status).toBe(0);
    expect(filesOf(root)).toEqual({ ...RENAMED, ...config(RENAME), "notes.txt": "mine" });
    expect(git(root, "diff", "--cached", "--name-only")).toBe("");
    expect(await jsnipe(root, ["apply"])).toMatchObject({
      status: 0,
      stdout: "",
      stderr: expect.stringContaining("Nothing to change."),
    });
  });

  test("outside git, finds the config from a subfolder and works from the config's folder", async () => {
    const root = folder({ ...SHOP, ...config(RENAME), "docs/a.txt": "" });
    expect((await jsnipe(folder(), ["-C", join(root, "docs"), "apply"])).status).toBe(0);
    expect(filesOf(root)).toMatchObject(RENAMED);
  });

  test("a name selects entries", async () => {
    const root = folder({ ...SHOP, ...config(RENAME, TILL) });
    await jsnipe(root, ["apply", "till"]);
    expect(Object.keys(filesOf(root)).sort()).toEqual([
      "codemods.config.json",
      "src/shop/Cart.java",
      "src/shop/Register.java",
    ]);
  });

  test.each([
    [[], "shop.Basket"],
    [["--text"], "shop.Basket"],
    [["--no-text"], "shop.Cart"],
    [["--text=false"], "shop.Cart"],
  ])("--use with the flags %j", async (flags, name) => {
    const root = folder({ ...SHOP, "app.properties": "type=shop.Cart\n" });
    await jsnipe(root, ["apply", ...USE, ...flags]);
    expect(filesOf(root)).toEqual({ ...RENAMED, "app.properties": `type=${name}\n` });
  });
});

describe.each(["native", "embedded"])("commit with --git %s", (backend) => {
  const commit = (root, ...args) => jsnipe(root, ["commit", "--git", backend, "--branch", "migrate", ...args]);

  test("makes a commit for each codemod that changes something, and touches nothing else", async () => {
    const root = repository({ ...SHOP, ...config(RENAME, RENAME, TILL) });
    const { status, stdout } = await commit(root, "--json");
    expect(status).toBe(0);
    expect(git(root, "log", "--format=%B", "main..migrate")).toBe(
      "Say register\n\n$(why)\n\nRename shop.Cart to Basket",
    );
    expect(JSON.parse(stdout)).toMatchObject({
      branch: "migrate",
      base: git(root, "rev-parse", "main"),
      commits: [
        { id: git(root, "rev-parse", "migrate~"), codemod: 0 },
        { id: git(root, "rev-parse", "migrate"), codemod: 2 },
      ],
    });
    expect(git(root, "status", "--porcelain", "--branch")).toBe("## main");
  });

  test("--force replaces the branch, from --base", async () => {
    const root = repository(SHOP);
    git(root, "commit", "-q", "--allow-empty", "-m", "Later");
    git(root, "branch", "migrate");
    const { stdout } = await commit(root, "--force", "--base", "main~", ...USE, "--message", "Mine");
    expect(git(root, "log", "--format=%s", "migrate")).toBe("Mine\nStart");
    expect(stdout).toBe(`${git(root, "rev-parse", "migrate").slice(0, 12)} Mine\n`);
  });

  test("makes no branch where nothing changes", async () => {
    const root = repository(RENAMED);
    expect((await commit(root, ...USE)).status).toBe(0);
    expect(git(root, "branch", "--list", "migrate")).toBe("");
  });
});

test("in a bare repository, the config comes from the commit", async () => {
  const bare = folder();
  git(bare, "clone", "-q", "--bare", repository({ ...SHOP, ...config(RENAME) }), ".");
  git(bare, "config", "user.name", "Test");
  git(bare, "config", "user.email", "test@example.com");
  expect((await jsnipe(bare, ["commit", "--branch", "migrate"])).status).toBe(0);
  expect(git(bare, "show", "migrate:src/shop/Basket.java")).toContain("class Basket");
  expect((await jsnipe(bare, ["list"])).stdout).toContain("Rename shop.Cart to Basket");
});

describe("check", () => {
  test("names each place as it is on disk, and exits with 1 until the work is done", async () => {
    const root = folder({ ...SHOP, ...config(TILL, RENAME) });
    const { status, stdout } = await jsnipe(root, ["check"]);
    expect(status).toBe(1);
    expect(stdout.split("\n")).toEqual([
      "src/shop/Cart.java:3:14: Rename shop.Cart to Basket (1 line, and the file would become src/shop/Basket.java)",
      "src/shop/Till.java:3:7: Rename shop.Till to Register (1 line, and the file would become src/shop/Register.java)",
      "src/shop/Till.java:4:5: Rename shop.Cart to Basket (1 line)",
      "",
    ]);
    await jsnipe(root, ["apply"]);
    expect(await jsnipe(root, ["check"])).toMatchObject({ status: 0, stdout: "" });
  });

  test("--format json has exactly the documented keys", async () => {
    const { stdout } = await jsnipe(folder(SHOP), ["check", "--format", "json", ...USE]);
    const [cart, basket, till] = ["Cart", "Basket", "Till"].map((name) => `src/shop/${name}.java`);
    const oneLine = { added: 1, removed: 1, codemods: [0] };
    const inCart = { path: cart, line: 3, column: 14, length: 4 };
    const inTill = { path: till, line: 4, column: 5, length: 4 };
    expect(JSON.parse(stdout)).toEqual({
      version: 1,
      command: "check",
      exitStatus: 1,
      errors: [],
      warnings: [],
      codemods: [
        {
          use: "rename-type",
          name: null,
          title: "Rename shop.Cart to Basket",
          options: expect.objectContaining({ from: "shop.Cart", to: "Basket" }),
          changedFiles: 2,
        },
      ],
      files: [
        { status: "renamed", oldPath: cart, newPath: basket, line: 3, column: 14, ...oneLine },
        { status: "modified", oldPath: till, newPath: till, line: 4, column: 5, ...oneLine },
      ],
      findings: [
        {
          codemod: 0,
          message: "Rename shop.Cart to Basket",
          place: inCart,
          changes: [
            { place: inCart, status: "renamed", newPath: basket, added: 1, removed: 1 },
            { place: inTill, status: "modified", newPath: till, added: 1, removed: 1 },
          ],
        },
      ],
    });
  });
});

describe("init, list and help", () => {
  test.each(["ts", "js", "mjs", "json", "yaml", "yml"])(
    "init --format %s writes a config that loads",
    async (format) => {
      const root = folder(SHOP);
      expect((await jsnipe(root, ["init", "--format", format])).stdout).toBe(`Wrote codemods.config.${format}\n`);
      expect(await jsnipe(root, ["diff"])).toMatchObject({ status: 0, stderr: "The config lists no codemods yet.\n" });
    },
  );

  test.each(["ts", "yaml"])("the example in the %s starter works once it is uncommented", async (format) => {
    const [root, name] = [folder(SHOP), `codemods.config.${format}`];
    await jsnipe(root, ["init", "--config", name]);
    write(root, { [name]: filesOf(root)[name].replace(/^ +(\/\/|#)(?! presets)/m, " ") });
    await jsnipe(root, ["apply"]);
    expect(filesOf(root)).toMatchObject(RENAMED);
  });

  test.each(["ts", "yaml"])("the %s starter offers the recommended preset", async (format) => {
    const [root, name] = [folder({ "A.java": "import java.util.List;\nclass A {}\n" }), `codemods.config.${format}`];
    await jsnipe(root, ["init", "--config", name]);
    write(root, { [name]: filesOf(root)[name].replace(/(\/\/|#) presets/, "presets") });
    await jsnipe(root, ["apply"]);
    expect(filesOf(root)["A.java"]).toBe("class A {}\n");
  });

  test("list shows what is configured and what is available", async () => {
    const root = folder(config(TILL));
    const { stdout } = await jsnipe(root, ["list"]);
    expect(stdout).toContain("Configured in codemods.config.json\n  till  Rename shop.Till to Register\n");
    expect(stdout).toMatch(/^ {4}from: string .* Required\.$/m);
    const { configured, available } = JSON.parse((await jsnipe(root, ["list", "--json"])).stdout);
    expect(configured).toMatchObject([{ use: "rename-type", name: "till" }]);
    expect(available.find(({ use }) => use === "rename-type").schema.required).toEqual(["from", "to"]);
    expect((await jsnipe(folder(), ["list"])).stdout).toContain("No config was found.");
  });

  test.each(["", "--help", ...commands.map(({ name }) => `${name} --help`)])("jsnipe %s", async (commandLine) => {
    const args = commandLine.split(" ").filter(Boolean);
    expect(await jsnipe(folder(), args)).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
  });

  test("help with --use shows the codemod's flags", async () => {
    const { stdout } = await jsnipe(folder(), ["diff", "--use", "rename-type", "--help"]);
    expect(stdout).toMatch(/Options of rename-type:\n {2}--from <text>/);
  });
});
