import { createHash } from "node:crypto";
import { parseArgs } from "node:util";
import { memorySnapshot } from "../src/engine/files/index.ts";
import type { Entry } from "../src/engine/plan.ts";
import { Failure, type Problem } from "../src/engine/problem.ts";
import { runPlan } from "../src/engine/run.ts";
import { type Corpus, type Files, getCorpus, readFiles } from "./corpus.ts";
import { type Compilation, type Javac, startJavac } from "./javac.ts";
import { findJdk } from "./jdk.ts";

/** One change, made alone to the original corpus. */
export interface Trial {
  readonly forward: Entry;
  /** Must give the original bytes again. */
  readonly back: Entry;
  /** A file that holds none of these cannot be affected, so it need not be compiled again. */
  readonly words: readonly string[];
  /** What is wrong with a result that compiles. */
  check(result: Compilation): string[];
}

export interface Sweep {
  /** The names of all that could be changed. They come from javac, so a blind spot of jsnipe's cannot hide any. */
  candidates(original: Compilation): string[];
  trial(candidate: string, original: Compilation, files: Files): Trial;
}

const CORPORA = ["java.net.http", "jdk.compiler", "guava"];
const WHOLE_BUILD_EVERY = 25;
const FAULTS_SHOWN = 5;

/** The command: `[CORPUS…] [--seed S] [--count N] [--only CANDIDATE]`. It exits with 1 if any trial fails. */
export async function runSweep(sweep: Sweep): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seed: { type: "string", default: "1" },
      count: { type: "string", default: "100" },
      only: { type: "string", multiple: true },
    },
  });
  if (!/^[1-9]\d*$/.test(values.count)) throw new Error("--count takes a whole number above 0.");
  const jdk = findJdk();
  // The engine must see the JDK that javac compiles against.
  process.env.JAVA_HOME = jdk.home;
  for (const name of positionals.length > 0 ? positionals : CORPORA) {
    const corpus = getCorpus(name, jdk);
    const files = readFiles(corpus);
    const javac = await startJavac(jdk, corpus, files);
    try {
      const candidates = sweep.candidates(javac.original);
      const chosen = values.only ?? shuffled(candidates, values.seed).slice(0, Number(values.count));
      let passed = 0;
      for (const [index, candidate] of chosen.entries()) {
        const trial = sweep.trial(candidate, javac.original, files);
        const faults = await faultsOf(trial, corpus, files, javac, (index + 1) % WHOLE_BUILD_EVERY === 0);
        if (faults.length === 0) passed++;
        console.error(`${faults.length === 0 ? "ok  " : "FAIL"} ${index + 1}/${chosen.length} ${candidate}`);
        for (const fault of faults.slice(0, FAULTS_SHOWN)) console.error(`       ${fault}`);
      }
      console.log(
        `${name}: ${passed} of ${chosen.length} passed (seed ${values.seed}, ${candidates.length} candidates)`,
      );
      if (passed < chosen.length) process.exitCode = 1;
    } finally {
      javac.close();
    }
  }
}

/** The order depends on nothing but the seed and the names, so a shorter run is the start of a longer one. */
function shuffled(names: readonly string[], seed: string): string[] {
  const ranked = names.map((name) => ({ name, rank: createHash("sha256").update(`${seed} ${name}`).digest() }));
  return ranked.sort((a, b) => a.rank.compare(b.rank)).map(({ name }) => name);
}

async function faultsOf(trial: Trial, corpus: Corpus, files: Files, javac: Javac, isWhole: boolean): Promise<string[]> {
  const changed = await attempt(trial.forward, corpus, files);
  if (Array.isArray(changed)) return changed;
  const [result, restored] = await Promise.all([
    javac.compile(changed, isWhole ? undefined : trial.words),
    attempt(trial.back, corpus, changed),
  ]);
  const wrong = result.errors.length > 0 ? result.errors.map((error) => `javac: ${error}`) : trial.check(result);
  const notRestored = Array.isArray(restored)
    ? restored
    : differingPaths(files, restored).map((path) => `${path} differs`);
  return [...wrong, ...notRestored.map((fault) => `on the way back: ${fault}`)];
}

/** The files after the entry, or why there are none. */
async function attempt(entry: Entry, { classpath }: Corpus, files: Files): Promise<Files | string[]> {
  try {
    const snapshot = memorySnapshot(Object.fromEntries(files));
    const { differences } = await runPlan(snapshot, {
      entries: [entry],
      settings: { classpath, unresolved: "refuse" },
    });
    if (differences.length === 0) return ["nothing changed"];
    const result = new Map(files);
    for (const { before } of differences) if (before !== undefined) result.delete(before.path);
    for (const { after } of differences) if (after !== undefined) result.set(after.path, after.bytes);
    return result;
  } catch (error) {
    if (error instanceof Failure) return error.problems.map((problem) => `${error.kind}: ${describe(problem)}`);
    return [`crashed: ${error instanceof Error ? error.stack : error}`];
  }
}

function describe({ code, message, place }: Problem): string {
  return `${place ? `${place.path}:${place.line}:${place.column} ` : ""}${message} [${code}]`;
}

function differingPaths(one: Files, other: Files): string[] {
  return [...new Set([...one.keys(), ...other.keys()])].filter((path) => {
    const [left, right] = [one.get(path), other.get(path)];
    return left === undefined || right === undefined || !left.equals(right);
  });
}
