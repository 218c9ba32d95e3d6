import { cleanUps } from "../codemods/index.ts";
import { titleOf } from "../engine/codemod.ts";
import type { Outcome, Plan, RunObserver, Step } from "../engine/plan.ts";
import { Failure, type Problem } from "../engine/problem.ts";
import { globMatcher } from "../engine/reach.ts";
import { runPlan } from "../engine/run.ts";
import type { Snapshot } from "../engine/snapshot.ts";
import type { Invocation } from "./command.ts";
import type { Config } from "./config/check.ts";
import { withPresets } from "./config/presets.ts";
import { type ChangedFile, changedFiles } from "./report/changed-files.ts";
import { tracedProblem, untouchedFiles } from "./report/origins.ts";
import { openProgress, type Progress } from "./report/progress.ts";
import { openReviewer } from "./review/reviewer.ts";
import { selectEntries } from "./selection.ts";
import { configOf, type Site } from "./site.ts";
import { delegateFor } from "./thread/batches.ts";

export interface Run {
  readonly outcome: Outcome;
  readonly files: readonly ChangedFile[];
  readonly warnings: readonly Problem[];
  /** Set where no file changes, and after a review. */
  readonly remark: string | undefined;
  /** What was accepted under `--interactive`, as a sentence. */
  readonly decisions: string | undefined;
}

/** Runs the selected codemods in memory, showing progress. */
export async function runCodemods(
  invocation: Invocation,
  site: Site,
  snapshot: Snapshot,
  limits: Pick<Plan, "only" | "reportsWholeChanges"> = {},
): Promise<Run> {
  const reviewer = invocation.isSet("interactive") ? openReviewer(invocation.host) : undefined;
  const plan = await planOf(invocation, site, await configOf(site, snapshot));
  const progress = openProgress(invocation.host, titlesOf(plan), reviewer === undefined);
  const observer = { ...progress, ...(reviewer && { review: reviewer.review }) };
  const delegate = delegateFor(invocation, snapshot, plan.settings);
  const run = await runObserved(snapshot, { ...plan, ...limits, delegate }, observer);
  const decisions = reviewer?.summary();
  return { ...run, remark: decisions ?? run.remark, decisions };
}

export function titlesOf({ entries, selected = entries }: Plan): string[] {
  return selected.map(titleOf);
}

export async function runObserved(snapshot: Snapshot, plan: Plan, observer?: Progress): Promise<Run> {
  const outcome = await runTraced(snapshot, plan, observer).finally(() => observer?.close());
  const remark = (): string =>
    outcome.steps.length === 0
      ? "The config lists no codemods yet."
      : `Nothing to change.${idleGlobsOf(snapshot, plan)}`;
  return {
    outcome,
    files: changedFiles(outcome),
    // Only the first warnings are printed, and a note must be among them.
    warnings: outcome.steps
      .flatMap((step) => step.warnings)
      .sort((a, b) => Number(b.code === "note") - Number(a.code === "note")),
    remark: outcome.differences.length === 0 ? remark() : undefined,
    decisions: undefined,
  };
}

/** A slip in `include` would otherwise look like work that is done. */
function idleGlobsOf(snapshot: Snapshot, { settings, entries, selected = entries }: Plan): string {
  const globs = new Set([settings, ...selected].flatMap(({ include = [] }) => include));
  const idle = [...globs].find((glob) => !snapshot.paths().some(globMatcher([glob])));
  return idle === undefined ? "" : ` No file matches ${JSON.stringify(idle)} in \`include\`.`;
}

/** A run that stops writes nothing, so its errors must point into the files as they were before it. */
async function runTraced(snapshot: Snapshot, plan: Plan, observer: RunObserver | undefined): Promise<Outcome> {
  const steps: Step[] = [];
  function finished(step: Step): void {
    steps.push(step);
    observer?.finished(step);
  }
  try {
    return await runPlan(snapshot, { ...plan, cleanUps }, { started: () => undefined, ...observer, finished });
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const origins = steps.reduce((earlier, step) => earlier.after(step), untouchedFiles());
    throw new Failure(error.kind, ...error.problems.map((problem) => tracedProblem(problem, origins)));
  }
}

export async function planOf(
  { selection, folder }: Invocation,
  { root }: Site,
  config: Config | undefined,
): Promise<Plan> {
  // The classpath and the encoding describe the project, so they hold for `--use` and `--preset` too.
  const settings = config?.settings ?? { classpath: [], unresolved: "refuse" };
  if (selection.kind === "given") return { entries: [selection.entry], settings };
  if (selection.kind === "presets") {
    const presets = selection.presets.map((name) => ({ name, folder, placeOf: () => undefined }));
    const given = await withPresets({ path: "", presets, entries: [], settings }, root);
    return {
      entries: given.entries,
      selected: selectEntries(given.entries, selection.names),
      settings: given.settings,
    };
  }
  if (config === undefined) {
    throw new Failure("usage", {
      code: "no-config",
      message: "There is no codemods.config.{ts,js,mjs,json,yaml,yml} in this folder or above it.",
      remedy:
        "Start one with `jsnipe init`, name one with --config, run a preset with --preset, " +
        "or run a single codemod, as in `jsnipe diff --use rename-type --from shop.Cart --to Basket`.",
    });
  }
  return { entries: config.entries, selected: selectEntries(config.entries, selection.names), settings };
}
