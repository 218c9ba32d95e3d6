import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { config, filesOf, git, jsnipe, repository, SHOP, USE, write } from "./sandbox.ts";

const PICTURE = Buffer.from("\x89PNG\0\0shop.Cart\xff", "latin1");

test("a renamed package shows as renames, leaves no folder, and moves a binary file untouched", async () => {
  const root = repository({
    ...SHOP,
    "src/shop/logo.png": PICTURE,
    ...config({ use: "rename-package", from: "shop", to: "a.store" }),
  });
  const { stdout } = await jsnipe(root, ["diff"]);
  expect(stdout.match(/^rename to .*/gm)).toEqual(
    ["Cart.java", "Till.java", "logo.png"].map((name) => `rename to src/a/store/${name}`),
  );
  expect(await jsnipe(root, ["apply"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("src/{shop => a/store}/Cart.java"),
  });
  expect(existsSync(join(root, "src/shop"))).toBe(false);
  expect(filesOf(root)["src/a/store/logo.png"]).toBe(PICTURE.toString("latin1"));
});

test.each([
  ["an untracked", {}],
  ["an ignored", { ".gitignore": "store\n" }],
])("%s file in the way refuses a move, and nothing is written", async (_, extra) => {
  const root = repository({
    ...SHOP,
    ...extra,
    ...config({ use: "move-type", from: "shop.Cart", toPackage: "store" }),
  });
  write(root, { "src/store/Cart.java": "// Notes of mine.\n" });
  const before = filesOf(root);
  const { status, stderr } = await jsnipe(root, ["apply"]);
  expect([status, filesOf(root)]).toEqual([3, before]);
  expect(stderr).toContain("src/store/Cart.java");
});

test("move-type needs exactly one target", async () => {
  const { status, stderr } = await jsnipe(repository(SHOP), ["diff", "--use", "move-type", "--from", "shop.Cart"]);
  expect(status).toBe(2);
  expect(stderr).toContain("either toPackage or toType");
});

test("a generated file that uses the old name, and a link, each get a warning and stay", async () => {
  const root = repository({ ...SHOP, ".gitignore": "target\n" });
  const generated = {
    "target/generated-sources/annotations/shop/Made.java": "package shop;\nclass Made { Cart cart; }\n",
  };
  write(root, generated);
  symlinkSync("Till.java", join(root, "src/shop/Link.java"));
  git(root, "add", ".");
  const { status, stderr } = await jsnipe(root, ["apply", ...USE]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/stale-generated-file[\s\S]*Made\.java/);
  expect(stderr).toContain("unread-link");
  expect(filesOf(root)).toMatchObject(generated);
});
