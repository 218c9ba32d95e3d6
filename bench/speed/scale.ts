import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isJava } from "../../src/engine/file-kinds.ts";
import { cached, getCorpus, readFiles, unpack } from "../corpus.ts";
import { makeRepository, median } from "../measure.ts";
import {
  ARRAY_LIST,
  type Bench,
  type Config,
  cost,
  differ,
  type Figure,
  filesIn,
  MAP_GET,
  type Rename,
} from "./runs.ts";

export async function wholeJdk(bench: Bench): Promise<Figure[]> {
  const { jdk } = bench;
  const root = cached(`jdk-${jdk.version}`, (into) => unpack(jdk.sourceZip, "", into));
  const repository = join(bench.folder, "jdk");
  makeRepository({ root }, repository);
  const figures: Figure[] = [];
  for (const entry of [ARRAY_LIST, MAP_GET]) {
    const run = await differ(bench, repository, { codemods: [entry] })();
    figures.push({
      work: `Renaming \`${entry.from}\` in the whole JDK`,
      goal: "under 1 GB",
      result: `${cost(run)} (${filesIn(run)} files change)`,
      isMet: run.peakMb !== undefined && run.peakMb * 2 ** 20 < 1e9,
    });
  }
  return figures;
}

const SHARED = "com.google.common.base.Preconditions";
/** The package `internal` is in one of Guava's jars. */
const OWN_PACKAGE = /(?<=com\.)google(?=\.(?:common|thirdparty))(?!\S*\.(?:Preconditions\b|internal\.))/g;

/** Nine more copies of Guava under other packages, which all use the first one's `Preconditions`. */
export async function tenTimes(bench: Bench): Promise<Figure[]> {
  const corpus = getCorpus("guava", bench.jdk);
  const [small, large, copies] = [join(bench.folder, "once"), join(bench.folder, "ten"), join(bench.folder, "copies")];
  for (const [path, bytes] of readFiles(corpus)) {
    for (const copy of isJava(path) ? ["google", ..."abcdefghi"] : []) {
      const file = join(copies, path.replace("com/google/", `com/${copy}/`));
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, bytes.toString().replace(OWN_PACKAGE, copy));
    }
  }
  makeRepository(corpus, small);
  makeRepository({ root: copies }, large);
  async function compare(work: string, config: Config): Promise<Figure> {
    const whole = { classpath: corpus.classpath, codemods: [], ...config };
    const [once, ten] = [await differ(bench, small, whole)(), await differ(bench, large, whole)()];
    console.error(`${work}: ${filesIn(once)} files, ${cost(once)}; ${filesIn(ten)} files, ${cost(ten)}`);
    const [time, memory] = [ten.seconds / once.seconds, (ten.peakMb ?? Number.NaN) / (once.peakMb ?? Number.NaN)];
    return {
      work,
      goal: "at most 12 × the time, and less for memory",
      result: `${time.toFixed(1)} × the time, ${memory.toFixed(1)} × the memory`,
      isMet: time <= 12 && memory < time,
    };
  }
  const entry = { use: "rename-method", from: `${SHARED}#checkNotNull(T)`, to: "requirePresent" };
  return [
    await compare("Ten times the sources and uses: a rename", { codemods: [entry] }),
    await compare("Ten times the sources: all clean-ups", { presets: ["recommended"] }),
  ];
}

const MANY = 500;
const ALONE = 5;

/** The types are spread evenly over the module's files, and so are those that also run alone. */
export async function manyRenames(bench: Bench): Promise<Figure[]> {
  const corpus = getCorpus("java.base", bench.jdk);
  const repository = join(bench.folder, "many");
  makeRepository(corpus, repository);
  const files = [...readFiles(corpus)].filter(([path, bytes]) => {
    const name = /\/(\w+)\.java$/.exec(path)?.[1];
    return (
      !path.includes("-") &&
      name !== undefined &&
      new RegExp(`(class|interface|enum|record) ${name}\\b`).test(`${bytes}`)
    );
  });
  const entries = spread(files, MANY).map(([path]): Rename => {
    const from = path.replace(/\.java$/, "").replaceAll("/", ".");
    return { use: "rename-type", from, to: `${from.replace(/.*\./, "")}Renamed` };
  });
  const alone = [];
  for (const entry of spread(entries, ALONE))
    alone.push((await differ(bench, repository, { codemods: [entry] })()).seconds);
  const all = await differ(bench, repository, { codemods: entries })();
  console.error(`${MANY} renames: ${filesIn(all)} files; ${cost(all)}`);
  const one = median(alone);
  return [
    {
      work: `${MANY} type renames in \`java.base\`, against one`,
      goal: "at most 20 × the time",
      result: `${(all.seconds / one).toFixed(1)} × (${all.seconds.toFixed(1)} s against ${one.toFixed(1)} s)`,
      isMet: all.seconds / one <= 20,
    },
  ];
}

function spread<Item>(items: readonly Item[], count: number): Item[] {
  const step = items.length / count;
  const chosen = new Set(Array.from({ length: count }, (_, index) => Math.floor((index + 0.5) * step)));
  return items.filter((_, index) => chosen.has(index));
}
