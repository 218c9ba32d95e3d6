import { expect, test } from "vitest";
import { config, filesOf, folder, jsnipe } from "./sandbox.ts";

const TILL = "class Till {\n    int a = Math.abs(1) + Math.abs(2);\n    long b = Math.abs(3L);\n}\n";
const FILES = { "Till.java": TILL, "Broken.java": "class Broken { int abs = ; }", "Other.java": "class {" };

test("find lists the matches, and parses only the files that have the pattern's names", async () => {
  const args = ["find", "java.lang.Math.abs($x)", "--where", "x=long"];
  const { status, stdout, stderr } = await jsnipe(folder(FILES), args);
  expect([status, stdout]).toEqual([0, "Till.java:3:14: long b = Math.abs(3L);\n"]);
  expect(stderr).toContain("Broken.java");
  expect(stderr).not.toContain("Other.java");
  const { matches } = JSON.parse((await jsnipe(folder(FILES), [...args, "--json"])).stdout);
  expect(matches).toMatchObject([{ text: "Math.abs(3L)", bindings: { x: ["3L"] } }]);
});

test.each([
  [["$x"], "everything"],
  [["f($x)", "--where", "y=int"], "Did you mean x"],
  [["f($x)", "--where", "x"], "--where"],
])("find %j is a usage error", async (args, said) => {
  expect(await jsnipe(folder(FILES), ["find", ...args])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(said),
  });
});

test("in a script, a constraint may be a function", async () => {
  const script = `import { defineConfig, rewrite } from "jsnipe";
const where = { x: (node, project) => project.constantOf(node) === 2 };
export default defineConfig({ codemods: [rewrite({ match: "java.lang.Math.abs($x)", replace: "$x", where })] });`;
  const root = folder({ "Till.java": TILL, "codemods.config.ts": script });
  expect((await jsnipe(root, ["apply"])).status).toBe(0);
  expect(filesOf(root)["Till.java"]).toBe(TILL.replace("Math.abs(2)", "2"));
});

test("check reports each match as a finding of its own", async () => {
  const own = config({ use: "rewrite", match: "java.lang.Math.abs($x)", replace: "java.util.Objects.hashCode($x)" });
  const { status, stdout } = await jsnipe(folder({ "Till.java": TILL, ...own }), ["check"]);
  expect([status, stdout.match(/^Till\.java:\d+:\d+/gm)]).toEqual([
    1,
    ["Till.java:2:13", "Till.java:2:27", "Till.java:3:14"],
  ]);
});

test("a slip in a type's name is pointed out where nothing matches", async () => {
  const said = async (type) => (await jsnipe(folder(FILES), ["find", "$c.absent()", "--where", `c=${type}`])).stderr;
  expect(await said("java.util.Colection")).toContain("There is no type java.util.Colection.");
  expect(await said("java.util.Collection")).not.toContain("warning");
});

test("a slip in `include` is pointed out where nothing changes", async () => {
  const args = ["diff", "--use", "remove-unused-imports", "--include", "cor/**"];
  expect((await jsnipe(folder(FILES), args)).stderr).toContain('No file matches "cor/**" in `include`.');
});
