/** Clean-ups look at each file on its own, so a large project is taken a few files at a time. */

import { revisionOf } from "../files/revisions.ts";
import type { BatchStep, Entry, Settings } from "../plan.ts";
import { dropTreeOf } from "../project/parsed-files.ts";
import type { Project } from "../project/project.ts";
import { withClearErrors } from "./clear-errors.ts";
import { runStep } from "./step.ts";

/** The outlines of other files pile up as batches ask for them, and go after this many batches. */
const BATCHES_PER_SWEEP = 100;

/**
 * Gives a function that runs the entries on some files, one after another, so that they share their parse. Each batch
 * sees all other files as they were before the first entry, and so the order of the batches does not matter.
 */
export function batchRunner(
  base: Project,
  settings: Settings,
  entries: readonly Entry[],
): (paths: readonly string[]) => BatchStep[] {
  // So that every batch inherits them.
  withClearErrors(() => base.indexes);
  const plan = { entries, settings };
  let count = 0;
  return (paths) => {
    const limits = { only: new Set(paths), declined: new Set<string>(), catchesUpOnly: false };
    let project = base.renewed();
    const steps = entries.map((entry): BatchStep => {
      const { step, after } = withClearErrors(() => runStep(project, plan, { ...entry, note: undefined }, limits));
      project = after;
      return {
        revisions: step.differences.map(revisionOf),
        findings: step.findings.map(({ key, place, message, differences }) => ({
          key,
          place,
          message,
          revisions: differences.map(revisionOf),
        })),
        warnings: step.warnings,
      };
    });
    const isSweep = ++count % BATCHES_PER_SWEEP === 0;
    for (const file of isSweep ? base.javaFiles : paths.map((path) => base.workspace.file(path))) dropTreeOf(file);
    return steps;
  };
}
