import type { CodemodContext } from "../context.ts";
import { Editor } from "../editor.ts";
import { isJava } from "../file-kinds.ts";
import type { Entry, Plan, Step } from "../plan.ts";
import { Failure, type Problem } from "../problem.ts";
import type { Project } from "../project/project.ts";
import { type Reach, reachOf } from "../reach.ts";
import { Selection } from "../select/selection.ts";
import type { FileDifference } from "../snapshot.ts";
import { findingsOf, pathBefore } from "./findings.ts";

/** What narrows one run of an entry. */
export interface Limits {
  /** The files to change, under the names that they have by now; all if absent. */
  readonly only: ReadonlySet<string> | undefined;
  /** The keys of the findings that the user has turned down. */
  readonly declined: ReadonlySet<string>;
  readonly catchesUpOnly: boolean;
}

export interface StepResult {
  readonly step: Step;
  readonly after: Project;
  /** Whether a change that holds together was made, was left for another time, or there was none to make. */
  readonly whole: "made" | "left" | "none";
}

interface Pass {
  readonly after: Project;
  readonly warnings: readonly Problem[];
}

/** Runs one entry: first for code that arrived after its change, then for the change itself. */
export function runStep(project: Project, plan: Plan, entry: Entry, limits: Limits): StepResult {
  const { codemod, options } = entry;
  const title = codemod.title(options);
  const isFileWise = codemod.scope === "file";
  const idle = (at: Project): Pass => ({ after: at, warnings: [] });
  const late = codemod.catchUp ? fileByFile(project, plan, entry, limits, codemod.catchUp) : idle(project);
  let main: Pass | undefined = idle(late.after);
  if (!limits.catchesUpOnly)
    main = isFileWise
      ? fileByFile(late.after, plan, entry, limits, codemod.run)
      : asWhole(late.after, plan, entry, limits);
  const after = main?.after ?? late.after;
  const whole = !main ? "left" : !isFileWise && after !== late.after ? "made" : "none";
  const differences = after.workspace.differencesFrom(project.workspace);
  const findings = findingsOf(project.workspace, title, differences, whole === "made");
  const note = entry.note !== undefined && differences.length > 0 ? [noteOf(entry.note, title)] : [];
  const warnings = [...note, ...late.warnings, ...(main?.warnings ?? [])];
  return { step: { entry, title, differences, findings, warnings }, after, whole };
}

function noteOf(note: string, title: string): Problem {
  return { code: "note", message: `"${title}" comes with a note.`, remedy: note };
}

function contextOf(project: Project, plan: Plan, entry: Entry, edit: Editor): CodemodContext<Entry["options"]> {
  const later = plan.entries.slice(plan.entries.indexOf(entry) + 1);
  const select = new Selection(project, reachOf(project.workspace, plan.settings, entry), entry, later);
  return { options: entry.options, project, select, edit };
}

function fileByFile(
  project: Project,
  plan: Plan,
  entry: Entry,
  { only, declined }: Limits,
  work: Entry["codemod"]["run"],
): Pass {
  const configured = reachOf(project.workspace, plan.settings, entry);
  const reach: Reach = (path) => (declined.has(path) || only?.has(path) === false ? "excluded" : configured(path));
  const edit = new Editor(project, reach, { unresolved: plan.settings.unresolved, isFileWise: true });
  work(contextOf(project, plan, entry, edit));
  return finished(edit);
}

/** None where the change is left for another time, as it does not concern the files to change. */
function asWhole(project: Project, plan: Plan, entry: Entry, { only }: Limits): Pass | undefined {
  const edit = new Editor(project, reachOf(project.workspace, plan.settings, entry), plan.settings);
  const context = contextOf(project, plan, entry, edit);
  let pass: Pass;
  try {
    entry.codemod.run(context);
    const swap = edit.hasChanges ? context.select.swapWarning() : undefined;
    if (swap) edit.warn(swap);
    pass = finished(edit);
  } catch (error) {
    if (!only || !(error instanceof Failure) || error.kind !== "refused") throw error;
    const concerned = [...edit.editedPaths, ...error.problems.map((problem) => problem.place?.path ?? "")];
    if (concerned.some((path) => only.has(path))) throw error;
    return undefined;
  }
  if (!only || pass.after === project) return pass;
  const changed = pass.after.workspace.differencesFrom(project.workspace).filter((each) => each.before);
  const [inside, outside] = [true, false].map((wanted) =>
    changed.filter((each) => only.has(pathBefore(each)) === wanted),
  );
  if (!inside?.length) return undefined;
  if (!outside?.length || plan.reportsWholeChanges) return pass;
  throw new Failure("refused", needsOtherFiles(project, entry, inside, outside));
}

function needsOtherFiles(
  project: Project,
  entry: Entry,
  inside: readonly FileDifference[],
  outside: readonly FileDifference[],
): Problem {
  const title = entry.codemod.title(entry.options);
  const [own, others] = [inside, outside].map((each) => findingsOf(project.workspace, title, each.slice(0, 3), false));
  const count = outside.length === 1 ? "1 other file" : `${outside.length} other files`;
  return {
    code: "needs-other-files",
    message: `This is part of "${title}", which has yet to be done and changes ${count} too.`,
    place: own?.[0]?.place,
    related: others?.map(({ place }) => ({ message: "Not staged, and has to change.", place })),
    remedy: "Run `jsnipe apply`, and stage what it changes.",
  };
}

function finished(edit: Editor): Pass {
  const after = edit.finish();
  const links = after === edit.project ? [] : edit.project.workspace.links();
  for (const path of links.filter((each) => isJava(each) && edit.reach(each) === "editable")) {
    const message = `${path} is a symbolic link, so it was neither read nor changed.`;
    edit.warn({
      code: "unread-link",
      message,
      remedy: "Check the file that it leads to, or list the link under `exclude`.",
    });
  }
  return { after, warnings: edit.warnings };
}
