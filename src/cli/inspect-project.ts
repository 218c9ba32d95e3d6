import { Workspace } from "../engine/files/index.ts";
import type { Project } from "../engine/project/project.ts";
import { withClearErrors } from "../engine/running/clear-errors.ts";
import type { Invocation } from "./command.ts";
import { configOf, openSite, workingTreeOf } from "./site.ts";

/** Asks a question of the working tree, with the config's `classpath` and `encoding` where there is a config. */
export async function inspectProject<Answer>(
  invocation: Invocation,
  ask: (project: Project, classpath: readonly string[]) => Answer,
): Promise<Answer> {
  const site = await openSite(invocation);
  const snapshot = await workingTreeOf(site);
  const settings = (await configOf(site, snapshot))?.settings;
  const classpath = settings?.classpath ?? [];
  const { Project } = await import("../engine/project/project.ts");
  const workspace = Workspace.open(snapshot, settings);
  const answer = withClearErrors(() => ask(Project.open(workspace, classpath), classpath));
  workspace.saveOutlines();
  return answer;
}
