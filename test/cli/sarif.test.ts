import { createRequire } from "node:module";
import Ajv from "ajv";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { config, filesOf, folder, jsnipe, RENAME, SHOP } from "./sandbox.ts";

const require = createRequire(import.meta.url);
const validate = new Ajv({ schemaId: "id", format: "full", meta: false, allErrors: true })
  .addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"))
  .compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));

const REPLACE = { use: "replace-type", from: "old.Clock", to: "fresh.Timer" };
const clockUser = (name) => `import old.Clock;\nclass ${name} { Clock clock; }\n`;

async function sarifOf(root) {
  const { status, stdout } = await jsnipe(root, ["check", "--format", "sarif"]);
  const log = JSON.parse(stdout);
  expect(validate(log) || validate.errors).toBe(true);
  return { status, ...log.runs[0] };
}

const fixesOf = ({ results }) => results.flatMap(({ fixes = [] }) => fixes);

/** What a reader of the log does with the fixes, from the log alone. */
function withFixes(files, run, fixes) {
  const result = { ...files };
  const arrivals = {};
  const changes = fixes.flatMap((fix) => fix.artifactChanges);
  for (const uri of new Set(changes.map((change) => change.artifactLocation.uri))) {
    const own = changes.filter((change) => change.artifactLocation.uri === uri);
    const path = decodeURIComponent(uri);
    const encoding = run.artifacts.find(({ location }) => location.uri === uri)?.encoding ?? run.defaultEncoding;
    const whole = iconv.decode(Buffer.from(files[path] ?? "", "latin1"), encoding, { stripBOM: false });
    const mark = whole.startsWith("\ufeff") ? "\ufeff" : "";
    let text = whole.slice(mark.length);
    const lines = text.split(/(?<=\n|\r(?!\n))/);
    const offset = (line, column) => lines.slice(0, line - 1).join("").length + column - 1;
    const edits = own
      .flatMap((change) => change.replacements)
      .map(({ deletedRegion: at, insertedContent }) => [
        offset(at.startLine, at.startColumn),
        offset(at.endLine, at.endColumn),
        insertedContent.text,
      ])
      .sort((a, b) => b[0] - a[0]);
    for (const [start, end, inserted] of edits) text = text.slice(0, start) + inserted + text.slice(end);
    const { movedTo = uri, deleted } = own[0].properties ?? {};
    delete result[path];
    if (!deleted) arrivals[decodeURIComponent(movedTo)] = iconv.encode(mark + text, encoding).toString("latin1");
  }
  return { ...result, ...arrivals };
}

const NESTED = "package shop;\npublic class Cart {\n  public static class Line { int n; }\n  Line line;\n}\n";

test.each([
  ["a rename", SHOP, [RENAME], 1],
  ["a rename of what an earlier one wrote", SHOP, [RENAME, { ...RENAME, from: "shop.Basket", to: "Trolley" }], 1],
  ["a rename behind another on its line", SHOP, [RENAME, { use: "rename-field", from: "shop.Till#cart", to: "b" }], 2],
  ["a move, then a rename", SHOP, [{ use: "move-type", from: "shop.Till", toPackage: "desk" }, RENAME], 1],
  ["a move into a type", SHOP, [{ use: "move-type", from: "shop.Till", toType: "shop.Cart" }], 1],
  [
    "a new file that is then edited",
    { "src/shop/Cart.java": NESTED },
    [
      { use: "move-type", from: "shop.Cart.Line", toPackage: "shop" },
      { use: "rename-field", from: "shop.Line#n", to: "count" },
    ],
    1,
  ],
  [
    "a file that only moves",
    { ...SHOP, "src/shop/logo.txt": "logo\n" },
    [{ use: "rename-package", from: "shop", to: "store" }],
    1,
  ],
  [
    "marks, encodings and line ends",
    {
      "a b#ü%/A.java": `\ufeff/* 😀 */ ${clockUser("A").replaceAll("\n", "\r\n")}`,
      "B.java": Buffer.from(`/* é */ ${clockUser("B").replaceAll("\n", "\r")}`, "latin1"),
      "C.java": Buffer.from(`\ufeff${clockUser("C").trim()}`, "utf16le"),
    },
    [REPLACE],
    3,
  ],
])("the fixes give what apply gives: %s", async (_name, files, entries, count) => {
  const root = folder({ ...files, ...config(...entries) });
  const run = await sarifOf(root);
  expect([run.status, fixesOf(run).length]).toEqual([1, count]);
  const before = filesOf(root);
  const shown = run.results.map(({ locations }) =>
    decodeURIComponent(locations[0].physicalLocation.artifactLocation.uri),
  );
  expect(Object.keys(before)).toEqual(expect.arrayContaining(shown));
  await jsnipe(root, ["apply"]);
  expect(withFixes(before, run, fixesOf(run))).toEqual(filesOf(root));
});

test("a rename shows in each file, and its one fix holds all of it", async () => {
  const { results, tool } = await sarifOf(folder({ ...SHOP, ...config(RENAME) }));
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(["rename-type", "rename-type"]);
  expect(results[1].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "src/shop/Till.java", uriBaseId: "SRCROOT" },
    region: { startLine: 4, startColumn: 5, endLine: 4, endColumn: 9 },
  });
  expect(results[1].relatedLocations).toMatchObject(results[0].locations);
  expect(results[0].fixes[0].description.text).toContain("Then move src/shop/Cart.java to src/shop/Basket.java.");
});

test("a warning is a result where it has a place, and else a notification", async () => {
  const till = 'class Till { int sum; Object f() throws Exception { return Till.class.getField("sum"); } }';
  const entry = { use: "rename-field", from: "Till#sum", to: "total", note: "Mind {0}." };
  const { results, invocations } = await sarifOf(folder({ "Till.java": till, ...config(entry) }));
  expect(results.map(({ level }) => level)).toEqual(["error", "warning"]);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain("Mind {{0}}.");
});

test("a clean run has an empty list of results, and a failed one has none", async () => {
  expect(await sarifOf(folder({ ...SHOP, ...config(REPLACE) }))).toMatchObject({ status: 0, results: [] });
  const failed = await sarifOf(folder({ ...SHOP, ...config({ ...RENAME, to: "Till" }) }));
  expect([failed.status, failed.results, failed.invocations[0].executionSuccessful]).toEqual([3, undefined, false]);
});
