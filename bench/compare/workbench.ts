import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isJava } from "../../src/engine/file-kinds.ts";
import { javacBindings } from "../bindings.ts";
import { type Corpus, type Files, readFiles } from "../corpus.ts";
import { startJavac } from "../javac.ts";
import type { Jdk } from "../jdk.ts";
import { git, type Measurement, makeRepository, measure, measureAttribution } from "../measure.ts";
import { type Job, oldName } from "./jobs.ts";
import { makeReference, type Reference } from "./reference.ts";
import { type Score, score } from "./score.ts";
import type { Tool } from "./tool.ts";

export interface Verdict extends Score {
  /** What javac reports of the result. */
  readonly errors: readonly string[];
}

/** A git repository of one corpus, and what it takes to judge a change to it. */
export interface Workbench {
  attribute(): Promise<Measurement>;
  grep(job: Job): Promise<Measurement>;
  /** Starts from the original, and leaves the result in the repository. */
  run(tool: Tool, job: Job, limitSeconds: number): Promise<Measurement>;
  /** Of the last run's result. */
  judge(job: Job): Promise<Verdict>;
  reference(job: Job): Reference;
  close(): void;
}

/** A run as short as this is cheap to repeat, and the most open to noise. */
const SHORT_SECONDS = 4;

export async function openWorkbench(jdk: Jdk, corpus: Corpus, folder: string): Promise<Workbench> {
  const repository = join(folder, corpus.name);
  const gitDirectory = join(repository, ".git");
  makeRepository(corpus, repository);
  const gitEntries = readdirSync(gitDirectory);
  const original = readFiles(corpus);
  const bindings = javacBindings(jdk, corpus);
  const javac = await startJavac(jdk, corpus, original);
  const references = new Map<Job, Reference>();
  const errorsByResult = new Map<string, readonly string[]>();

  function restore(): void {
    for (const name of readdirSync(gitDirectory)) {
      if (!gitEntries.includes(name)) rmSync(join(gitDirectory, name), { recursive: true });
    }
    git(repository, ["reset", "--quiet", "--hard"]);
    git(repository, ["clean", "--quiet", "--force", "-d", "-x"]);
  }

  async function runOnce(tool: Tool, job: Job, limitSeconds: number): Promise<Measurement> {
    restore();
    const task = { job, corpus, repository, scratch: mkdtempSync(join(folder, "scratch-")) };
    const run = await measure(tool.command(task), limitSeconds);
    if (run.status === 0) tool.finish?.(task);
    rmSync(task.scratch, { recursive: true });
    return run;
  }

  function reference(job: Job): Reference {
    const known = references.get(job) ?? makeReference(job, original, bindings);
    references.set(job, known);
    return known;
  }

  return {
    attribute() {
      restore();
      return measureAttribution(jdk, corpus, repository);
    },
    grep(job) {
      restore();
      const args = ["grep", "--line-number", "--word-regexp", "--fixed-strings", oldName(job) || "import"];
      return typical(() => measure({ program: "git", args, cwd: repository }));
    },
    run: (tool, job, limitSeconds) => typical(() => runOnce(tool, job, limitSeconds)),
    async judge(job) {
      const result = readSources(repository);
      const key = `${job.kind} ${digest(result)}`;
      // A file that is unchanged and lacks the old name cannot have been missed.
      const words = job.kind === "imports" ? [] : [oldName(job)];
      const errors = errorsByResult.get(key) ?? (await javac.compile(result, words)).errors;
      errorsByResult.set(key, errors);
      return { errors, ...score(job, reference(job), original, result) };
    },
    reference,
    close: javac.close,
  };
}

/** The median of three runs where the first is short, and otherwise that one. A failure is never averaged away. */
async function typical(run: () => Promise<Measurement>): Promise<Measurement> {
  const first = await run();
  if (first.status !== 0 || first.seconds > SHORT_SECONDS) return first;
  const runs = [first, await run(), await run()];
  return runs.find(({ status }) => status !== 0) ?? runs.toSorted((a, b) => a.seconds - b.seconds)[1] ?? first;
}

function readSources(repository: string): Files {
  const paths = readdirSync(repository, { recursive: true, encoding: "utf8" }).map((path) =>
    path.replaceAll("\\", "/"),
  );
  const sources = paths.filter((path) => isJava(path) && !path.startsWith(".git/")).sort();
  return new Map(sources.map((path) => [path, readFileSync(join(repository, path))]));
}

function digest(files: Files): string {
  const hash = createHash("sha256");
  for (const [path, bytes] of files) hash.update(`${path}\0${bytes.length}\0`).update(bytes);
  return hash.digest("hex");
}
