import { setImmediate } from "node:timers/promises";
import { titleOf } from "../codemod.ts";
import type { Workspace } from "../files/index.ts";
import type { BatchStep, Entry, Outcome, Plan, RunObserver, Step } from "../plan.ts";
import { Failure, type Problem } from "../problem.ts";
import { dropTreeOf } from "../project/parsed-files.ts";
import { Project } from "../project/project.ts";
import { batchesOf, joinedStep, runBatches } from "./batched-run.ts";
import { withClearErrors } from "./clear-errors.ts";
import { idleStep, mayConcern } from "./concern.ts";
import { runStep, type StepResult } from "./step.ts";

/** Late code may need an entry again once a later one has mended its types. It gets this many more turns. */
const MOST_ROUNDS = 8;

export async function runEntries(
  workspace: Workspace,
  plan: Plan,
  observer: RunObserver | undefined,
): Promise<Outcome> {
  const run = new Run(workspace, plan, observer);
  const settled: Entry[] = [];
  let waiting: Entry[] = [];
  const entries = plan.selected ?? plan.entries;
  for (const [index, entry] of entries.entries()) {
    observer?.started(entry, titleOf(entry));
    if (observer) await setImmediate();
    await run.workAhead(entries, index);
    const { step, whole } = await run.take(entry, false);
    run.steps.push(step);
    if (step.differences.length > 0) waiting = [...settled];
    if (whole === "none" && entry.codemod.relocation) settled.push(entry);
    observer?.finished(step);
    if (observer) await setImmediate();
  }
  for (let round = 0; round < MOST_ROUNDS && waiting.length > 0; round++) {
    const count = run.steps.length;
    for (const entry of waiting) {
      const { step } = await run.take(entry, true);
      if (step.differences.length > 0) run.steps.push(step);
    }
    waiting = run.steps.length > count ? settled : [];
  }
  run.first.saveOutlines();
  return { steps: run.steps, differences: run.project.workspace.differencesFrom(run.first) };
}

class Run {
  readonly first: Workspace;
  readonly steps: Step[] = [];
  project: Project;
  readonly #plan: Plan;
  readonly #observer: RunObserver | undefined;
  readonly #only: Set<string> | undefined;
  readonly #declined = new Map<Entry, Set<string>>();
  /** Whether a rename or move was passed over, so that later selectors may name what is not there yet. */
  #hasGaps = false;
  #isOver = false;
  /** What the next entries did to each batch of files. */
  #ahead: (readonly BatchStep[])[] = [];

  constructor(workspace: Workspace, plan: Plan, observer: RunObserver | undefined) {
    this.first = workspace;
    this.project = Project.open(this.first, plan.settings.classpath, plan.settings.classProviders);
    this.#plan = plan;
    this.#observer = observer;
    this.#only = plan.only && new Set(plan.only);
  }

  /** Where a row of clean-ups starts at the index and has many files to look at, runs them all in batches. */
  async workAhead(all: readonly Entry[], index: number): Promise<void> {
    const { cleanUps = [], settings, delegate } = this.#plan;
    const isCleanUp = (entry: Entry | undefined): boolean => !!entry && cleanUps.includes(entry.codemod);
    if (!isCleanUp(all[index]) || isCleanUp(all[index - 1]) || this.#observer?.review) return;
    const end = all.findIndex((entry, at) => at > index && !isCleanUp(entry));
    const entries = all.slice(index, end < 0 ? undefined : end);
    const { project } = this;
    const batches = batchesOf(project.workspace, settings, entries, this.#only);
    if (!batches) return;
    const results = await runBatches(
      project,
      settings,
      { entries, batches },
      project.workspace === this.first ? delegate : undefined,
      (files, total) => this.#observer?.advanced?.(files, total),
    );
    this.project = project.renewed();
    this.#ahead = entries.map((_, at) => results.flatMap((steps) => steps[at] ?? []));
  }

  async take(entry: Entry, catchesUpOnly: boolean): Promise<StepResult> {
    const parts = this.#ahead.shift();
    const result = parts
      ? joinedStep(this.project, this.#plan.settings, entry, parts)
      : await this.#reviewed(entry, catchesUpOnly);
    const { step, after, whole } = result;
    const unread = after !== this.project && this.project.workspace === this.first ? unreadBuilds(this.project) : [];
    for (const file of after.workspace.versionsReplacedSince(this.project.workspace)) dropTreeOf(file);
    this.project = after;
    this.#hasGaps ||= whole === "left" && !!entry.codemod.relocation;
    for (const difference of step.differences) if (difference.after) this.#only?.add(difference.after.path);
    return { ...result, step: { ...step, warnings: [...unread, ...step.warnings] } };
  }

  async #reviewed(entry: Entry, catchesUpOnly: boolean): Promise<StepResult> {
    if (this.#isOver || !mayConcern(entry, this.project.workspace, this.#only)) return this.#passedOver(entry);
    const declined = this.#declined.get(entry) ?? new Set<string>();
    this.#declined.set(entry, declined);
    const result = this.#attempt(entry, declined, catchesUpOnly);
    const { findings } = result.step;
    if (!this.#observer?.review || findings.length === 0) return result;
    const { accepted, isLast } = await this.#observer.review(result.step);
    this.#isOver = isLast;
    const refused = findings.filter((finding) => !accepted.includes(finding));
    for (const { key } of refused) declined.add(key);
    if (refused.length === 0) return result;
    return accepted.length === 0 ? this.#passedOver(entry) : this.#attempt(entry, declined, catchesUpOnly);
  }

  #attempt(entry: Entry, declined: ReadonlySet<string>, catchesUpOnly: boolean): StepResult {
    try {
      return withClearErrors(() =>
        runStep(this.project, this.#plan, entry, { only: this.#only, declined, catchesUpOnly }),
      );
    } catch (error) {
      const [problem] = error instanceof Failure ? error.problems : [];
      if (!this.#hasGaps || problem?.code !== "selector-not-found")
        throw error instanceof Failure ? (entry.explain?.(error) ?? error) : error;
      const message = `${problem.message} An earlier change was skipped, so this entry is too.`;
      const warning = { ...problem, code: "entry-skipped", message, remedy: "Run it together with the earlier one." };
      return this.#passedOver(entry, this.#only ? [] : [warning]);
    }
  }

  #passedOver(entry: Entry, warnings: readonly Problem[] = []): StepResult {
    return { step: idleStep(entry, warnings), after: this.project, whole: "left" };
  }
}

/** A script that is read only in part is the normal case, and is left to `doctor`. */
function unreadBuilds({ layout }: Project): Problem[] {
  return layout.problems.filter(({ code }) => code === "malformed-build-file");
}
