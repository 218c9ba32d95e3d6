import { Failure } from "../../engine/problem.ts";
import type { Command, Invocation, Result } from "../command.ts";
import { inspectProject } from "../inspect-project.ts";
import { placeJson } from "../report/json.ts";
import { asLines, counted, markedLine, placeLabel } from "../report/style.ts";

export const find: Command = {
  name: "find",
  summary: "List the matches of a pattern, as rewrite would see them.",
  runsCodemods: false,
  operand: {
    syntax: "<pattern>",
    description: "A Java expression or statements, with $x for a node and $$xs for a list.",
  },
  flags: [
    {
      syntax: "--where <name=type>",
      description: "Take only this type for a variable. May be repeated.",
      isRepeated: true,
    },
  ],
  examples: [
    ["jsnipe find 'java.lang.Math.pow($x, 2)'", "however the call is qualified"],
    ["jsnipe find '$c.size() == 0' --where c=java.util.Collection", "only for collections"],
  ],
  async run(invocation: Invocation): Promise<Result> {
    const types = Object.fromEntries((invocation.texts("where") ?? []).flatMap(constraintsOf));
    const { findPattern } = await import("../../engine/inspect/find.ts");
    const { matches, warnings } = await inspectProject(invocation, (project) =>
      findPattern(project, invocation.operand ?? "", types),
    );
    const files = new Set(matches.map(({ place }) => place.path));
    return {
      warnings,
      remark:
        matches.length === 0
          ? "No matches."
          : `${matches.length} ${matches.length === 1 ? "match" : "matches"} in ${counted(files.size, "file")}.`,
      text: (colors) =>
        asLines(matches.map(({ place }) => `${placeLabel(place, colors)}: ${markedLine(place, colors)}`)),
      json: () => ({
        matches: matches.map(({ place, text, bindings }) => ({ place: placeJson(place), text, bindings })),
      }),
    };
  },
};

function constraintsOf(text: string): [string, string][] {
  const [, name, type] = /^\$*(\w+)=(.+)$/.exec(text) ?? [];
  if (name && type) return [[name, type]];
  throw new Failure("usage", {
    code: "invalid-usage",
    message: `--where takes a variable and a type, and ${JSON.stringify(text)} is not that.`,
    remedy: "Write it like --where c=java.util.Collection.",
  });
}
