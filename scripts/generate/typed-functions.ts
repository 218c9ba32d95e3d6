import type { z } from "zod";
import { botSchema, configSchema, presetSchema, settingsSchema } from "../../src/cli/config/schema.ts";
import { optionDocs, optionHelp } from "../../src/cli/option-docs.ts";
import type { Codemod } from "../../src/engine/codemod.ts";

/** Plain interfaces, so that the package's types show each option's text. */
export function typedFunctions(codemods: readonly Codemod[]): string {
  const entries = codemods.map(({ id }) => `\n  | ({ use: "${id}" } & ${optionsName(id)})`).join("");
  return `// biome-ignore-all format: generated from the codemods' records by \`npm run generate\`

import type { Where } from "../../engine/api.ts";
import type { Codemod, EntryOptions, OwnEntry } from "../../engine/codemod.ts";

export interface Config {
${members(presetSchema.pick({ presets: true }))}  ${comment(configSchema.shape.codemods.description ?? "")}
  codemods?: readonly CodemodEntry[] | undefined;
${members(settingsSchema)}${members(botSchema)}}

/** A codemod with its options: a built-in one as plain data, one of your own, or a file that exports one. */
export type CodemodEntry =${entries}
  | OwnEntry
  | Codemod
  | ({ use: \`\${"./" | "../" | "@"}\${string}\`; [option: string]: unknown } & EntryOptions);

/** Gives a config its type. */
export function defineConfig(config: Config): Config {
  return config;
}
${codemods.map(typedFunction).join("")}`;
}

/** `rename-type` is `renameType`. */
export function functionName(id: string): string {
  return id.replace(/-(.)/g, (_match: string, letter: string) => letter.toUpperCase());
}

function optionsName(id: string): string {
  return `${functionName(`-${id}`)}Options`;
}

function typedFunction({ id, summary, options }: Codemod): string {
  const fallback = optionDocs(options).some((doc) => doc.isRequired) ? "" : " = {}";
  return `
export interface ${optionsName(id)} extends EntryOptions {
${members(options)}}

${comment(summary)}
export function ${functionName(id)}(options: ${optionsName(id)}${fallback}): CodemodEntry {
  return { ...options, use: "${id}" };
}
`;
}

function members(schema: z.ZodObject): string {
  return optionDocs(schema)
    .map((doc) => {
      const type = /^\w+\[\]$/.test(doc.type) ? `readonly ${doc.type}` : doc.type;
      const member = doc.isRequired ? `${doc.key}: ${type}` : `${doc.key}?: ${type} | undefined`;
      return `  ${comment(doc.isRequired ? doc.description : optionHelp(doc))}\n  ${member};\n`;
    })
    .join("");
}

function comment(text: string): string {
  return `/** ${text.replaceAll("*/", "*\\/")} */`;
}
