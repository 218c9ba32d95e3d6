import { expect, test } from "vitest";
import { openProject, reportNullDereference } from "../../src/index.ts";

test.each([
  ["s", "unknown", ""],
  ["s", "unknown", "if (s == null) System.gc();"],
  ["s", "not-null", "if (s == null) return;"],
  ["s", "not-null", "java.util.Objects.requireNonNull(s);"],
  ["s", "unknown", "s.valueOf(1);"],
  ["s", "unknown", "s.concat(s = field);"],
  ["s", "null", "boolean on = false; s = null; if (on) s = field;"],
  ["s", "unknown", "s = null; while (field.isEmpty()) s = field;"],
  ["s", "unknown", "assert s != null;"],
  ["s", "not-null", 's = switch (1) { case 1 -> "a"; default -> { yield made(); } };'],
  ["field", "unknown", 'field = "a";'],
  ["made()", "not-null", ""],
  ["loops()", "unknown", ""],
])("%s is %s after `%s`", async (expression, nullness, before) => {
  const helpers = 'String field; private String made() { return "a"; } private String loops() { return loops(); }';
  const project = await openProject({
    files: { "A.java": `class A { ${helpers} void run(String s) { ${before} ask(${expression}); } }` },
  });
  expect(project.nullnessOf(project.find("ask($x)")[0].get("x"))).toBe(nullness);
});

test("a method over the limit is skipped with a note", async () => {
  const body = `String s = null; int n = 0; ${"n += n * 2;\n".repeat(5000)} s.length();`;
  const { warnings } = await (await openProject({ files: { "A.java": `class A { void run() { ${body} } }` } })).run(
    reportNullDereference(),
  );
  expect(warnings.map(({ code }) => code)).toEqual(["flow-over-limit"]);
});
