import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { parseArgs } from "node:util";
import { memorySnapshot, Workspace } from "../src/engine/files/index.ts";
import { Project } from "../src/engine/project/project.ts";
import { type BoundName, javacBindings, placeOf, type Target } from "./bindings.ts";
import { type Comparison, compare, namesIn, type Verdict } from "./conformance-check.ts";
import { compareFamilies } from "./conformance-families.ts";
import { type Corpus, getCorpus, JAVAC_OPTIONS, readFiles } from "./corpus.ts";
import { findJdk } from "./jdk.ts";

type Counts = Record<Verdict, number>;

const USAGE =
  "npm run conformance -- FOLDER|CORPUS… [--classpath JARS] [--withhold] [--file PART] [--list] [--backwards]";
const GOAL = 0.999;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    classpath: { type: "string" },
    withhold: { type: "boolean" },
    file: { type: "string", default: "" },
    list: { type: "boolean" },
    backwards: { type: "boolean" },
  },
});
if (positionals.length === 0) throw new Error(`Usage: ${USAGE}`);
const jdk = findJdk();
// The engine must see the JDK that javac compiles against.
process.env.JAVA_HOME = jdk.home;
for (const name of positionals) check(corpusNamed(name));

function corpusNamed(name: string): Corpus {
  const corpus = existsSync(name)
    ? { name, root: resolve(name), classpath: [], javacOptions: JAVAC_OPTIONS }
    : getCorpus(name, jdk);
  const more = values.classpath?.split(delimiter).map((path) => resolve(path)) ?? [];
  return { ...corpus, classpath: [...corpus.classpath, ...more] };
}

function check(corpus: Corpus): void {
  const bindings = javacBindings(jdk, corpus);
  const { errors, names } = bindings;
  if (errors.length > 0) console.error(`javac reports errors, and names may be left out. The first: ${errors[0]}`);
  const workspace = Workspace.open(memorySnapshot(Object.fromEntries(readFiles(corpus))));
  const project = Project.open(workspace, values.withhold ? [] : corpus.classpath);
  const byConstruct = new Map<string, Counts>();
  for (const [path, bound] of names) {
    if (!path.includes(values.file)) continue;
    const nodes = namesIn(project, path);
    let previous: BoundName | undefined;
    for (const name of values.backwards ? bound.toReversed() : bound) {
      const { verdict, answer } = attempt(() => compare(project, nodes.get(name.offset), name));
      // A static import is listed for each of its members, and is still one name.
      if (name.offset === previous?.offset && verdict !== "different") continue;
      previous = name;
      const counts = byConstruct.get(name.construct) ?? { same: 0, unknown: 0, different: 0 };
      byConstruct.set(name.construct, counts);
      counts[verdict]++;
      if (isListed(verdict)) console.log(`${verdict} ${describe(project, path, name)}\n  jsnipe: ${answer}`);
    }
  }
  const overrides: Counts = { same: 0, unknown: 0, different: 0 };
  for (const { verdict, answer } of values.file ? [] : compareFamilies(project, bindings)) {
    overrides[verdict]++;
    if (isListed(verdict)) console.log(`${verdict} override: ${answer}`);
  }
  report(corpus.name, byConstruct, overrides);
}

function isListed(verdict: Verdict): boolean {
  return verdict === "different" || (verdict === "unknown" && !!values.list);
}

function attempt(run: () => Comparison): Comparison {
  try {
    return run();
  } catch (error) {
    return { verdict: "different", answer: `crashed: ${error instanceof Error ? error.stack : error}` };
  }
}

function describe(project: Project, path: string, { offset, text, construct, target }: BoundName): string {
  const located = (each: Target): string => {
    const place = placeOf(each);
    if (!place) return each;
    const lines = project.unit(place.path).text.slice(0, place.offset).split("\n");
    return `${place.path}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
  };
  return `${located(`${path}:${offset}`)} ${text} (${construct})\n  javac:  ${target} ${placeOf(target) ? `at ${located(target)}` : ""}`;
}

function report(name: string, byConstruct: ReadonlyMap<string, Counts>, overrides: Counts): void {
  const all: Counts = { same: 0, unknown: 0, different: 0 };
  const row = (label: string, cells: readonly (string | number)[]): void =>
    console.log(label.padEnd(28) + cells.map((cell) => String(cell).padStart(11)).join(""));
  row(name, Object.keys(all));
  for (const [construct, counts] of [...byConstruct].sort(([a], [b]) => a.localeCompare(b))) {
    row(`  ${construct}`, Object.values(counts));
    for (const verdict of ["same", "unknown", "different"] as const) all[verdict] += counts[verdict];
  }
  const total = all.same + all.unknown + all.different;
  row("  all", Object.values(all));
  row(
    "  share",
    Object.values(all).map((count) => `${((100 * count) / total).toFixed(3)}%`),
  );
  if (!values.file) row("  overriding pairs", Object.values(overrides));
  if (total === 0 || all.different + overrides.different > 0 || (!values.withhold && all.same < GOAL * total))
    process.exitCode = 1;
}
