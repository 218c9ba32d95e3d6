import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { formatPage } from "../../src/cli/html/document.ts";
import { reviewOf } from "../../src/cli/html/review-of.ts";
import { changedFiles } from "../../src/cli/report/changed-files.ts";
import { config, folder, RENAME, SHOP, USE } from "../cli/sandbox.ts";
import { testWithChromium as test } from "../requirements.ts";
import { opened, reviewed, rowsOf, shownPaths, visit } from "./browser.ts";

const MIGRATION = {
  ...SHOP,
  "src/bank/Safe.java": "package bank;\n\nclass Safe {}\n",
  "src/Main.kt": "val cart = shop.Cart()\n",
  ...config(RENAME, { use: "rename-type", from: "bank.Safe", to: "Vault" }),
};
const PATHS = ["src/bank/Safe.java → Vault.java", "src/shop/Cart.java → Basket.java", "src/shop/Till.java"];
const MARKUP = `</script><!-- <script> <img src=x onerror="alert('1')"> &amp; $& \\`;

const poll = (read) => expect.poll(read, { timeout: 20_000 });
const focused = (page) => page.evaluate(() => document.activeElement.textContent);

/** For changes that no codemod makes, or no file system holds. */
function pageOf(differences, { project = "project", title = "Change", warnings = [] } = {}) {
  const outcome = { differences, steps: [{ entry: { codemod: { id: "change" } }, title, differences, warnings }] };
  const file = join(folder(), "review.html");
  writeFileSync(file, formatPage(reviewOf(project, { outcome, files: changedFiles(outcome) })));
  return file;
}
const version = (path, content) => ({ path, mode: "regular", bytes: Buffer.from(content) });
const created = (path, content) => ({ after: version(path, content), splices: [] });

test("it shows the codemods, the warnings, and each diff in both layouts", async () => {
  const page = await opened(await reviewed(MIGRATION));
  expect(await page.locator(".codemods :is(.title, .size)").allTextContents()).toEqual([
    ...["Rename shop.Cart to Basket", "2 files"],
    ...["Rename bank.Safe to Vault", "1 file"],
  ]);
  expect(await page.locator(".warnings").textContent()).toContain("src/Main.kt:1:");
  expect(await page.locator(".warnings mark").textContent()).toContain("Cart");
  expect(await shownPaths(page)).toEqual(PATHS);

  const till = await visit(page, "Till.java");
  expect((await rowsOf(till)).slice(2)).toEqual([
    ["3", "class Till {", "3", "class Till {"],
    ["4", "    Cart cart;", "4", "    Basket cart;"],
    ["5", "}", "5", "}"],
  ]);
  expect(await till.locator("td :is(del, ins)").allTextContents()).toEqual(["Cart", "Basket"]);
  expect(await till.getByRole("cell", { name: /^Removed: +Cart cart;/ }).count()).toBe(1);

  await page.getByRole("button", { name: "Unified" }).click();
  await poll(async () => (await rowsOf(till)).slice(3)).toEqual([
    ["4", "", "    Cart cart;"],
    ["", "4", "    Basket cart;"],
    ["5", "5", "}"],
  ]);
});

test("the filter takes paths, changed text and codemods", async () => {
  const page = await opened(await reviewed(MIGRATION));
  for (const [text, paths] of [
    ["BANK/", [PATHS[0]]],
    ["basket cart;", [PATHS[2]]],
    ["(.*", []],
  ]) {
    await page.getByRole("searchbox").fill(text);
    expect(await shownPaths(page)).toEqual(paths);
    expect(await page.locator("nav a").count()).toBe(paths.length);
    expect(await page.getByRole("status").textContent()).toBe(`Showing ${paths.length} of 3 files.`);
  }
  await page.getByRole("button", { name: "Show all" }).click();
  expect(await shownPaths(page)).toEqual(PATHS);
  await page.getByRole("button", { name: "Rename bank.Safe" }).click();
  expect(await shownPaths(page)).toEqual([PATHS[0]]);
  expect(await page.locator(".warnings").count()).toBe(0);
});

test("the keyboard moves between files, folds them, filters and switches the theme", async () => {
  const page = await opened(await reviewed(MIGRATION), { colorScheme: "dark" });
  for (const key of "jjjk") await page.keyboard.press(key);
  expect(await focused(page)).toContain(PATHS[1]);
  expect(await page.locator("nav [aria-current]").textContent()).toBe("Basket.java, renamed");
  await page.keyboard.press("Enter");
  expect(await page.getByRole("button", { expanded: false }).textContent()).toContain(PATHS[1]);

  await page.keyboard.type("/till\n");
  await poll(() => focused(page)).toBe(`${PATHS[2]}  +1 −1`);
  expect(await shownPaths(page)).toEqual([PATHS[2]]);

  const scheme = () => page.evaluate(() => getComputedStyle(document.body).colorScheme);
  expect(await scheme()).toBe("dark");
  await page.keyboard.press("t");
  expect(await scheme()).toBe("light");
});

test("a narrow window gets the unified layout, and does not scroll sideways", async () => {
  const file = pageOf([created(`${"deep/".repeat(30)}${"Long".repeat(40)}.java`, "x".repeat(3000))]);
  const page = await opened(file, { viewport: { width: 340, height: 700 } });
  await visit(page, "Long");
  expect(await page.getByRole("button", { pressed: true }).allTextContents()).toEqual(["Unified"]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(340);
});

test("markup and unseen characters stay text, in source, names, titles and warnings", async () => {
  const raw = `${MARKUP} \u2028\u202e\u2066\u001b\u0085\u200b é籠😀`;
  const seen = `${MARKUP} U+2028U+202EU+2066U+001BU+0085U+200B é籠😀`;
  const place = { path: raw, line: 1, column: 1, length: 2, source: raw };
  const warnings = [{ code: "note", message: raw, remedy: raw, place, related: [{ message: raw }] }];
  const file = pageOf([created(`${raw}\n.java`, `${raw}\n`)], { project: raw, title: raw, warnings });
  const page = await opened(file);
  expect(await rowsOf(await visit(page, "alert"))).toEqual([["", "1", seen]]);
  expect(await shownPaths(page)).toEqual([`${seen}U+000A.java`]);
  expect(await page.locator("h1").textContent()).toBe(`jsnipe ${seen}`);
  expect(await page.locator(".title, .warnings :is(p, pre)").allTextContents()).toEqual(Array(5).fill(seen));
  expect(await page.locator("img, script").count()).toBe(2);
});

test("Latin-1, UTF-16 and CRLF files are shown decoded", async () => {
  const source = (name, end) => `package shop;${end}class ${name} { Cart café; }${end}`;
  const files = {
    ...SHOP,
    "src/shop/Latin.java": Buffer.from(source("Latin", "\n"), "latin1"),
    "src/shop/Wide.java": Buffer.from(`\ufeff${source("Wide", "\r\n")}`, "utf16le"),
    "src/shop/Windows.java": `\ufeff${source("Windows", "\r\n")}`,
  };
  const page = await opened(await reviewed(files, ...USE));
  for (const name of ["Latin", "Wide", "Windows"]) {
    expect(await rowsOf(await visit(page, name))).toEqual([
      ["1", "package shop;", "1", "package shop;"],
      ["2", `class ${name} { Cart café; }`, "2", `class ${name} { Basket café; }`],
    ]);
  }
});

test("a file with no lines to show says why, and so does an empty page", async () => {
  const moved = (name, content) => ({
    before: version(`a/old/${name}`, content),
    after: version(`a/new/${name}`, content),
    splices: [],
  });
  const deleted = { before: version("gone.txt", "bye\n"), splices: [] };
  const page = await opened(pageOf([moved("logo.png", [137, 0, 1]), moved("notes.txt", "hi\n"), deleted]));
  expect(await shownPaths(page)).toEqual(["gone.txt", "a/old/ → new/logo.png", "a/old/ → new/notes.txt"]);
  expect(await (await visit(page, "logo")).textContent()).toContain("A binary file");
  expect(await (await visit(page, "notes")).textContent()).toContain("Renamed, with no other change.");
  expect(await rowsOf(await visit(page, "gone"))).toEqual([["1", "", "bye"]]);

  const empty = await opened(await reviewed({ ...SHOP, ...config() }));
  expect(await empty.getByRole("status").textContent()).toBe("Nothing to change.");
});

test("of 2,000 files only those near the window are drawn, and a long one in batches", async () => {
  const files = Array.from({ length: 1999 }, (_, at) => created(`p${at % 40}/F${at}.java`, "int a;\n".repeat(10)));
  const page = await opened(pageOf([...files, created("z/Last.java", "int b;\n".repeat(700))]));
  await page.locator("nav summary", { hasText: "z" }).click();
  const last = await visit(page, "Last");
  expect(await page.locator("article").count()).toBe(2000);
  expect(await page.locator("table").count()).toBeLessThan(30);
  await poll(async () => Math.round((await last.boundingBox()).y)).toBe(64);
  expect(await last.locator("tbody tr").count()).toBe(500);
  await last.locator(".more").click();
  expect(await last.locator("tbody tr").count()).toBe(700);
});
