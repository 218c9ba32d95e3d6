import { defineCodemod, type Where, z } from "../engine/api.ts";

const constraint = z.union([
  z.strictObject({ type: z.string().min(1) }),
  z.custom<Extract<Where[string], CallableFunction>>((value) => typeof value === "function").meta({ not: {} }),
]);

const oneLine = (code: string): string =>
  code
    .trim()
    .replace(/\s+/g, " ")
    .replace(/(?<=^.{80}).+/, "…");

export const rewrite = defineCodemod({
  id: "rewrite",
  summary: "Replace each match of a pattern, written in Java, by another.",
  details: `A pattern is an expression or, if it ends in \`;\` or \`}\`, statements. \`$x\` stands for one expression, type, name or
statement, and for the same code where it repeats; \`$$xs\` stands for any number of arguments or statements. Write types
with their packages. They match by meaning, so \`java.lang.Math.abs($x)\` finds a static import too, and they are written
back by their simple names, with an import, where that is safe.

\`where\` constrains variables: \`{ "x": { "type": "java.lang.String" } }\` takes that type and its subtypes, and in
TypeScript \`{ x: (node, project) => … }\` takes what the function accepts. Try a pattern with \`jsnipe find\`.

Bound code keeps its bytes, and gets parentheses only where it needs them. Matches inside matches are rewritten too. A
match stays, with a warning, where the rewrite would drop a comment; drop, repeat or reorder a side effect, or change
whether it happens; capture a name; or not fit the place. A call counts as a side effect unless it is one of the
platform's known queries, or can reach only one method that changes nothing. That the replacement means the same as the
pattern, and compiles, is for you to say. After the arrow of a \`case\`, a lone call is an expression, not a statement.`,
  options: () =>
    z.strictObject({
      match: z.string().trim().min(1).describe("The pattern to look for, such as $c.size() == 0."),
      replace: z.string().describe("What it becomes. For statements, this may be empty."),
      where: z
        .record(z.string(), constraint)
        .optional()
        .meta({ description: "Constraints on the variables, by their names without dollar signs.", tsType: "Where" }),
    }),
  example: {
    options: { match: "$c.size() == 0", replace: "$c.isEmpty()", where: { c: { type: "java.util.Collection" } } },
    before: {
      "Till.java": "class Till {\n    boolean isIdle(java.util.List<String> queue) { return queue.size() == 0; }\n}\n",
    },
    after: {
      "Till.java": "class Till {\n    boolean isIdle(java.util.List<String> queue) { return queue.isEmpty(); }\n}\n",
    },
  },
  title: ({ match, replace }) =>
    replace.trim() === "" ? `Remove ${oneLine(match)}` : `Rewrite ${oneLine(match)} to ${oneLine(replace)}`,
  scope: "file",
  run: ({ options: { match, replace, where }, edit }) => edit.rewrite(match, replace, where),
});
