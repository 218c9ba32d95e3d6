import { existsSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { openRepository } from "../../src/git/index.ts";
import { built, config, git, jsnipe, RENAME, repository, SHOP, USE, write } from "./sandbox.ts";

const many = (count, textOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`src/shop/Part${at}.java`, textOf(at)]));

describe("the outline cache", () => {
  const CACHE = ".git/jsnipe/cache/outlines";
  const part = (at) => `package shop;\n\nclass Part${at} {\n    ${at % 50 === 0 ? "Cart" : "Till"} held;\n}\n`;
  const project = () => repository({ ...SHOP, ...many(250, part) });
  /** A file that was just written may change again without a new time stamp, so it is not cached. */
  const later = () => vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
  const patch = async (root, ...flags) => (await jsnipe(root, ["diff", ...USE, ...flags])).stdout;
  afterEach(() => vi.useRealTimers());

  test("gives the same patch, and is left alone by --no-cache", async () => {
    const root = project();
    later();
    const expected = await patch(root, "--no-cache");
    expect(expected.match(/^diff --git/gm)).toHaveLength(7);
    expect(existsSync(join(root, CACHE))).toBe(false);
    expect(await patch(root)).toBe(expected);
    const written = statSync(join(root, CACHE)).ino;
    expect(await patch(root)).toBe(expected);
    expect(statSync(join(root, CACHE)).ino).toBe(written);
  });

  test("is not written for files that are too fresh", async () => {
    const root = project();
    vi.useFakeTimers({ toFake: ["Date"], now: statSync(join(root, "src/shop/Cart.java")).mtimeMs });
    await patch(root);
    expect(existsSync(join(root, CACHE))).toBe(false);
  });

  test("misses no edit that keeps a file's size and time", async () => {
    const root = project();
    const path = "src/shop/Part1.java";
    utimesSync(join(root, path), 1000, 1000);
    later();
    expect(await patch(root)).not.toContain(path);
    write(root, { [path]: part(1).replace("Till", "Cart") });
    utimesSync(join(root, path), 1000, 1000);
    expect(await patch(root)).toContain(path);
  });

  test.each([
    ["cut short", (bytes) => bytes.subarray(0, bytes.length - 100)],
    ["empty", () => ""],
    ["zeroed at its end", (bytes) => Buffer.from(bytes).fill(0, bytes.length - 4000)],
  ])("is made again when it is %s", async (_, damage) => {
    const root = project();
    later();
    const expected = await patch(root);
    const whole = readFileSync(join(root, CACHE));
    writeFileSync(join(root, CACHE), damage(whole));
    expect(await patch(root)).toBe(expected);
    expect(readFileSync(join(root, CACHE)).equals(whole)).toBe(true);
  });
});

describe("the outline cache of the index", () => {
  const CACHE = ".git/jsnipe/cache/staged-outlines";
  const part = (at) => `package shop;\n\nclass Part${at} {}\n`;
  const LATE = "src/shop/Late.java";
  const uses = Array.from({ length: 40 }, (_, at) => `    Part${at + 100} part${at};\n`).join("");
  const late = (type) => `package shop;\n\nclass Late {\n    ${type} held;\n${uses}}\n`;
  const project = () =>
    repository({
      ...many(250, part),
      "src/shop/Basket.java": "package shop;\n\nclass Basket {}\n",
      ...config(RENAME),
    });
  async function stagedAfterHook(root, ...flags) {
    write(root, { [LATE]: late("Cart") });
    git(root, "add", LATE);
    await jsnipe(root, ["hook", "run", ...flags]);
    return git(root, "show", `:${LATE}`).trim();
  }

  test("gives the same fix, and is left alone by --no-cache", async () => {
    const root = project();
    expect(await stagedAfterHook(root, "--no-cache")).toBe(late("Basket").trim());
    expect(existsSync(join(root, CACHE))).toBe(false);
    expect(await stagedAfterHook(root)).toBe(late("Basket").trim());
    const written = statSync(join(root, CACHE)).ino;
    expect(await stagedAfterHook(root)).toBe(late("Basket").trim());
    expect(statSync(join(root, CACHE)).ino).toBe(written);
  });

  test("follows what is staged, whatever is on disk", async () => {
    const root = project();
    await stagedAfterHook(root);
    const path = "src/shop/Part99.java";
    write(root, { [path]: `${part(99)}\nclass Cart {}\n` });
    expect(await stagedAfterHook(root)).toBe(late("Basket").trim());
    git(root, "commit", "-qm", "Bring back the cart", "--", path);
    write(root, { [path]: part(99) });
    expect(await stagedAfterHook(root)).toBe(late("Cart").trim());
  });

  test("leaves every file readable where none is on disk as it is staged", async () => {
    const root = project();
    await stagedAfterHook(root);
    write(
      root,
      many(250, () => "broken"),
    );
    const { snapshot } = await (await openRepository(root, { hasCache: true })).staging();
    const read = (at) => snapshot.read(`src/shop/Part${at}.java`).toString();
    expect(many(250, read)).toEqual(many(250, part));
    expect(await stagedAfterHook(root)).toBe(late("Basket").trim());
  });
});

describe("clean-ups in batches", () => {
  const COUNT = 1100;
  const part = (at) => `package shop;

import java.util.${at % 3 === 0 ? "List" : "Map"};

class Part${at} {
    Map<String, Part${(at + 500) % COUNT}> next;

    boolean isOpen(boolean open) {
        ${at % 7 === 0 ? "if (open == true) return true;\n        return false;" : "return open;"}
    }
${at % 400 === 0 ? "\n    int size() {\n        String none = null;\n        return none.length();\n    }\n" : ""}}
`;
  const PRESET = ["--preset", "recommended"];
  const FILES = many(COUNT, part);

  test("give the same patch and warnings on any number of threads", () => {
    const root = repository(FILES);
    const [one, two] = ["1", "2"].map((jobs) => built(root, ["diff", ...PRESET, "--jobs", jobs]));
    expect(one.stdout.match(/^-import java.util.List;/gm)).toHaveLength(Math.ceil(COUNT / 3));
    expect(one.stdout.match(/^\+ +return open;/gm)).toHaveLength(Math.ceil(COUNT / 7));
    expect(one.stderr.match(/^warning/gm)).toHaveLength(3);
    expect([two.status, two.stdout, two.stderr]).toEqual([0, one.stdout, one.stderr]);
  });

  test("give the same findings as a few files at once", async () => {
    const root = repository(FILES);
    const check = async (...flags) =>
      (await jsnipe(root, ["check", ...flags, "--format", "github"])).stdout.split("\n");
    const few = await check("--use", "remove-unused-imports", "--include", "**/Part?5.java");
    const all = await check("--use", "remove-unused-imports");
    expect(few.filter((line) => line.includes("Part"))).toHaveLength(3);
    expect(all.filter((line) => /Part\d5\.java/.test(line))).toEqual(few.filter((line) => line.includes("Part")));
  });

  test("that change nothing leave later codemods able to find every use", async () => {
    const root = repository({
      ...many(300, (at) => `package shop; class Part${at} {}`),
      "src/shop/Sum.java":
        "package shop; class Sum { int one() { return 1; } int less(int a, int b) { return a - b; } }",
      "src/shop/Till.java": "package shop; class Till { int due(Sum sum) { return sum.one() + sum.less(5, 2); } }",
      ...config(
        { use: "rename-method", from: "shop.Sum#one", to: "unit" },
        { use: "remove-unused-imports" },
        { use: "change-signature", method: "shop.Sum#less", parameters: ["b", "a"] },
      ),
    });
    expect((await jsnipe(root, ["diff"])).stdout).toContain("sum.unit() + sum.less(2, 5)");
  });

  test("see what an earlier codemod did", () => {
    const user = "package till;\n\nimport shop.Cart;\nimport shop.Till;\n\nclass User {\n    Cart cart;\n}\n";
    const root = repository({
      ...SHOP,
      ...FILES,
      "src/till/User.java": user,
      ...config(RENAME, { use: "remove-unused-imports" }),
    });
    expect(built(root, ["apply", "--jobs", "2"]).status).toBe(0);
    expect(readFileSync(join(root, "src/till/User.java"), "utf8")).toBe(
      "package till;\n\nimport shop.Basket;\n\nclass User {\n    Basket cart;\n}\n",
    );
  });
});

test.each(["0", "two", "1.5"])("--jobs %s is wrong usage", async (jobs) => {
  const { status, stderr } = await jsnipe(repository(SHOP), ["diff", ...USE, "--jobs", jobs]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("--jobs")]);
});
