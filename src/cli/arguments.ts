import { realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { CommanderError, Option, Command as Parser } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { codemods } from "../codemods/index.ts";
import type { Codemod } from "../engine/codemod.ts";
import { Failure } from "../engine/problem.ts";
import type { Command, Invocation } from "./command.ts";
import { commands } from "./commands/index.ts";
import { type Chosen, chooseCodemod } from "./config/entries.ts";
import { importCodemods } from "./config/own-codemods.ts";
import { countOf } from "./counts.ts";
import type { Host } from "./host.ts";
import { aligned } from "./report/style.ts";
import type { Selection } from "./selection.ts";
import { append, entryFromFlags, flagName, flagsOf } from "./use-flags.ts";

const EXAMPLES: Command["examples"] = [
  ["jsnipe diff --use rename-type --from shop.Cart --to Basket", "try one codemod, with no config"],
  ["jsnipe init", "start a config"],
  ["jsnipe apply", "run it on the working tree"],
  ["jsnipe commit --branch migrate", "or commit its result to a branch"],
];
const EXIT_STATUS = "Exit status: 0 done, 1 check found something, 2 wrong usage or config, 3 refused, 4 failed.";

/** What must be known before parsing: `--use` decides which flags exist, and even a wrong flag is reported as JSON. */
export interface Preview {
  readonly command: string | undefined;
  readonly use: string | undefined;
  /** After `-C`, where the file or package of `--use` is looked for. */
  readonly folder: string;
  readonly wantsJson: boolean;
}

export function previewArguments(args: readonly string[]): Preview {
  const text = { type: "string" } as const;
  const options = { use: text, preset: text, format: text, config: text, git: text, jobs: text, C: text };
  const { values, positionals } = parseArgs({ args: [...args], options, strict: false });
  const command = commands.find(({ name }) => name === positionals[0])?.name;
  return {
    command,
    use: typeof values.use === "string" ? values.use : undefined,
    folder: typeof values.C === "string" ? values.C : "",
    wantsJson: values.json === true || (command === "check" && values.format === "json"),
  };
}

/** Gives nothing where the arguments only ask for help or the version, which it prints. */
export async function parseArguments(
  args: readonly string[],
  preview: Preview,
  host: Host,
): Promise<{ command: Command; invocation: Invocation } | undefined> {
  const chosen = await chosenBy(preview, host);
  const program = programParser(host);
  let parsed: { command: Command; invocation: Invocation } | undefined;
  // The other commands are needed only for the help, and to guess what a wrong word meant.
  const leading = commands.filter(({ name }) => name === args[0]);
  for (const command of leading.length > 0 ? leading : commands) {
    const parser = commandParser(program, command, command.name === preview.command ? chosen?.codemod : undefined);
    parser.action(() => {
      parsed = { command, invocation: invocationOf(parser, chosen, host) };
    });
  }
  try {
    program.parse(args.length === 0 ? ["--help"] : args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) throw usageFailure(error, preview);
  }
  return parsed;
}

async function chosenBy({ use, folder }: Preview, host: Host): Promise<Chosen | undefined> {
  if (use === undefined) return undefined;
  const root = realFolder(resolve(host.folder, folder));
  return chooseCodemod(use, { root, imports: await importCodemods([{ use }], { folder: root, root }) });
}

function programParser(host: Host): Parser {
  return new Parser("jsnipe")
    .description(manifest.description)
    .option("-C <dir>", "Run as if started in this folder.")
    .option("--config <file>", "Use this config, and look for no other.")
    .option("--json", "Print the result, or the errors, as JSON.")
    .addOption(new Option("--git <backend>", "How to reach the repository.").choices(["native", "embedded"]))
    .option("--no-cache", "Bypass the caches of outlines and bytecode.")
    .option("--jobs <count>", "How many threads large work may use. For a fleet, how many repositories at a time.")
    .version(manifest.version, "-V, --version", "Print the version.")
    .helpOption("-h, --help", "Print this help.")
    .helpCommand("help [command]", "Print a command's flags and examples.")
    .configureHelp({ showGlobalOptions: true, helpWidth: 100 })
    .configureOutput({ writeOut: (text) => host.stdout.write(text), writeErr: () => undefined })
    .addHelpText("after", `${examplesText(EXAMPLES)}\n\n${EXIT_STATUS}`)
    .exitOverride();
}

function commandParser(program: Parser, command: Command, codemod: Codemod | undefined): Parser {
  const parser = program.command(command.name).description(command.summary);
  for (const { syntax, description, choices, isRequired = false, isRepeated } of command.flags) {
    const option = new Option(syntax, description).makeOptionMandatory(isRequired);
    if (isRepeated) option.argParser(append);
    parser.addOption(choices === undefined ? option : option.choices(choices));
  }
  if (command.operand) parser.argument(command.operand.syntax, command.operand.description);
  if (command.runsCodemods) {
    parser.argument("[name...]", "Run only the configured codemods with this `name`, `use` or preset.");
    const preset = new Option(
      "--preset <preset>",
      "Run this preset instead: a name, a package or a file. May be repeated.",
    );
    parser.addOption(preset.argParser(append).conflicts("use"));
    parser.option("--use <codemod>", "Run this codemod instead. Its options become flags; add --help to see them.");
    for (const flag of codemod ? flagsOf(codemod) : []) {
      if ([...program.options, ...parser.options].some(({ long }) => long === flag.long)) throw takenFlag(flag);
      parser.addOption(flag.helpGroup(`Options of ${codemod?.id}:`));
    }
  }
  return parser.addHelpText("after", examplesText(command.examples));
}

function takenFlag({ long }: Option): Failure {
  return new Failure("usage", {
    code: "invalid-usage",
    message: `An option of the codemod would be ${long}, which this command has already.`,
    remedy: "Give the option another name, or run the codemod from a config.",
  });
}

function examplesText(examples: Command["examples"]): string {
  const rows = examples.map(([commandLine, effect]): [string, string] => [commandLine, `# ${effect}`]);
  return ["\nExamples:", ...aligned(rows, "  ")].join("\n");
}

function invocationOf(parser: Parser, chosen: Chosen | undefined, host: Host): Invocation {
  const values = parser.optsWithGlobals<Record<string, unknown>>();
  const text = (flag: string): string | undefined => (typeof values[flag] === "string" ? values[flag] : undefined);
  const folder = realFolder(resolve(host.folder, text("C") ?? ""));
  const config = text("config");
  return {
    host,
    folder,
    configFile: config === undefined ? undefined : resolve(folder, config),
    backend: values.git === "native" || values.git === "embedded" ? values.git : undefined,
    hasCache: values.cache !== false,
    jobs: countOf({ text }, "jobs"),
    selection: selectionOf(parser, chosen),
    operand: parser.args[0],
    text,
    texts: (flag) => (Array.isArray(values[flag]) ? values[flag].map(String) : undefined),
    isSet: (flag) => values[flag] === true,
  };
}

function selectionOf(parser: Parser, chosen: Chosen | undefined): Selection {
  // A command's operand comes before the names.
  const names = parser.args.slice(parser.registeredArguments.filter(({ required }) => required).length);
  const { preset: presets } = parser.opts<{ preset?: string[] }>();
  if (presets !== undefined) return { kind: "presets", presets, names };
  if (chosen === undefined) return { kind: "configured", names };
  if (names.length === 0) return { kind: "given", entry: entryFromFlags(chosen, parser.opts()) };
  throw new Failure("usage", {
    code: "invalid-usage",
    message: `"${names[0]}" would select a configured codemod, but --use runs one instead of those.`,
    remedy: "Leave one of the two out. If this is part of a flag's value, put the value in quotes.",
  });
}

function realFolder(path: string): string {
  try {
    if (statSync(path).isDirectory()) return realpathSync.native(path);
  } catch {
    // Reported below, like a file.
  }
  throw new Failure("usage", {
    code: "folder-not-found",
    message: `${path} is not a folder that can be opened.`,
    remedy: "Check the path after -C.",
  });
}

function usageFailure(error: CommanderError, { command, use }: Preview): Failure {
  const [cause = "", guess] = error.message.replace(/^error: /, "").split("\n");
  const sentence = `${cause.charAt(0).toUpperCase()}${cause.slice(1).replace(/\.?$/, ".")}`;
  const help = ["jsnipe", command, use && `--use ${use}`, "--help"].filter(Boolean).join(" ");
  const word = /'([^']*)'/.exec(cause)?.[1] ?? "";
  const mayLackUse = error.code === "commander.unknownOption" && use === undefined;
  const hint = mayLackUse ? " A codemod's own options need --use." : "";
  return new Failure("usage", {
    code: "invalid-usage",
    message: error.code === "commander.help" ? "The arguments name no command." : sentence,
    remedy: knownSlip(error, word, use) ?? guess?.replace(/[()]/g, "") ?? `See \`${help}\`.${hint}`,
  });
}

/** What people expect from other tools. */
function knownSlip({ code }: CommanderError, word: string, use: string | undefined): string | undefined {
  if (code === "commander.unknownCommand" && codemods.some(({ id }) => id === word))
    return `That is a codemod. Try it with \`jsnipe diff --use ${word}\`.`;
  if (code !== "commander.unknownOption") return undefined;
  if (word === "--dry-run") return "`jsnipe diff` shows the change, and writes nothing.";
  const options = Object.keys(codemods.find(({ id }) => id === use)?.options.shape ?? {});
  const longer = options.map(flagName).filter((flag) => flag.startsWith(`${word}-`));
  return longer.length > 0 ? `Did you mean ${longer.join(" or ")}?` : undefined;
}
