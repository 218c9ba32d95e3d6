import { extname } from "node:path";
import { type OptionDoc, optionDocs } from "../../src/cli/option-docs.ts";
import { flagName } from "../../src/cli/use-flags.ts";
import type { Codemod, Example } from "../../src/engine/codemod.ts";
import { functionName } from "./typed-functions.ts";

export function reference(codemods: readonly Codemod[]): string {
  const blocks = [
    "<!-- Generated from the codemods' records by `npm run generate`. -->",
    "# Codemods",
    "Every entry also takes `name`, `message`, `include` and `exclude`: see [Configuration](configuration.md#entries),\n" +
      "which also explains [selectors](configuration.md#selectors). Each example on this page runs as a test.",
    table(
      ["Codemod", "What it does"],
      codemods.map(({ id, summary }) => [`[\`${id}\`](#${id})`, summary]),
    ),
    ...codemods.flatMap(section),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function section({ id, summary, details, options, example }: Codemod): string[] {
  if (!details || !example) throw new Error(`The built-in codemod ${id} lacks its details or its example.`);
  const rows = optionDocs(options).map(optionRow);
  return [
    `## ${id}`,
    summary,
    details.trim(),
    ...(rows.length === 0 ? [] : [table(["Option", "Flag", "Type", "Default", "Meaning"], rows)]),
    "### Example",
    fenced("ts", `${functionName(id)}(${argumentOf(example)})`),
    "Before:",
    ...listings(example.before),
    "After:",
    ...listings(example.after),
  ];
}

function optionRow({ key, type, isRequired, defaultValue, description }: OptionDoc): string[] {
  const fallback = defaultValue === undefined ? "none" : `\`${JSON.stringify(defaultValue)}\``;
  return [`\`${key}\``, `\`${flagName(key)}\``, `\`${type}\``, isRequired ? "required" : fallback, description];
}

function argumentOf({ options }: Example): string {
  const members = Object.entries(options).map(([key, value]) => `${key}: ${JSON.stringify(value)}`);
  return members.length === 0 ? "" : `{ ${members.join(", ")} }`;
}

function listings(files: Example["before"]): string[] {
  return Object.entries(files).map(([path, text]) =>
    path.endsWith(".java") ? fenced("java", `// ${path}\n${text}`) : `\`${path}\`\n\n${fenced(languageOf(path), text)}`,
  );
}

function languageOf(path: string): string {
  return /^\.(?:xml|json|ya?ml|properties)$/.test(extname(path)) ? extname(path).slice(1) : "text";
}

function fenced(language: string, text: string): string {
  return `\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;
}

function table(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  return [heads, heads.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
}
