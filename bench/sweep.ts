import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isMainThread } from "node:worker_threads";
import { memorySnapshot } from "../src/engine/files/index.ts";
import type { Entry } from "../src/engine/plan.ts";
import { Failure, type Problem } from "../src/engine/problem.ts";
import { runPlan } from "../src/engine/run.ts";
import { type Corpus, type Files, getCorpus, readFiles } from "./corpus.ts";
import { type Javac, startJavac } from "./javac.ts";
import { findJdk, type Jdk } from "./jdk.ts";
import { startWithLargeStack } from "./large-stack.ts";

/** The corpus that a sweep is at. */
export interface Subject {
  readonly corpus: Corpus;
  readonly files: Files;
  readonly jdk: Jdk;
  readonly seed: string;
  /** The first call builds the corpus. */
  javac(): Promise<Javac>;
}

export interface Verdict {
  /** What is set `aside` cannot be done by anyone, and counts for nothing. */
  readonly outcome: "passed" | "refused" | "aside" | "failed";
  /** What the outcomes are counted by, such as a refusal's code. */
  readonly reason?: string | undefined;
  readonly notes?: readonly string[];
}

/** Changes of one kind, each made alone to the original corpus. */
export interface Series {
  readonly name: string;
  /** They come from javac, so a blind spot of jsnipe's cannot hide any. */
  readonly candidates: readonly string[];
  /** Nothing where the candidate does not suit, and the next takes its turn. */
  judge(candidate: string, turn: number): Promise<Verdict | undefined>;
}

export interface Sweep {
  /** The sweep's own `import.meta.url`. */
  readonly script: string;
  readonly corpora: readonly string[];
  /** For each series of each corpus. */
  readonly count: number;
  /** The share of refusals that still meets the goal. */
  readonly mostRefused: number;
  series(subject: Subject): Promise<readonly Series[]>;
}

const NOTES_SHOWN = 5;

/** The command: `[CORPUS…] [--seed S] [--count N] [--only CANDIDATE]`. It exits with 1 if it misses its goal. */
export async function runSweep(sweep: Sweep): Promise<void> {
  if (isMainThread) {
    startWithLargeStack(fileURLToPath(sweep.script), process.argv.slice(2)).on("exit", (status: number) => {
      process.exitCode = status;
    });
    return;
  }
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      seed: { type: "string", default: "1" },
      count: { type: "string", default: String(sweep.count) },
      only: { type: "string", multiple: true },
    },
  });
  if (!/^[1-9]\d*$/.test(values.count)) throw new Error("--count takes a whole number above 0.");
  const jdk = findJdk();
  // The engine must see the JDK that javac compiles against.
  process.env.JAVA_HOME = jdk.home;
  const all: Verdict[] = [];
  for (const name of positionals.length > 0 ? positionals : sweep.corpora) {
    const corpus = getCorpus(name, jdk);
    const files = readFiles(corpus);
    let started: Promise<Javac> | undefined;
    const javac = (): Promise<Javac> => (started ??= startJavac(jdk, corpus, files));
    try {
      for (const series of await sweep.series({ corpus, files, jdk, seed: values.seed, javac })) {
        const chosen = values.only?.filter((each) => series.candidates.includes(each));
        const verdicts = await judgeAll(series, chosen ?? shuffled(series.candidates, values.seed), +values.count);
        console.log(
          `${name}, ${series.name} (seed ${values.seed}, of ${series.candidates.length}): ${tally(verdicts)}`,
        );
        all.push(...verdicts);
      }
    } finally {
      (await started)?.close();
    }
  }
  console.log(`In all: ${tally(all)}`);
  const count = (outcome: Verdict["outcome"]): number => all.filter((each) => each.outcome === outcome).length;
  const hasTooManyRefusals = count("refused") > sweep.mostRefused * (all.length - count("aside"));
  if (all.length === 0 || count("failed") > 0 || hasTooManyRefusals) process.exitCode = 1;
}

async function judgeAll(series: Series, candidates: readonly string[], count: number): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  let turn = 1;
  for (const candidate of candidates) {
    if (turn > count) break;
    const verdict = await series.judge(candidate, turn);
    if (!verdict) continue;
    verdicts.push(verdict);
    console.error(`${verdict.outcome.padEnd(7)} ${turn}/${count} ${candidate}`);
    for (const note of verdict.notes?.slice(0, NOTES_SHOWN) ?? []) console.error(`          ${note}`);
    if (verdict.outcome !== "aside") turn++;
    // A worker's output waits for its event loop.
    await setImmediate();
  }
  return verdicts;
}

function tally(verdicts: readonly Verdict[]): string {
  const labels = verdicts.map(({ outcome, reason }) => (reason ? `${outcome} (${reason})` : outcome)).sort();
  const counts = [...new Set(labels)].map((label) => `${labels.filter((each) => each === label).length} ${label}`);
  return counts.join(", ") || "none";
}

/** The order depends on nothing but the seed and the names, so a shorter run is the start of a longer one. */
export function shuffled(names: readonly string[], seed: string): string[] {
  const ranked = names.map((name) => ({ name, rank: createHash("sha256").update(`${seed} ${name}`).digest() }));
  return ranked.sort((a, b) => a.rank.compare(b.rank)).map(({ name }) => name);
}

export const verdictOn = (faults: readonly string[]): Verdict =>
  faults.length === 0 ? { outcome: "passed" } : { outcome: "failed", notes: faults };

/** The files after the entry, or why there are none. */
export async function attempt(entry: Entry, { classpath }: Corpus, files: Files): Promise<Files | Verdict> {
  try {
    const snapshot = memorySnapshot(Object.fromEntries(files));
    const { differences } = await runPlan(snapshot, {
      entries: [entry],
      settings: { classpath, unresolved: "refuse" },
    });
    if (differences.length === 0) return verdictOn(["nothing changed"]);
    const result = new Map(files);
    for (const { before } of differences) if (before !== undefined) result.delete(before.path);
    for (const { after } of differences) if (after !== undefined) result.set(after.path, after.bytes);
    return result;
  } catch (error) {
    if (!(error instanceof Failure)) return verdictOn([`crashed: ${error instanceof Error ? error.stack : error}`]);
    const outcome = error.kind === "refused" ? "refused" : "failed";
    return { outcome, reason: error.problems[0]?.code, notes: error.problems.map(describe) };
  }
}

function describe({ code, message, place }: Problem): string {
  return `${place ? `${place.path}:${place.line}:${place.column} ` : ""}${message} [${code}]`;
}

export function differingPaths(one: Files, other: Files): string[] {
  return [...new Set([...one.keys(), ...other.keys()])].filter((path) => {
    const [left, right] = [one.get(path), other.get(path)];
    return left === undefined || right === undefined || !left.equals(right);
  });
}

/** The name, lengthened until no file holds it. */
export function unusedName(name: string, files: Files): string {
  return [...files.values()].some((bytes) => bytes.includes(name)) ? unusedName(`${name}X`, files) : name;
}
