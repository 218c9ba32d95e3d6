import { codemods } from "../../codemods/index.ts";
import { presets } from "../../codemods/presets/index.ts";
import type { Codemod } from "../../engine/codemod.ts";
import { titleOf } from "../../engine/codemod.ts";
import type { Command, Invocation, Result } from "../command.ts";
import type { Config } from "../config/check.ts";
import { jsonSchemaOf, optionDocs, optionHelp } from "../option-docs.ts";
import { entryJson } from "../report/json.ts";
import { aligned, asLines, type Colors, printable } from "../report/style.ts";
import { configOf, openSite } from "../site.ts";

export const list: Command = {
  name: "list",
  summary: "List the configured codemods, the available ones with their options, and the built-in presets.",
  runsCodemods: false,
  flags: [],
  examples: [
    ["jsnipe list", "the names that diff, apply, commit and check take"],
    ["jsnipe list --json", "with each codemod's JSON Schema"],
  ],
  async run(invocation: Invocation): Promise<Result> {
    const site = await openSite(invocation);
    const { repository, configFile } = site;
    const isBare = repository !== undefined && repository.root === undefined && configFile === undefined;
    const head = isBare ? await repository.commitSnapshot(await repository.resolve("HEAD")) : undefined;
    const config = await configOf(site, head);
    return {
      text: (colors) =>
        asLines([
          ...configuredLines(config, colors),
          "",
          colors.bold("Available"),
          ...codemods.flatMap((codemod) => availableLines(codemod, colors)),
          "",
          colors.bold("Presets"),
          ...presets.map(({ name, summary }) => `  ${colors.cyan(name)}  ${summary}`),
        ]),
      json: () => ({
        config: config?.path,
        configured: config?.entries.map(entryJson) ?? [],
        available: codemods.map(({ id, summary, options }) => ({ use: id, summary, schema: jsonSchemaOf(options) })),
        presets: presets.map(({ name, summary }) => ({ name, summary })),
      }),
    };
  },
};

function configuredLines(config: Config | undefined, colors: Colors): string[] {
  if (config === undefined) return ["No config was found. `jsnipe init` starts one."];
  const rows = config.entries.map(({ name, codemod, options, presets: from = [] }): [string, string] => [
    printable(name === undefined && from.length === 0 ? codemod.id : [from, name ?? []].flat().join(", ")),
    printable(titleOf({ codemod, options })),
  ]);
  const heading = colors.bold(`Configured in ${printable(config.path)}`);
  return [heading, ...(rows.length === 0 ? ["  none yet"] : aligned(rows, "  "))];
}

function availableLines({ id, summary, options }: Codemod, colors: Colors): string[] {
  const rows = optionDocs(options).map((doc): [string, string] => [`${doc.key}: ${brief(doc.type)}`, optionHelp(doc)]);
  return [`  ${colors.cyan(id)}  ${summary}`, ...aligned(rows, "    ")];
}

/** The whole of a structured type would push every description off the screen. */
function brief(type: string): string {
  return type.replace(/^Record<.*/, "object").replace(/^\(.*\{.*\)\[\]$/, "list");
}
