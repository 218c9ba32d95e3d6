import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { config, filesOf, folder, git, jsnipe, RENAME, repository, SHOP, USE } from "./sandbox.ts";

/** Runs a command that must fail in the documented way and leave every file as it was. */
async function failure(root, args, status) {
  const before = filesOf(root);
  const result = await jsnipe(root, [...args, "--json"]);
  expect(result.status, result.stderr).toBe(status);
  expect(result.stderr).toMatch(/^error\[[a-z0-9-]+\]: .+\n(.*\n)* {2}help: .+/m);
  expect(result.stderr).not.toMatch(/^\s+at |internal-error/m);
  expect(filesOf(root)).toEqual(before);
  const { exitStatus, errors } = JSON.parse(result.stdout);
  expect(exitStatus).toBe(status);
  return { ...errors[0], stderr: result.stderr };
}

test.each([
  ["dif", "invalid-usage", "Did you mean diff?"],
  ["-C .", "invalid-usage", "no command"],
  ["diff --stats", "invalid-usage", "Did you mean --stat?"],
  ["diff --from shop.Cart", "invalid-usage", "need --use"],
  ["rename-type", "invalid-usage", "jsnipe diff --use rename-type"],
  ["apply --dry-run", "invalid-usage", "`jsnipe diff` shows"],
  ["diff --use move-type --from shop.Cart --to till", "invalid-usage", "--to-package"],
  ["diff --git svn", "invalid-usage", "native, embedded"],
  ["check --format xml", "invalid-usage", "text, json"],
  ["commit", "invalid-usage", "--branch"],
  ["list extra", "invalid-usage", "Too many arguments"],
  ["init --format json --config a.ts", "invalid-usage", "extension decides"],
  [`apply basket ${USE.join(" ")}`, "invalid-usage", "instead"],
  [`apply ${USE.join(" ")} --text=maybe`, "invalid-usage", "true or false"],
  ["apply --use rename-typ", "unknown-codemod", 'Did you mean "rename-type"?'],
  ["apply --use rename-type --from shop.Cart", "missing-option", "needs --to"],
  ["apply baskte", "unknown-name", 'Did you mean "basket"?'],
  ["-C absent apply", "folder-not-found", "absent"],
  ["apply --config absent.json", "config-not-found", "absent.json"],
  ["apply --config src/shop/Cart.java", "unknown-config-format", ".yaml"],
  ["init", "config-exists", "codemods.config.json"],
  ["commit --branch b", "not-a-repository", "jsnipe apply"],
  ["diff --ref main", "not-a-repository", "--ref"],
])("jsnipe %s", async (commandLine, code, words) => {
  const root = folder({ ...SHOP, ...config({ ...RENAME, name: "basket" }) });
  expect(await failure(root, commandLine.split(" "), 2)).toMatchObject({
    code,
    stderr: expect.stringContaining(words),
  });
});

test("no config, or two", async () => {
  expect((await failure(repository(SHOP), ["apply"], 2)).code).toBe("no-config");
  const root = folder({ ...config(), "codemods.config.yml": "codemods: []" });
  expect((await failure(root, ["apply"], 2)).code).toBe("several-configs");
});

test("a misspelt selector points into the config", async () => {
  const { place, stderr } = await failure(
    folder({ ...SHOP, ...config({ ...RENAME, from: "shop.Carr" }) }),
    ["apply"],
    2,
  );
  expect(place).toMatchObject({ path: "codemods.config.json", line: 5 });
  expect(stderr).toMatch(/did you mean.*shop\.Cart/i);
});

test("a keyword as the new name", async () => {
  const { place } = await failure(folder({ ...SHOP, ...config({ ...RENAME, to: "class" }) }), ["apply"], 2);
  expect(place).toMatchObject({ path: "codemods.config.json", line: 6 });
});

test("a late refusal writes nothing of the earlier codemods", async () => {
  const root = folder({ ...SHOP, ...config(RENAME, { use: "rename-type", from: "shop.Till", to: "Basket" }) });
  expect((await failure(root, ["apply"], 3)).stderr).toContain("[2/2] Rename shop.Till to Basket: stopped");
});

test("a broken Java file that mentions the name", async () => {
  const root = folder({ ...SHOP, "src/shop/Bad.java": "package shop;\nclass Bad {\n  Cart cart = ;\n}\n" });
  expect((await failure(root, ["apply", ...USE], 3)).place).toMatchObject({ path: "src/shop/Bad.java", line: 3 });
});

test("a damaged jar", async () => {
  const root = folder({
    ...SHOP,
    "src/shop/Till.java": "package shop;\nclass Till extends lib.Base { Cart cart; }\n",
    "lib.jar": "PK, but no more",
    "codemods.config.json": JSON.stringify({ classpath: ["lib.jar"], codemods: [RENAME] }),
  });
  expect((await failure(root, ["apply"], 2)).message).toContain("lib.jar");
});

test("a read-only file", async () => {
  const root = folder(SHOP);
  chmodSync(join(root, "src/shop/Till.java"), 0o444);
  expect((await failure(root, ["apply", ...USE], 4)).code).toBe("read-only");
});

test("a symbolic link out of the repository is not written through", async () => {
  const files = { "Outside.java": "package shop;\nclass Outside extends Cart {}\n" };
  const [root, outside] = [repository(SHOP), folder(files)];
  symlinkSync(join(outside, "Outside.java"), join(root, "src/shop/Outside.java"));
  const { stderr } = await jsnipe(root, ["apply", ...USE]);
  expect(stderr).toMatch(/src\/shop\/Outside\.java.*link|link.*src\/shop\/Outside\.java/);
  expect(filesOf(outside)).toEqual(files);
});

test.each([
  ["--branch taken", "branch-exists"],
  ["--branch main --force", "branch-checked-out"],
  ["--branch a..b", "invalid-branch-name"],
  ["--branch new --base nowhere", "unknown-ref"],
])("commit %s", async (flags, code) => {
  const root = repository(SHOP);
  git(root, "branch", "taken");
  const refs = git(root, "show-ref");
  expect((await failure(root, ["commit", ...flags.split(" "), ...USE], 2)).code).toBe(code);
  expect(git(root, "show-ref")).toBe(refs);
});

test("a missing git identity", async () => {
  const root = repository(SHOP);
  git(root, "config", "--remove-section", "user");
  expect((await failure(root, ["commit", "--branch", "new", ...USE], 4)).code).toBe("missing-identity");
  expect(git(root, "branch", "--list", "new")).toBe("");
});
