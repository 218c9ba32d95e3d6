import { join } from "node:path";
import { JOBS } from "../compare/jobs.ts";
import { getCorpus } from "../corpus.ts";
import { makeRepository, measureAttribution, median } from "../measure.ts";
import { ARRAY_LIST, type Bench, cost, differ, type Figure, filesIn, MAP_GET, type Rename } from "./runs.ts";

/** Those of the comparison with other tools, and five more. */
const RENAMES: readonly Rename[] = [
  ...(JOBS.get("java.base") ?? [])
    .filter(({ kind }) => kind !== "imports")
    .map(({ kind, from, to }) => ({ use: `rename-${kind}`, from, to })),
  { use: "rename-type", from: "java.util.BitSet", to: "BitVector" },
  ARRAY_LIST,
  { use: "rename-field", from: "java.util.ArrayList#size", to: "count" },
  { use: "rename-method", from: "java.lang.StringBuilder#reverse()", to: "flipped" },
  { use: "rename-method", from: "java.time.Duration#toNanos()", to: "inNanos" },
];

/** javac runs before, between and after, so that a busy spell of the machine cannot make the yardstick. */
export async function againstJavac(bench: Bench): Promise<Figure[]> {
  const corpus = getCorpus("java.base", bench.jdk);
  const repository = join(bench.folder, "against-javac");
  makeRepository(corpus, repository);
  async function attribute(): Promise<number> {
    const run = await measureAttribution(bench.jdk, corpus, repository);
    if (run.status !== 0) throw new Error(`javac fails on java.base:\n${run.stderr}`);
    console.error(`javac: ${cost(run)}`);
    return run.seconds;
  }
  async function rename(entry: Rename): Promise<{ readonly cold: number; readonly warm: number }> {
    const diff = differ(bench, repository, { codemods: [entry] });
    const [cold, warm] = [await diff(), await diff()];
    if (cold.stdout !== warm.stdout) throw new Error(`The caches change the patch for ${entry.from}.`);
    console.error(`${entry.from}: ${filesIn(cold)} files; cold ${cost(cold)}; warm ${cost(warm)}`);
    return { cold: cold.seconds, warm: warm.seconds };
  }

  const attributions = [await attribute()];
  const renames = [];
  for (const entry of RENAMES) renames.push(await rename(entry));
  attributions.push(await attribute());
  const common = await rename(MAP_GET);
  const cleanUps = await differ(bench, repository, { presets: ["recommended"], codemods: [] })();
  console.error(`clean-ups: ${filesIn(cleanUps)} files; ${cost(cleanUps)}`);
  attributions.push(await attribute());

  const javac = median(attributions);
  const figure = (work: string, least: number, seconds: number): Figure => ({
    work,
    goal: `${least} × as fast`,
    result: `${(javac / seconds).toFixed(1)} × (${seconds.toFixed(1)} s against ${javac.toFixed(1)} s)`,
    isMet: javac / seconds >= least,
  });
  return [
    figure(
      `Median of ${RENAMES.length} renames in \`java.base\`, against javac`,
      10,
      median(renames.map(({ cold }) => cold)),
    ),
    figure("The same, with warm caches", 20, median(renames.map(({ warm }) => warm))),
    figure("Renaming `java.util.Map#get`", 4, common.cold),
    figure("All clean-ups over `java.base`", 1, cleanUps.seconds),
  ];
}
