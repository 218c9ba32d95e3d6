import { existsSync } from "node:fs";
import { Failure } from "../../engine/problem.ts";
import type { Snapshot } from "../../engine/snapshot.ts";
import { type Backend, emptyRepositoryFor } from "../../git/index.ts";
import type { Job } from "../bot/proposal.ts";
import { propose } from "../bot/propose.ts";
import { CONFIG_NAMES } from "../config/find.ts";
import { type Report, reportOfProposal } from "./report.ts";
import type { Task } from "./task.ts";

/** Does for one repository what `pr` does. The clone is bare, and the job is the operator's: nothing in it is run. */
export async function visit({ url, options, job }: Task, folder: string, backend?: Backend): Promise<Report> {
  const missing = job.plan.settings.classpath.find((path) => !existsSync(path));
  if (missing !== undefined) {
    throw new Failure("environment", {
      code: "worker-lacks-classpath",
      message: `The config's classpath has ${missing}, which the worker does not.`,
      remedy: "Put it at the same path on every worker's machine.",
    });
  }
  const repository = await emptyRepositoryFor(url, folder, { backend });
  const jobFor = async (base: Snapshot): Promise<Job> => sparingConfig(job, base);
  return reportOfProposal(await propose({ repository, remote: "origin", options, jobFor }));
}

/** The repository's own config is not loaded, and as with any other command it is not edited either. */
function sparingConfig(job: Job, base: Snapshot): Job {
  const configPath = CONFIG_NAMES.find((path) => base.mode(path));
  return { ...job, plan: { ...job.plan, settings: { ...job.plan.settings, configPath, presetPaths: [] } } };
}
