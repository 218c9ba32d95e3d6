import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { getCorpus } from "./corpus.ts";
import { findJdk } from "./jdk.ts";
import { describeMachine, git, makeRepository, median } from "./measure.ts";

interface Scenario {
  readonly name: string;
  readonly config: string;
  /** What each staged file gains. */
  addition(position: number): string;
  readonly fixes: number;
  readonly goal?: number;
}

const TOOL = fileURLToPath(new URL("../dist/jsnipe.cjs", import.meta.url));
const STAGED = ["StringJoiner", "Optional", "Stack", "UUID", "Timer"].map((name) => `java/util/${name}.java`);
/** The rename is already in place, as in a config that is kept after its migration. */
const CODEMODS = [
  { use: "rename-type", from: "java.util.BitVector", to: "BitSet" },
  { use: "replace-type", from: "org.legacy.Clock", to: "java.time.Clock" },
];
const CONFIGS: Readonly<Record<string, string>> = {
  "codemods.config.json": JSON.stringify({ codemods: CODEMODS }),
  "codemods.config.ts": `import { defineConfig } from "jsnipe";\nexport default defineConfig(${JSON.stringify({ codemods: CODEMODS })});\n`,
};
/** Entries that the words of a file do not rule out, so that the engine runs although it finds nothing. */
const BUSIER_CONFIGS: Readonly<Record<string, string>> = {
  "rewrite.json": JSON.stringify({
    codemods: [{ use: "rewrite", match: "new Integer($x)", replace: "Integer.valueOf($x)" }],
  }),
  "clean-up.json": JSON.stringify({ codemods: [{ use: "remove-unused-imports" }] }),
};
const NOTHING = { name: "nothing to fix", addition: (): string => "// Edited.\n", fixes: 0 };
const SCENARIOS = Object.keys(CONFIGS).flatMap((config): Scenario[] => [
  { ...NOTHING, config, goal: 6 },
  {
    name: "five replacements",
    config,
    addition: (at) => `class New${at} { org.legacy.Clock clock; }\n`,
    fixes: 5,
    goal: 25,
  },
  { name: "five late arrivals", config, addition: (at) => `class New${at} { BitVector bits; }\n`, fixes: 5, goal: 25 },
]);
SCENARIOS.push(...Object.keys(BUSIER_CONFIGS).map((config) => ({ ...NOTHING, config })));

const { values } = parseArgs({ options: { rounds: { type: "string", default: "9" } } });
if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error("--rounds takes a whole number above 0.");
if (!existsSync(TOOL)) throw new Error("There is no dist/jsnipe.cjs. Run `npm run build` first.");

const jdk = findJdk();
const corpus = getCorpus("java.base", jdk);
const scratch = mkdtempSync(join(tmpdir(), "jsnipe-hook-"));
const repository = join(scratch, "java.base");
const env = { ...process.env, JAVA_HOME: jdk.home, XDG_CACHE_HOME: scratch, LOCALAPPDATA: scratch };

try {
  makeRepository(corpus, repository);
  git(repository, ["repack", "-adq"]);
  for (const [name, text] of Object.entries({ ...CONFIGS, ...BUSIER_CONFIGS }))
    writeFileSync(join(repository, name), text);
  console.log(describeMachine(jdk));
  for (const scenario of SCENARIOS) {
    // The first run fills the caches, as the first commit after an install does.
    timeHook(scenario);
    const rounds = Array.from({ length: Number(values.rounds) }, () => ({
      node: median([0, 1, 2].map(() => timeNode(["-e", "0"]).ms)),
      hook: timeHook(scenario),
    }));
    const ratio = median(rounds.map(({ hook, node }) => hook / node));
    const times = `${median(rounds.map(({ hook }) => hook)).toFixed(0)} ms against ${median(rounds.map(({ node }) => node)).toFixed(0)} ms`;
    const { config, name, goal } = scenario;
    const aim = goal === undefined ? "" : `; goal: at most ${goal}`;
    console.log(`${config}, ${name}: ${ratio.toFixed(1)} times \`node -e 0\` (${times}${aim})`);
    if (goal !== undefined && ratio > goal) process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function timeHook({ config, addition, fixes }: Scenario): number {
  for (const [position, path] of STAGED.entries()) {
    writeFileSync(join(repository, path), readFileSync(join(corpus.root, path)));
    appendFileSync(join(repository, path), addition(position));
  }
  git(repository, ["add", ...STAGED]);
  const { ms, output } = timeNode([TOOL, "hook", "run", "--config", config]);
  const fixed = STAGED.filter((path) => output.includes(path)).length;
  if (fixed !== fixes) throw new Error(`The hook fixed ${fixed} files, not ${fixes}.`);
  return ms;
}

function timeNode(args: readonly string[]): { ms: number; output: string } {
  const start = performance.now();
  const output = execFileSync(process.execPath, args, { cwd: repository, env, encoding: "utf8", stdio: "pipe" });
  return { ms: performance.now() - start, output };
}
