import { dirname } from "node:path";
import { Failure } from "../../engine/problem.ts";
import { locateForge, tokenFor } from "../../git/forge/index.ts";
import { jobOf, pullOptionsOf } from "../bot/options.ts";
import type { Job, PullOptions } from "../bot/proposal.ts";
import type { Invocation, Result } from "../command.ts";
import { configOf, openSite } from "../site.ts";
import { jobsOf } from "./flags.ts";
import { readList, type Target } from "./list.ts";
import { openFleetProgress } from "./progress.ts";
import { runHere } from "./run-here.ts";
import { fleetResult } from "./table.ts";
import { checkPlainData, type Task } from "./task.ts";

/** Whatever is wrong with the flags, the config, the list or the tokens shows before any repository is touched. */
export async function runFleet(invocation: Invocation): Promise<Result> {
  const [queue, jobs] = [invocation.text("queue"), jobsOf(invocation)];
  if (queue !== undefined && invocation.text("jobs") !== undefined) {
    throw new Failure("usage", {
      code: "invalid-usage",
      message: "With --queue the workers do the work, so --jobs would have no effect here.",
      remedy: "Give --jobs to each `jsnipe worker`.",
    });
  }
  const job = await operatorsJob(invocation);
  if (queue !== undefined) checkPlainData(job);

  const flags = pullOptionsOf(invocation);
  const optionsFor = ({ repository }: Target): PullOptions => ({
    ...flags,
    repository,
    base: flags.base ?? job.defaults.base,
  });
  const targets = readList(invocation.operand ?? "", invocation.folder, flags, (target) => {
    if (!flags.dryRun || flags.apiUrl !== undefined) locateForge(target.url, optionsFor(target));
  });
  if (queue === undefined && !flags.dryRun) {
    for (const target of targets) tokenFor(locateForge(target.url, optionsFor(target)));
  }

  const tasks = new Map<Target, Task>(
    targets.map((target) => [target, { url: target.url, options: optionsFor(target), job }]),
  );
  const progress = openFleetProgress(invocation.host.stderr, tasks.size);
  try {
    if (queue === undefined) return fleetResult(await runHere(tasks, jobs, invocation, progress));
    const { runQueued } = await import("./run-queued.ts");
    return fleetResult(await runQueued(tasks, queue, progress));
  } finally {
    progress.close();
  }
}

/** The config's folder stands for each repository's root, so its globs start there, wherever it is kept. */
async function operatorsJob(invocation: Invocation): Promise<Job> {
  const found = await openSite(invocation);
  const root = found.configFile === undefined ? invocation.folder : dirname(found.configFile);
  const site = { ...found, root, repository: undefined };
  return jobOf(invocation, site, await configOf(site, undefined));
}
