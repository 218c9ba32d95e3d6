import { renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkConfig } from "../../src/cli/config/check.ts";
import { loadConfigFile } from "../../src/cli/config/load.ts";
import { config, filesOf, folder, jsnipe, RENAME, RENAMED, repository, SHOP } from "./sandbox.ts";

const IMPORT = 'import { defineConfig, renameType } from "jsnipe";\n';
const SCRIPT = `${IMPORT}export default defineConfig({ codemods: [renameType({ from: "shop.Cart", to: "Basket" })] });`;
const YAML = "codemods:\n  - use: rename-type\n    from: shop.Cart\n    to: Basket\n";
const json = (extra) => JSON.stringify({ codemods: [], ...extra });

describe("a config loads with no node_modules, and leaves no file behind", () => {
  test.each([
    ["ts", `${SCRIPT}\nenum Unused { A }\nconst typed: string = "";`],
    ["js", SCRIPT],
    ["js", `module.exports = ${json({ codemods: [RENAME] })};`],
    ["mjs", `${SCRIPT}\nawait Promise.resolve();`],
    ["json", `\ufeff// why\n{ "$schema": "x", "codemods": [${JSON.stringify(RENAME)},] }`],
    ["yaml", YAML],
    ["yml", YAML.replaceAll("\n", "\r")],
    ["yaml", Buffer.from(`\ufeff${YAML}`, "utf16le")],
  ])("%s (%#)", async (format, text) => {
    const name = `codemods.config.${format}`;
    const root = folder({ ...SHOP, [name]: text });
    expect(await jsnipe(root, ["apply"])).toMatchObject({ status: 0 });
    expect(filesOf(root)).toEqual({ ...RENAMED, [name]: expect.any(String) });
  });

  test("with a file that it imports", async () => {
    const root = folder({ ...SHOP, "codemods.config.ts": 'export { default } from "./more.ts";', "more.ts": SCRIPT });
    await jsnipe(root, ["apply"]);
    expect(filesOf(root)).toMatchObject(RENAMED);
  });
});

test("--config may name a file outside the project", async () => {
  const root = folder(SHOP);
  await jsnipe(root, ["apply", "--config", join(folder({ "mine.yaml": YAML }), "mine.yaml")]);
  expect(filesOf(root)).toEqual(RENAMED);
});

test("the search for a config ends at the repository's root", async () => {
  const root = repository(SHOP);
  const outer = folder(config(RENAME));
  renameSync(root, join(outer, "inner"));
  expect((await jsnipe(join(outer, "inner"), ["diff"])).stderr).toContain("error[no-config]");
});

test("globs and the classpath start at the config's folder", async () => {
  const settings = { include: ["./src/**"], exclude: ["**/gen/**"], classpath: ["lib/*", "../classes"] };
  const root = folder({
    "app [1]/codemods.config.json": json({ ...settings, codemods: [{ ...RENAME, include: ["a/**"] }] }),
    "app [1]/lib/b.jar": "",
    "app [1]/lib/a.jar": "",
    "app [1]/lib/notes.txt": "",
    "classes/A.class": "",
  });
  const loaded = checkConfig(await loadConfigFile(join(root, "app [1]/codemods.config.json"), root), root);
  expect(loaded.settings).toEqual({
    include: ["app \\[1\\]/src/**"],
    exclude: ["app \\[1\\]/**/gen/**"],
    classpath: ["app [1]/lib/a.jar", "app [1]/lib/b.jar", "classes"].map((path) => join(root, path)),
    unresolved: "refuse",
    configPath: "app [1]/codemods.config.json",
  });
  expect(loaded.entries[0].include).toEqual(["app \\[1\\]/a/**"]);
});

/** In each text, `‸` stands where the message must point. */
describe("a broken config is exit 2, with the place and a remedy", () => {
  const entry = (text) => `{ "codemods": [\n  ${text}\n] }`;
  const typed = (text) => `${IMPORT}export default defineConfig({\n  codemods: [${text}],\n});`;
  test.each([
    ["json", '{ "codemods": [],\n ‸"exlude": [] }', "unknown-key", 'Did you mean "exclude"?'],
    ["json", '{ "codemods": [], ‸"$import": "x.json" }', "unknown-key", "The keys are"],
    ["json", entry('{ "use": "rename-type", ‸"form": "a.A", "to": "B" }'), "unknown-key", 'Did you mean "from"?'],
    ["json", entry('{ "use": ‸"rename-typ" }'), "unknown-codemod", 'Did you mean "rename-type"?'],
    ["json", entry('‸{ "use": "rename-type", "from": "a.A" }'), "missing-option", 'needs "to"'],
    ["json", entry('{ "use": "rename-type", "from": "a.A", "to": ‸1 }'), "invalid-option", "must be text, not 1"],
    ["json", entry('‸"rename-type"'), "invalid-entry", "Write it like"],
    ["json", '{ "codemods": [], "include": ‸"src/**" }', "invalid-option", 'Write ["src/**"]'],
    ["json", '{ "codemods": [], "include": [‸""] }', "invalid-option", '"include[0]" must not be empty'],
    ["json", '{ "codemods": [], "include": [‸"!gen"] }', "invalid-option", '"include[0]" must not start with'],
    ["json", '{ "codemods": [], "unresolved": ‸"skp" }', "invalid-option", 'Did you mean "skip"?'],
    ["json", '{ "codemods": [], "encoding": ‸"klingon" }', "unknown-encoding", "klingon"],
    ["json", '{ "codemods": [], "classpath": [‸"scr"] }', "classpath-not-found", 'Did you mean "src"?'],
    ["json", '{ "codemods": []\n  ‸"include": [] }', "config-syntax", "a comma should come before this"],
    ["json", '{ "codemods": [], ‸"codemods": [] }', "config-syntax", "given twice"],
    ["json", "‸[]", "invalid-config", "must be an object"],
    ["json", "‸", "invalid-config", "must be an object"],
    ["json", "‸{}", "missing-option", 'needs "codemods"'],
    ["yaml", `${YAML}    ‸txet: false\n`, "unknown-key", 'Did you mean "text"?'],
    ["yaml", `${YAML}    text: ‸no\n`, "invalid-option", "must be true or false"],
    ["yaml", "codemods: []\n‸codemods: []\n", "config-syntax", "unique"],
    ["yaml", "codemods: []\nexclude:\n  - ‸**/gen\n", "config-syntax", "must be in quotes"],
    ["ts", typed('renameType({ from: "a.A", ‸too: "B" })'), "unknown-key", 'Did you mean "to"?'],
    ["ts", `const list = [{ use: ‸"nope" }];\nexport default { codemods: list };`, "unknown-codemod", "jsnipe list"],
    ["ts", typed("‸renameType"), "invalid-entry", "Call the function"],
    ["ts", typed('renameType({ from: "a.A" ‸to: "B" })'), "config-syntax", 'expected ","'],
    ["ts", 'import { ‸renameTyp } from "jsnipe";\nrenameTyp({});', "unknown-export", 'Did you mean "renameType"?'],
    ["ts", "\nexport default ‸defineConfig({});", "config-failed", "Import it"],
    ["ts", 'import a from "‸./absent.ts";\nexport default a;', "config-failed", "absent.ts"],
    ["ts", 'type A = 1;\n\n  ‸throw new Error("not today");', "config-failed", "not today"],
    ["ts", "‸export const codemods = [];", "invalid-config", "export default"],
  ])("%s: %s", async (format, marked, code, words) => {
    const path = `codemods.config.${format}`;
    const root = folder({ ...SHOP, [path]: marked.replace("‸", "") });
    const lines = marked.slice(0, marked.indexOf("‸")).split("\n");
    const { status, stdout, stderr } = await jsnipe(root, ["apply", "--json"]);
    expect(JSON.parse(stdout).errors).toMatchObject([
      { code, place: { path, line: lines.length, column: lines.at(-1).length + 1 }, remedy: expect.any(String) },
    ]);
    expect(stderr).toContain(words);
    expect(status).toBe(2);
    expect(filesOf(root)).toMatchObject(SHOP);
  });

  test("all mistakes are shown at once, each with its code frame", async () => {
    const root = folder({ "codemods.config.yaml": "exlude: []\ncodemods:\n  - use: rename-typ\n" });
    expect((await jsnipe(root, ["diff"])).stderr).toBe(`error[unknown-key]: The config takes no key "exlude".
    codemods.config.yaml:1:1
    1 | exlude: []
      | ^^^^^^
  help: Did you mean "exclude"?

error[unknown-codemod]: There is no codemod "rename-typ".
    codemods.config.yaml:3:10
    3 |   - use: rename-typ
      |          ^^^^^^^^^^
  help: Did you mean "rename-type"?
`);
  });
});
