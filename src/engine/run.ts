import { setImmediate } from "node:timers/promises";
import { DamagedLibraryError } from "../java/model/provider.ts";
import { JavaSyntaxError } from "../java/syntax/index.ts";
import { Editor } from "./editor.ts";
import { isJava } from "./file-kinds.ts";
import { Workspace } from "./files/index.ts";
import { syntaxProblem } from "./places.ts";
import type { Entry, Outcome, Plan, RunObserver, Step } from "./plan.ts";
import { Failure, type Problem } from "./problem.ts";
import { Project } from "./project/project.ts";
import { reachOf } from "./reach.ts";
import { Selection } from "./select/selection.ts";
import type { Snapshot } from "./snapshot.ts";

/** Runs the codemods in order, each on the result of the one before, all in memory. Throws a `Failure` to stop. */
export async function runPlan(snapshot: Snapshot, plan: Plan, observer?: RunObserver): Promise<Outcome> {
  const first = Workspace.open(snapshot, plan.settings);
  let project = Project.open(first, plan.settings.classpath);
  const steps: Step[] = [];
  for (const entry of plan.selected ?? plan.entries) {
    const title = entry.codemod.title(entry.options);
    observer?.started(entry, title);
    if (observer) await setImmediate();
    const before = project;
    const { after, warnings } = withClearErrors(() => runEntry(before, plan, entry));
    const isFirstChange = after !== before && before.workspace === first;
    const differences = after.workspace.differencesFrom(before.workspace);
    const added = [
      ...(isFirstChange ? unreadBuilds(before) : []),
      ...(differences.length > 0 ? noteOf(entry, title) : []),
    ];
    const step = { entry, title, differences, warnings: [...added, ...warnings] };
    steps.push(step);
    observer?.finished(step);
    if (observer) await setImmediate();
    project = after;
  }
  return { steps, differences: project.workspace.differencesFrom(first) };
}

function noteOf({ note }: Entry, title: string): Problem[] {
  return note === undefined ? [] : [{ code: "note", message: `"${title}" comes with a note.`, remedy: note }];
}

/** A script that is read only in part is the normal case, and is left to `doctor`. */
function unreadBuilds({ layout }: Project): Problem[] {
  return layout.problems.filter(({ code }) => code === "malformed-build-file");
}

function runEntry(project: Project, plan: Plan, entry: Entry): { after: Project; warnings: readonly Problem[] } {
  const reach = reachOf(project.workspace, plan.settings, entry);
  const select = new Selection(project, reach, entry, plan.entries.slice(plan.entries.indexOf(entry) + 1));
  const edit = new Editor(project, reach, plan.settings.unresolved);
  entry.codemod.run({ options: entry.options, project, select, edit });
  const after = edit.finish();
  if (after !== project) {
    const swap = select.swapWarning();
    if (swap) edit.warn(swap);
    for (const path of project.workspace.links().filter((each) => isJava(each) && reach(each) === "editable")) {
      const message = `${path} is a symbolic link, so it was neither read nor changed.`;
      edit.warn({
        code: "unread-link",
        message,
        remedy: "Check the file that it leads to, or list the link under `exclude`.",
      });
    }
  }
  return { after, warnings: edit.warnings };
}

/** The model is lazy, so a bad file or jar can surface in the middle of any question. */
export function withClearErrors<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof JavaSyntaxError) throw new Failure("refused", syntaxProblem(error));
    if (!(error instanceof DamagedLibraryError)) throw error;
    throw new Failure("usage", {
      code: "damaged-library",
      message: `${error.location} cannot be read: ${error.message}.`,
      remedy: "Download or build it again, or take it off the class path.",
    });
  }
}
