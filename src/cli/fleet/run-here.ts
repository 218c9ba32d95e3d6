import type { Invocation } from "../command.ts";
import { removeAbandonedClones, withCloneFolder } from "./clones.ts";
import { openCrew } from "./crew.ts";
import type { Target } from "./list.ts";
import type { FleetProgress } from "./progress.ts";
import { type Report, reportOfError } from "./report.ts";
import type { Row } from "./table.ts";
import { isPlainData, packTask, type Task } from "./task.ts";
import { visit } from "./visit.ts";

/** Works through the tasks in this process, at most `jobs` at a time. */
export async function runHere(
  tasks: ReadonlyMap<Target, Task>,
  jobs: number,
  invocation: Invocation,
  progress: FleetProgress,
): Promise<Row[]> {
  await removeAbandonedClones();
  const crew = openCrew(invocation);
  const rows: Row[] = [];
  const waiting = [...tasks].entries();

  function run(task: Task): Promise<Report> {
    if (task.job.plan.entries.every(isPlainData)) return crew.run(packTask(task));
    // Code cannot go to another thread.
    return withCloneFolder((folder) => visit(task, folder, invocation.backend)).catch(reportOfError);
  }

  async function takeTurns(): Promise<void> {
    for (const [at, [target, task]] of waiting) {
      progress.started(target);
      const report = await run(task);
      rows[at] = { ...report, target };
      progress.finished(target, report);
    }
  }

  await Promise.all(Array.from({ length: Math.min(jobs, tasks.size) }, takeTurns));
  await crew.close();
  return rows;
}
