import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue, type Job as QueuedJob } from "bullmq";
import { Failure } from "../../engine/problem.ts";
import type { Target } from "./list.ts";
import type { FleetProgress } from "./progress.ts";
import { connectRedis, QUEUE, within } from "./redis.ts";
import { type Report, reportOfError, reportSchema } from "./report.ts";
import type { Row } from "./table.ts";
import { packTask, type Task, unknownFormat } from "./task.ts";

const POLL_MS = 250;
/** Long enough for Redis to restart. */
const PATIENCE_MS = 30_000;
const KEPT = { age: 24 * 60 * 60 };

/** Hands the tasks to the workers, and waits for their reports. */
export async function runQueued(
  tasks: ReadonlyMap<Target, Task>,
  url: string,
  progress: FleetProgress,
): Promise<Row[]> {
  const { client, shown, failure } = await connectRedis(url);
  // A broken connection shows as a command that gets no answer.
  const queue = new Queue(QUEUE, { connection: client }).on("error", () => undefined);
  try {
    const ids = new Map<Target, string>();
    for (const [target, task] of tasks) ids.set(target, await within(PATIENCE_MS, enqueue(queue, task)));
    // Some hosted servers do not list their clients.
    const workers = await within(PATIENCE_MS, queue.getWorkersCount()).catch(() => undefined);
    if (workers === 0 && ids.size > 0) progress.say(`Waiting for a \`jsnipe worker\` to join the queue at ${shown}.`);
    return await collect(queue, ids, progress);
  } catch (error) {
    throw failure(error);
  } finally {
    client.disconnect();
  }
}

/** Where an interrupted run has left the same task in the queue, gives that one's id. */
async function enqueue(queue: Queue, task: Task): Promise<string> {
  const packed = packTask(task);
  const deduplication = { id: createHash("sha256").update(JSON.stringify(packed)).digest("hex") };
  const { id = "" } = await queue.add("pr", packed, { deduplication, removeOnComplete: KEPT, removeOnFail: KEPT });
  return id;
}

/** Asks rather than listens, since events can be lost while the connection is down. */
async function collect(queue: Queue, ids: ReadonlyMap<Target, string>, progress: FleetProgress): Promise<Row[]> {
  const reports = new Map<Target, Report>();
  while (reports.size < ids.size) {
    await sleep(POLL_MS);
    const waiting = new Set(await within(PATIENCE_MS, queue.getRanges(["wait"], 0, -1)));
    for (const [target, id] of ids) {
      if (reports.has(target) || waiting.has(id)) continue;
      const report = reportOf(await within(PATIENCE_MS, queue.getJob(id)));
      if (report === undefined) {
        progress.started(target);
      } else {
        reports.set(target, report);
        progress.finished(target, report);
      }
    }
  }
  return [...ids.keys()].flatMap((target) => {
    const report = reports.get(target);
    return report === undefined ? [] : { ...report, target };
  });
}

/** Nothing while it is under way. */
function reportOf(job: QueuedJob | undefined): Report | undefined {
  if (job === undefined) return lost("it is no longer in the queue");
  if (job.finishedOn === undefined) return undefined;
  if (job.failedReason) return lost(job.failedReason);
  return reportSchema.safeParse(job.returnvalue).data ?? reportOfError(unknownFormat("report"));
}

function lost(reason: string): Report {
  return reportOfError(
    new Failure("environment", {
      code: "job-lost",
      message: `No worker finished the job: ${reason}.`,
      remedy: "See whether Redis was emptied, or workers died of it, as from a lack of memory. Then run it again.",
    }),
  );
}
