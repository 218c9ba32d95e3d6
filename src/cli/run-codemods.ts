import type { Outcome, Plan } from "../engine/plan.ts";
import { Failure, type Problem } from "../engine/problem.ts";
import { runPlan } from "../engine/run.ts";
import type { Snapshot } from "../engine/snapshot.ts";
import type { Invocation } from "./command.ts";
import type { Config } from "./config/check.ts";
import { type ChangedFile, changedFiles } from "./report/changed-files.ts";
import { openProgress } from "./report/progress.ts";
import { type Selection, selectEntries } from "./selection.ts";
import { configOf, type Site } from "./site.ts";

export interface Run {
  readonly outcome: Outcome;
  readonly files: readonly ChangedFile[];
  readonly warnings: readonly Problem[];
  /** Set where no file changes. */
  readonly remark: string | undefined;
}

/** Runs the selected codemods in memory, showing progress. */
export async function runCodemods({ host, selection }: Invocation, site: Site, snapshot: Snapshot): Promise<Run> {
  const plan = planOf(selection, await configOf(site, snapshot));
  const titles = (plan.selected ?? plan.entries).map(({ codemod, options }) => codemod.title(options));
  const progress = openProgress(host, titles);
  const outcome = await runPlan(snapshot, plan, progress).finally(progress.close);
  const remark = titles.length === 0 ? "The config lists no codemods yet." : "Nothing to change.";
  return {
    outcome,
    files: changedFiles(outcome),
    warnings: outcome.steps.flatMap((step) => step.warnings),
    remark: outcome.differences.length === 0 ? remark : undefined,
  };
}

function planOf(selection: Selection, config: Config | undefined): Plan {
  // The classpath and the encoding describe the project, so they hold for `--use` too.
  const settings = config?.settings ?? { classpath: [], unresolved: "refuse" };
  if (selection.kind === "given") return { entries: [selection.entry], settings };
  if (config === undefined) {
    throw new Failure("usage", {
      code: "no-config",
      message: "There is no codemods.config.{ts,js,mjs,json,yaml,yml} in this folder or above it.",
      remedy:
        "Start one with `jsnipe init`, name one with --config, " +
        "or run a single codemod, as in `jsnipe diff --use rename-type --from shop.Cart --to Basket`.",
    });
  }
  return { entries: config.entries, selected: selectEntries(config.entries, selection.names), settings };
}
