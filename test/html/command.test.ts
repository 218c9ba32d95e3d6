import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reviewHunk } from "../../src/cli/html/rows.ts";
import { built, filesOf, folder, jsnipe, SHOP, USE } from "../cli/sandbox.ts";

test("the built command writes the page in place of the patch, and nothing else", () => {
  const root = folder(SHOP);
  const { status, stdout, stderr } = built(folder(), ["diff", "-C", root, ...USE, "--html", "review.html"]);
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  expect(stderr).toContain(`2 files to review. Wrote ${join(root, "review.html")}\n`);
  expect(filesOf(root)).toEqual({ ...SHOP, "review.html": expect.stringContaining(`content="default-src 'none';`) });
});

test("--stat and --json print as they do without it", async () => {
  const [root, html] = [folder(SHOP), join(folder(), "review.html")];
  for (const flag of ["--stat", "--json"]) {
    const { stdout } = await jsnipe(root, ["diff", ...USE, flag]);
    expect(await jsnipe(root, ["diff", ...USE, flag, "--html", html])).toMatchObject({ status: 0, stdout });
  }
});

test.each([
  ["type", USE],
  ["package", ["--use", "rename-package", "--from", "com.shop", "--to", "com.store"]],
])("a page left in the project is no part of the next %s rename", async (_, use) => {
  const root = folder({
    ...SHOP,
    "src/com/shop/Bag.java": "package com.shop;\nclass Bag {}\n",
    "beans.xml": '<bean class="shop.Cart"/> <bean class="com.shop.Bag"/>\n',
  });
  const before = await jsnipe(root, ["diff", ...use]);
  for (const name of ["review.html", "review", "review"]) {
    expect(await jsnipe(root, ["diff", ...use, "--html", name])).toMatchObject({ status: 0 });
  }
  expect(await jsnipe(root, ["diff", ...use])).toEqual(before);
});

test.each([
  ["src/shop/Cart.java", "it exists, and is not an HTML file"],
  ["src", "it is a folder"],
  ["", "it is a folder"],
  ["nowhere/review.html", "there is no folder"],
])("--html '%s' is refused, and nothing is lost", async (target, reason) => {
  const root = folder(SHOP);
  const result = await jsnipe(root, ["diff", ...USE, "--html", target]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  expect(filesOf(root)).toEqual(SHOP);
});

test("a refused run leaves the earlier page", async () => {
  const root = folder({ ...SHOP, "src/shop/Basket.java": "package shop;\nclass Basket {}\n", "review.html": "old" });
  expect(await jsnipe(root, ["diff", ...USE, "--html", "review.html"])).toMatchObject({ status: 3 });
  expect(readFileSync(join(root, "review.html"), "utf8")).toBe("old");
});

test("a removed line is set beside the added one that is most like it", () => {
  const line = (kind, text, lineEnd = "\n") => ({ kind, text, lineEnd });
  const lines = [
    line("removed", "a.Cart cart = null;", ""),
    line("added", "// new"),
    line("added", "b.Basket cart = null;"),
  ];
  expect(reviewHunk({ oldStart: 4, newStart: 4, lines }).rows).toEqual([
    { after: { parts: ["// new"] } },
    {
      before: { parts: ["", "a.Cart", " cart = null;"], lineEnd: "" },
      after: { parts: ["", "b.Basket", " cart = null;"], lineEnd: "\n" },
    },
  ]);
});
