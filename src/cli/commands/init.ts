import { lstatSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { Failure } from "../../engine/problem.ts";
import { onDisk } from "../../git/disk/access.ts";
import type { Command, Invocation, Result } from "../command.ts";
import { CONFIG_FORMATS, CONFIG_NAMES, formatOf, shownPath } from "../config/find.ts";
import { printable } from "../report/style.ts";

const SCRIPT = `import { defineConfig, renameType } from "jsnipe";

// Codemods run in order. \`jsnipe list\` shows them all, and \`jsnipe diff\` what they would change.
export default defineConfig({
  // presets: ["recommended"], // clean-ups that never change behaviour
  codemods: [
    // renameType({ from: "shop.Cart", to: "Basket" }),
  ],
});
`;

const YAML = `# Codemods run in order. \`jsnipe list\` shows them all, and \`jsnipe diff\` what they would change.
# presets: [recommended] # clean-ups that never change behaviour
codemods: [
  # { use: rename-type, from: shop.Cart, to: Basket },
]
`;

const STARTERS = { script: SCRIPT, yaml: YAML, json: '{\n  "codemods": []\n}\n' };

export const init: Command = {
  name: "init",
  summary: "Write a starter config in this folder.",
  runsCodemods: false,
  flags: [{ syntax: "--format <format>", description: "The config's language. Default: ts.", choices: CONFIG_FORMATS }],
  examples: [
    ["jsnipe init", "write codemods.config.ts"],
    ["jsnipe init --format yaml", "write codemods.config.yaml"],
  ],
  async run({ folder, configFile, text }: Invocation): Promise<Result> {
    const format = text("format");
    const file = configFile ?? join(folder, `codemods.config.${format ?? "ts"}`);
    const path = shownPath(folder, file);
    if (format !== undefined && extname(file) !== `.${format}`) {
      throw new Failure("usage", {
        code: "invalid-usage",
        message: `--format asks for ${format}, but --config names ${path}.`,
        remedy: "Leave out --format: the file's extension decides.",
      });
    }
    const starter = STARTERS[formatOf(file)];
    refuseExisting(folder, configFile === undefined ? CONFIG_NAMES.map((name) => join(folder, name)) : [file]);
    onDisk("write", path, () => writeFileSync(file, starter, { flag: "wx" }));
    return {
      remark: "Add a codemod or the `recommended` preset to it, then see the change with `jsnipe diff`.",
      text: () => `Wrote ${printable(path)}\n`,
      json: () => ({ config: path }),
    };
  },
};

function refuseExisting(folder: string, files: readonly string[]): void {
  const existing = files.find((file) => lstatSync(file, { throwIfNoEntry: false }) !== undefined);
  if (existing === undefined) return;
  throw new Failure("usage", {
    code: "config-exists",
    message: `${shownPath(folder, existing)} already exists.`,
    remedy: "Edit that file, or delete it to start afresh.",
  });
}
