import { Workspace } from "./files/index.ts";
import type { Outcome, Plan, RunObserver } from "./plan.ts";
import { idleStep, mayConcern } from "./running/concern.ts";
import type { Snapshot } from "./snapshot.ts";

/** Runs the codemods in order, each on the result of the one before, all in memory. Throws a `Failure` to stop. */
export async function runPlan(snapshot: Snapshot, plan: Plan, observer?: RunObserver): Promise<Outcome> {
  const workspace = Workspace.open(snapshot, plan.settings);
  const entries = plan.selected ?? plan.entries;
  // Most commits concern no codemod, and the hook then has no need to load most of the engine.
  if (!observer && !entries.some((entry) => mayConcern(entry, workspace, plan.only)))
    return { steps: entries.map((entry) => idleStep(entry)), differences: [] };
  const { runEntries } = await import("./running/entries.ts");
  return runEntries(workspace, plan, observer);
}
