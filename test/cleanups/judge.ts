import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runConfig } from "../cases/run.ts";
import { programFor } from "./programs.ts";

const PATH = "app/After.java";
const MARKED = /([«‹])(.*?)[»›]/g;
const [EFFECTS, MAIN] = ["Effects", "Main"].map((name) =>
  readFileSync(join(import.meta.dirname, `${name}.java`), "utf8"),
);

/** Cleans up one class of programs and runs it before and after. Gives the faults as text, and a tally. */
export async function judge(java, seeds, codemods) {
  const marked = seeds.map(programFor).join("");
  const original = classOf(marked.replace(MARKED, "$2"));
  const tally = {};
  let cleaned = original;
  for (const entry of codemods) {
    const { source } = await run(entry, cleaned);
    tally[entry.use] = countChanged(cleaned, source);
    cleaned = source;
  }
  tally.changed = countChanged(original, cleaned);

  const { probed, sites } = withProbes(classOf(marked));
  const before = probed.replace("class After", "class Before");
  const files = { "app/Effects.java": EFFECTS, "app/Main.java": MAIN, "app/Before.java": before, [PATH]: cleaned };
  const show = (seed, fault) =>
    [fault, ...new Set([original, cleaned].map((each) => programsIn(each).get(seed)))].join("\n");
  const { printed, errors } = await java(files).catch((error) => ({ errors: error.message }));
  if (errors) {
    const located = [...errors.matchAll(/(app.\w+\.java):(\d+): error.*/g)];
    const faults = located.map(([error, path, line]) => show(seedAt(files[path.replace("\\", "/")], line), error));
    return { tally, faults: faults.length > 0 ? faults : [errors] };
  }
  const faults = [...printed.matchAll(/^program(\d+) .*/gm)].map(([difference, seed]) => show(seed, difference));

  const observed = new Set(printed.split(/\r?\n/));
  const warned = await warnedPlaces(original);
  const blame = (place, fault) => faults.push(show(seedAt(original, Number.parseInt(place, 10)), fault));
  for (const [place, line] of warned) {
    const site = sites.get(place);
    if (!site || observed.has(`value ${site.id}`)) blame(place, `false warning at ${place}: ${line}`);
  }
  // A fault that no input reaches may stand in dead code, about which there is nothing to say.
  const planted = [...sites].filter(([, site]) => site.isPlanted && observed.has(`null ${site.id}`));
  for (const [place, site] of planted) if (!warned.has(place)) blame(place, `no warning at ${place}: ${site.value}`);
  const witnessed = [...warned.keys()].filter((place) => observed.has(`null ${sites.get(place)?.id}`));
  return { faults, tally: { ...tally, planted: planted.length, warnings: warned.size, witnessed: witnessed.length } };
}

function classOf(programs) {
  const members = `private static String absent() { return null; }\n${programs}`;
  return `package app;\n\nclass After extends Effects {\n${members.replace(/^(?=.)/gm, "    ")}}\n`;
}

async function run(entry, source) {
  const given = { "app/Effects.java": Buffer.from(EFFECTS), [PATH]: Buffer.from(source) };
  const { files, failure, said } = await runConfig({ codemods: [entry] }, given);
  if (failure) throw new Error(said);
  return { source: Buffer.from(files[PATH]).toString(), said };
}

/** The text of the line by `line:column`, for the first place of each warning. */
async function warnedPlaces(source) {
  const { said } = await run({ use: "report-null-dereference" }, source);
  const places = said.split("\n\n").map((warning) => /After\.java:(\d+:\d+) (.*)/.exec(warning));
  return new Map(places.filter(Boolean).map(([, place, line]) => [place, line.trim()]));
}

/** Passes each marked value through `Main.seen`. The sites go by their `line:column` in the source without marks. */
function withProbes(marked) {
  const sites = new Map();
  const lines = marked.split("\n").map((line, index) =>
    line.replace(MARKED, (_, mark, value, offset) => {
      const column = line.slice(0, offset).replace(MARKED, "$2").length + 1;
      const id = sites.size;
      sites.set(`${index + 1}:${column}`, { id, value, isPlanted: mark === "‹" });
      return `Main.seen(${id}, ${value})`;
    }),
  );
  return { probed: lines.join("\n"), sites };
}

function programsIn(source) {
  return new Map(source.split(/^ *\/\/ program /m).map((program) => [/^\d*/.exec(program)[0], program]));
}

function countChanged(before, after) {
  const changed = programsIn(after);
  return [...programsIn(before)].filter(([seed, program]) => changed.get(seed) !== program).length;
}

function seedAt(source, line) {
  const above = source.split("\n", Number(line)).join("\n");
  return [...above.matchAll(/\/\/ program (\d+)/g)].at(-1)?.[1];
}
