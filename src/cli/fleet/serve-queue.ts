import { Worker } from "bullmq";
import { Failure } from "../../engine/problem.ts";
import { locateForge } from "../../git/forge/index.ts";
import type { Invocation } from "../command.ts";
import { formatProblems } from "../report/problems.ts";
import { colorsFor, printable } from "../report/style.ts";
import { removeAbandonedClones } from "./clones.ts";
import { openCrew } from "./crew.ts";
import { connectRedis, QUEUE } from "./redis.ts";
import { type Report, reportOfError } from "./report.ts";
import { type Task, unpackTask } from "./task.ts";

export interface Shift {
  readonly url: string;
  readonly jobs: number;
  /** How long a job stays this worker's after its last sign of life. */
  readonly leaseSeconds: number;
  /** The only API that may be sent this machine's tokens, where there is such a limit. */
  readonly apiUrl: string | undefined;
}

/** A job that outlives this many workers is probably what kills them. */
const MOST_TAKEOVERS = 3;

/** Takes jobs until the process is stopped. */
export async function serveQueue({ url, jobs, leaseSeconds, apiUrl }: Shift, invocation: Invocation): Promise<void> {
  const { stderr } = invocation.host;
  const { client, shown, failure } = await connectRedis(url);
  await removeAbandonedClones();
  const crew = openCrew(invocation);
  const say = (line: string): void => stderr.write(`${printable(line)}\n`);

  async function run(packed: unknown): Promise<Report> {
    if (apiUrl !== undefined) checkApi(unpackTask(packed), apiUrl);
    return crew.run(packed);
  }

  async function work({ id, data }: { readonly id?: string; readonly data: unknown }): Promise<Report> {
    const name = typeof data === "object" && data !== null && "url" in data ? ` (${data.url})` : "";
    say(`Job ${id}${name}: started`);
    const report = await run(data).catch(reportOfError);
    say(`Job ${id}${name}: ${report.status}. ${report.summary}`);
    return report;
  }

  // One message for each outage, however often the connection is tried.
  let isDown = false;
  function warn(error: unknown): void {
    const remedy = "If this lasts, check Redis. The worker keeps trying, and needs no restart.";
    const problems = failure(error).problems.map((problem) => ({ ...problem, remedy }));
    if (!isDown) stderr.write(formatProblems("warning", problems, colorsFor(stderr)));
    isDown = client.status !== "ready";
  }
  client.on("ready", () => {
    isDown = false;
    say(`The queue at ${shown} is back.`);
  });

  const worker = new Worker(QUEUE, work, {
    connection: client,
    autorun: false,
    concurrency: jobs,
    lockDuration: leaseSeconds * 1000,
    lockRenewTime: leaseSeconds * 250,
    stalledInterval: leaseSeconds * 500,
    maxStalledCount: MOST_TAKEOVERS,
  }).on("error", warn);
  say(`Taking jobs from ${shown}, ${jobs} at a time.`);
  await worker.run().catch((error: unknown) => {
    throw failure(error);
  });
}

function checkApi({ url, options }: Task, allowed: string): void {
  const { apiUrl } = locateForge(url, options);
  if (apiUrl === locateForge(url, { ...options, apiUrl: allowed }).apiUrl) return;
  throw new Failure("environment", {
    code: "other-forge",
    message: `The job is for ${apiUrl}, and the worker was started with another --api-url.`,
    remedy: "Give each forge a queue and workers of its own, such as another database number in the Redis URL.",
  });
}
