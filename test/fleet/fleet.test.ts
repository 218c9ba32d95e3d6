import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { config, folder, jsnipe, RENAME, SHOP, USE, write } from "../cli/sandbox.ts";
import { type StandIn, startForge } from "../forge/stand-ins/index.ts";

let forge: StandIn;
let temporary: string;
beforeEach(async () => {
  forge = await startForge("gitea");
  temporary = folder();
  for (const name of ["TMPDIR", "TEMP"]) vi.stubEnv(name, temporary);
  vi.stubEnv("GITEA_TOKEN", forge.token);
});
afterEach(() => {
  vi.unstubAllEnvs();
  return forge.stop();
});

const listOf = (...names) => ({ "repos.txt": names.map((name) => `acme/${name}\n`).join("") });
const fleet = (root, args, options) =>
  jsnipe(root, ["fleet", "repos.txt", "--forge", "gitea", "--api-url", forge.apiUrl, ...args], options);
const statusesOf = ({ stdout }) => JSON.parse(stdout).repositories.map(({ status }) => status);

test.each(["native", "embedded"])("one failure stops no other, and a rerun carries on (%s)", async (backend) => {
  const [cart, till, done] = ["cart", "till", "done"].map((name) => forge.addRepository(`acme/${name}`, SHOP));
  forge.addRepository("acme/clash", { ...SHOP, "src/shop/Basket.java": "package shop;\nclass Basket {}\n" });
  till.isArchived = true;
  const root = folder({ ...listOf("till", "cart", "clash", "done"), ...config(RENAME) });

  const first = await fleet(root, ["--git", backend]);
  expect(first.status).toBe(4);
  expect(first.stdout).toMatch(
    /^acme\/till +failed +.*archived.*\nacme\/cart +opened +http.*\nacme\/clash +refused .*\nacme\/done +opened .*\n$/,
  );
  expect(first.stderr).toMatch(
    /^\[1\/4\] .*error\[[\w-]+\]: acme\/clash: .*4 repositories: 2 opened, 1 refused, 1 failed/s,
  );

  till.isArchived = false;
  cart.commit("main", { "src/shop/Shelf.java": "package shop;\nclass Shelf { Cart cart; }\n" });
  done.commit("main", {
    "src/shop/Cart.java": null,
    "src/shop/Till.java": null,
    "src/shop/Basket.java": "package shop;\npublic class Basket {}\n",
  });
  const second = await fleet(root, ["--git", backend, "--json"]);
  expect([second.status, ...statusesOf(second)]).toEqual([3, "opened", "updated", "refused", "closed"]);
  expect(JSON.parse(second.stdout)).toMatchObject({ exitStatus: 3, counts: { opened: 1, refused: 1, failed: 0 } });
  expect([cart, till, done].map(({ pulls }) => pulls.length)).toEqual([1, 1, 1]);
  expect(readdirSync(temporary)).toEqual([]);
  expect(first.stdout + first.stderr + second.stdout + second.stderr).not.toContain(forge.token);
});

test("only the operator's config runs, with its globs from each repository's root", async () => {
  const trace = join(folder(), "ran");
  const hook = `#!/bin/sh\ntouch '${trace}'\n`;
  const cart = forge.addRepository("acme/cart", {
    ...SHOP,
    "codemods.config.js": `require("node:fs").writeFileSync(${JSON.stringify(trace)}, "shop.Cart");\n`,
    "hooks/pre-push": hook,
    ".githooks/pre-push": hook,
    config: "[core]\nhooksPath = .githooks\n",
  });
  const codemods = [
    { ...RENAME, name: "basket", include: ["src/**"] },
    { ...RENAME, from: "shop.Till", to: "Desk" },
  ];
  const root = folder({ ...listOf("cart"), "ops/shop.json": JSON.stringify({ codemods, pr: { title: "Unused" } }) });
  const args = ["basket", "--config", "ops/shop.json", "--branch", "basket", "--json"];

  expect(statusesOf(await fleet(root, [...args, "--dry-run"]))).toEqual(["dry-run"]);
  expect([...cart.tips().keys()]).toEqual(["main"]);
  expect(statusesOf(await fleet(root, args))).toEqual(["opened"]);
  expect(cart.git(["diff", "--name-only", "--no-renames", "main", "basket"]).split("\n")).toEqual(
    ["Basket", "Cart", "Till"].map((name) => `src/shop/${name}.java`),
  );
  expect(existsSync(trace)).toBe(false);
  expect(statusesOf(await fleet(root, args))).toEqual(["unchanged"]);
});

test("no more than --jobs clones exist at a time, and a terminal shows which", async () => {
  const names = ["a", "b", "c", "d", "e"];
  const clones = [];
  forge.failNext("api", () => clones.push(readdirSync(temporary).length), Infinity);
  const { stderr } = await fleet(folder(listOf(...names)), [...USE, "--jobs", "2"], { isTerminal: true });
  expect(Math.max(...clones)).toBe(2);
  expect(stderr).toContain("Working on acme/a, acme/b");
  expect(stderr).toContain("5 repositories: 5 failed.");
});

test("a missing token is one message before any work, and so is a rejected one after it", async () => {
  const root = folder();
  write(root, listOf("a", "b", "c", "d"));
  vi.stubEnv("GITEA_TOKEN", undefined);
  expect(await fleet(root, USE)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^error\[missing-token\]/) });
  expect(forge.requests).toEqual([]);

  vi.stubEnv("GITEA_TOKEN", "expired");
  const { status, stderr } = await fleet(root, USE);
  expect([status, stderr.match(/^error.*/gm)]).toEqual([4, [expect.stringContaining("4 repositories: ")]]);
});
