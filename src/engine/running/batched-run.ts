import { setImmediate } from "node:timers/promises";
import { titleOf } from "../codemod.ts";
import { isJava } from "../file-kinds.ts";
import type { Workspace } from "../files/index.ts";
import { inReadingOrder } from "../places.ts";
import type { BatchOrder, BatchStep, Delegate, Entry, Finding, Settings } from "../plan.ts";
import type { Project } from "../project/project.ts";
import { reachOf } from "../reach.ts";
import type { FileDifference } from "../snapshot.ts";
import { batchRunner } from "./batch.ts";
import { linkWarnings, notesOf, type StepResult } from "./step.ts";

/** Few enough that their trees are garbage before V8 has moved them far. */
const FILES_PER_BATCH = 16;
/** Fewer files than this are taken all at once. */
const LEAST_FILES = 300;

/** None where there are too few files for batches. */
export function batchesOf(
  workspace: Workspace,
  settings: Settings,
  entries: readonly Entry[],
  only: ReadonlySet<string> | undefined,
): string[][] | undefined {
  const reaches = entries.map((entry) => reachOf(workspace, settings, entry));
  const paths = workspace
    .paths()
    .filter((path) => isJava(path) && only?.has(path) !== false && reaches.some((reach) => reach(path) === "editable"));
  if (paths.length < LEAST_FILES) return undefined;
  return Array.from({ length: Math.ceil(paths.length / FILES_PER_BATCH) }, (_, index) =>
    paths.slice(index * FILES_PER_BATCH, (index + 1) * FILES_PER_BATCH),
  );
}

/** Runs the entries on every batch. Gives, for each batch, a step for each entry. */
export async function runBatches(
  project: Project,
  settings: Settings,
  { entries, batches }: Omit<BatchOrder, "next">,
  delegate: Delegate | undefined,
  advanced: (files: number, total: number) => void,
): Promise<(readonly BatchStep[])[]> {
  const results = new Map<number, readonly BatchStep[]>();
  const next = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const total = batches.flat().length;
  let files = 0;
  function handIn(index: number, steps: readonly BatchStep[]): void {
    results.set(index, steps);
    files += batches[index]?.length ?? 0;
    advanced(files, total);
  }
  const helpers = delegate?.({ entries, batches, next }, handIn);
  try {
    const run = batchRunner(project, settings, entries);
    try {
      for (let index = Atomics.add(next, 0, 1); index < batches.length; index = Atomics.add(next, 0, 1)) {
        handIn(index, run(batches[index] ?? []));
        await setImmediate();
      }
    } catch {
      // It fails again below, unless an earlier batch does: the error is then the same with any number of threads.
      Atomics.store(next, 0, batches.length);
    }
    if (results.size < batches.length) await helpers?.finished;
    return batches.map((paths, index) => results.get(index) ?? run(paths));
  } finally {
    helpers?.stop();
  }
}

/** One entry's step, from what it did to each batch. */
export function joinedStep(
  project: Project,
  settings: Settings,
  entry: Entry,
  parts: readonly BatchStep[],
): StepResult {
  const { workspace } = project;
  const revisions = parts.flatMap((part) => part.revisions);
  const after = revisions.length > 0 ? project.over(workspace.revise(revisions)) : project;
  const differences = after.workspace.differencesFrom(workspace);
  const findings = parts
    .flatMap((part) => part.findings)
    .map(({ revisions: own, ...finding }): Finding => {
      let known: readonly FileDifference[] | undefined;
      return {
        ...finding,
        get differences(): readonly FileDifference[] {
          known ??= workspace.revise(own).differencesFrom(workspace);
          return known;
        },
      };
    });
  const links = after === project ? [] : linkWarnings(workspace, reachOf(workspace, settings, entry));
  const warnings = [
    ...notesOf(entry, differences),
    ...inReadingOrder([...parts.flatMap((part) => part.warnings), ...links]),
  ];
  return { step: { entry, title: titleOf(entry), differences, findings, warnings }, after, whole: "none" };
}
