import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { folder, jsnipe } from "../cli/sandbox.ts";
import { chromiumPath } from "../requirements.ts";

let browser: Browser | undefined;
afterAll(() => browser?.close());

/** Runs `diff --html` on the files, and gives the page's path. */
export async function reviewed(files, ...args) {
  const file = join(folder(), "review.html");
  const { status, stderr } = await jsnipe(folder(files), ["diff", "--html", file, ...args]);
  expect(status, stderr).toBe(0);
  return file;
}

/** The test fails if the page asks for anything but itself, throws, logs or opens a dialog. */
export async function opened(file, options = {}) {
  browser ??= await chromium.launch({ executablePath: chromiumPath, args: ["--disable-gpu", "--disable-quic"] });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, offline: true, ...options });
  const url = pathToFileURL(file).href;
  const surprises = [];
  page.on("request", (request) => request.url().startsWith(url) || surprises.push(request.url()));
  page.on("pageerror", (error) => surprises.push(error.message));
  page.on("console", (message) => surprises.push(message.text()));
  page.on("dialog", (dialog) => surprises.push(dialog.message()) && dialog.dismiss());
  onTestFinished(async () => {
    await page.close();
    expect(surprises).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** Goes to the file through the tree, and gives its card. */
export async function visit(page, name) {
  const link = page.locator("nav a", { hasText: name });
  const card = page.locator(await link.getAttribute("href"));
  await link.click();
  await card.locator(".lines > *").first().waitFor();
  return card;
}

export function rowsOf(card) {
  return card
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

export function shownPaths(page) {
  return page.locator("article:not([hidden]) .path").allTextContents();
}
