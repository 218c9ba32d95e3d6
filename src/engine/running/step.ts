import { titleOf } from "../codemod.ts";
import { Editor } from "../editor.ts";
import { isJava } from "../file-kinds.ts";
import type { Workspace } from "../files/index.ts";
import { pathOfKey } from "../fixes.ts";
import { catchUp } from "../late/index.ts";
import { type Backstage, contextFor } from "../library/context.ts";
import type { Entry, Plan, Step } from "../plan.ts";
import { Failure, type Problem, placeIn } from "../problem.ts";
import type { Project } from "../project/project.ts";
import { type Reach, reachOf } from "../reach.ts";
import { Selection } from "../select/selection.ts";
import type { FileDifference } from "../snapshot.ts";
import { findingsOf, findingsOfFixes, pathBefore } from "./findings.ts";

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
  readonly editor?: Editor;
}

/** How many passes in a row may fail to lower the count of fixes or the size of the files. */
const MOST_IDLE_ROUNDS = 5;

/** Runs one entry: first for code that arrived after its change, then for the change itself. */
export function runStep(project: Project, plan: Plan, entry: Entry, limits: Limits): StepResult {
  const { codemod, options } = entry;
  const title = titleOf({ codemod, options });
  const isFileWise = codemod.scope === "file";
  const idle = (at: Project): Pass => ({ after: at, warnings: [] });
  const relocation = codemod.relocation?.(options);
  const late = relocation
    ? fileByFile(project, plan, entry, limits, ({ editor, selection }) => catchUp(editor, selection, relocation))
    : idle(project);
  let main: Pass | undefined = idle(late.after);
  if (!limits.catchesUpOnly)
    main = isFileWise
      ? untilSettled(fileByFile(late.after, plan, entry, limits, runCodemod), plan, entry, limits.declined)
      : asWhole(late.after, plan, entry, limits);
  const after = main?.after ?? late.after;
  const whole = !main ? "left" : !isFileWise && after !== late.after ? "made" : "none";
  const differences = after.workspace.differencesFrom(project.workspace);
  const fixed = isFileWise && late.after === project && main?.editor ? findingsOfFixes(main.editor) : [];
  const findings = fixed.length > 0 ? fixed : findingsOf(project.workspace, title, differences, whole === "made");
  const warnings = [...notesOf(entry, differences), ...late.warnings, ...(main?.warnings ?? [])];
  return { step: { entry, title, differences, findings, warnings }, after, whole };
}

export function notesOf(entry: Entry, differences: readonly FileDifference[]): Problem[] {
  if (entry.note === undefined || differences.length === 0) return [];
  return [{ code: "note", message: `"${titleOf(entry)}" comes with a note.`, remedy: entry.note }];
}

function backstageOf(plan: Plan, entry: Entry, editor: Editor): Backstage {
  const { project } = editor;
  const later = plan.entries.slice(plan.entries.indexOf(entry) + 1);
  return {
    entry,
    editor,
    selection: new Selection(project, reachOf(project.workspace, plan.settings, entry), entry, later),
  };
}

function runCodemod(backstage: Backstage): void {
  backstage.entry.codemod.run(contextFor(backstage));
}

function fileByFile(
  project: Project,
  plan: Plan,
  entry: Entry,
  { only, declined }: Limits,
  work: (backstage: Backstage) => void,
): Pass {
  const configured = reachOf(project.workspace, plan.settings, entry);
  const reach: Reach = (path) => (declined.has(path) || only?.has(path) === false ? "excluded" : configured(path));
  const editor = new Editor(project, reach, { unresolved: plan.settings.unresolved, isFileWise: true, declined, only });
  work(backstageOf(plan, entry, editor));
  return finished(editor);
}

/** Fixes that overlap, or that make room for more, take several passes over the files that they change. */
function untilSettled(first: Pass, plan: Plan, entry: Entry, declined: ReadonlySet<string>): Pass {
  // A declined fix is known by its place, which another pass would find shifted.
  const reviewed = new Set([...declined].map(pathOfKey));
  let [pass, fewest, idleRounds] = [first, Infinity, 0];
  // A chain that folds one link in each pass has as many fixes every time, but gets shorter, which must end too.
  let [growth, leastGrowth] = [0, 0];
  for (let fixes = pass.editor?.fixes ?? []; fixes.length > 0; fixes = pass.editor?.fixes ?? []) {
    idleRounds = fixes.length < fewest || growth < leastGrowth ? 0 : idleRounds + 1;
    [fewest, leastGrowth] = [Math.min(fewest, fixes.length), Math.min(leastGrowth, growth)];
    if (idleRounds > MOST_IDLE_ROUNDS) throw endlessFailure(entry, first);
    const only = new Set(fixes.map((fix) => fix.path).filter((path) => !reviewed.has(path)));
    const next =
      only.size > 0
        ? fileByFile(pass.after, plan, entry, { only, declined: new Set(), catchesUpOnly: false }, runCodemod)
        : undefined;
    const differences = next?.after.workspace.differencesFrom(pass.after.workspace) ?? [];
    if (!next || differences.length === 0) break;
    for (const { before, after } of differences) growth += (after?.bytes.length ?? 0) - (before?.bytes.length ?? 0);
    pass = next;
  }
  return { ...first, after: pass.after };
}

function endlessFailure(entry: Entry, { editor }: Pass): Failure {
  const [fix] = editor?.fixes ?? [];
  const text = fix && editor?.project.workspace.file(fix.path).text;
  return new Failure("usage", {
    code: "endless-codemod",
    message: `"${titleOf(entry)}" finds as much to change in its own output as before, so it would never end.`,
    place: entry.placeOf?.("replace" in entry.options ? "replace" : "use"),
    related:
      fix && text
        ? [
            {
              message: "The first place that it changes.",
              place: placeIn(fix.path, text, fix.span.start, fix.span.end),
            },
          ]
        : [],
    remedy: "Narrow what it matches, so that what it writes is left alone.",
  });
}

/** None where the change is left for another time, as it does not concern the files to change. */
function asWhole(project: Project, plan: Plan, entry: Entry, { only, declined }: Limits): Pass | undefined {
  const edit = new Editor(project, reachOf(project.workspace, plan.settings, entry), { ...plan.settings, declined });
  const backstage = backstageOf(plan, entry, edit);
  let pass: Pass;
  try {
    runCodemod(backstage);
    const swap = edit.hasChanges ? backstage.selection.swapWarning() : undefined;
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
  const title = titleOf(entry);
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
  if (after !== edit.project) for (const each of linkWarnings(edit.project.workspace, edit.reach)) edit.warn(each);
  return { after, warnings: edit.warnings, editor: edit };
}

export function linkWarnings(workspace: Workspace, reach: Reach): Problem[] {
  return workspace
    .links()
    .filter((path) => isJava(path) && reach(path) === "editable")
    .map((path) => ({
      code: "unread-link",
      message: `${path} is a symbolic link, so it was neither read nor changed.`,
      remedy: "Check the file that it leads to, or list the link under `exclude`.",
    }));
}
