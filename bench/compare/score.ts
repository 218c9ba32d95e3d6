import { diffArrays } from "diff";
import type { Files } from "../corpus.ts";
import { type Job, pathAfter } from "./jobs.ts";
import type { Expectation, Reference } from "./reference.ts";

/** Counts of lines in Java files. */
export interface Score {
  /** Changed, removed or added with no need. A line that is replaced counts once. */
  readonly extra: number;
  /** Had to change, and did not. */
  readonly missed: number;
}

export function score(job: Job, reference: Reference, before: Files, after: Files): Score {
  let extra = 0;
  let missed = 0;
  for (const [path, expectation] of reference) {
    const original = before.get(path) ?? Buffer.alloc(0);
    const result = after.get(pathAfter(job, path)) ?? after.get(path) ?? Buffer.alloc(0);
    const ofFile = original.equals(result)
      ? { extra: 0, missed: expectation.must.size }
      : scoreFile(job, expectation, original.toString(), result.toString());
    extra += ofFile.extra;
    missed += ofFile.missed;
  }
  return { extra, missed };
}

function scoreFile(job: Job, { must, may }: Expectation, original: string, result: string): Score {
  const gone = new Set<number>();
  let added = 0;
  let line = 0;
  for (const part of diffArrays(original.split("\n"), result.split("\n"))) {
    if (part.removed) for (let index = 0; index < part.count; index++) gone.add(line + index);
    if (part.added) added += part.count;
    else line += part.count;
  }
  const needless = [...gone].filter((each) => !must.has(each) && !may.has(each)).length;
  // A renamed line has a successor, which may be elsewhere in the file, as when imports are kept in order.
  const successors = job.kind === "imports" ? 0 : gone.size - needless;
  return { extra: Math.max(needless, added - successors), missed: [...must].filter((each) => !gone.has(each)).length };
}
