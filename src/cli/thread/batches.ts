/** Shares the batches of a large clean-up among threads. Both ends of that are here. */

import { availableParallelism, totalmem } from "node:os";
import { parentPort, type Worker } from "node:worker_threads";
import { cleanUps } from "../../codemods/index.ts";
import { Workspace } from "../../engine/files/index.ts";
import { openSharedSnapshot, type SharedSnapshot, shareSnapshot } from "../../engine/files/shared-snapshot.ts";
import type { BatchOrder, BatchStep, Delegate, Entry, Settings } from "../../engine/plan.ts";
import { Project } from "../../engine/project/project.ts";
import { batchRunner } from "../../engine/running/batch.ts";
import type { Snapshot } from "../../engine/snapshot.ts";
import type { Invocation } from "../command.ts";

/** A thread takes a second or two to get up to speed, which fewer batches would not repay. */
const BATCHES_PER_THREAD = 32;
const MOST_THREADS = 8;
const MEMORY_PER_THREAD = 2 ** 30;

interface Assignment extends Omit<BatchOrder, "entries"> {
  readonly entries: readonly (Pick<Entry, "options" | "include" | "exclude"> & { readonly id: string })[];
  readonly settings: Settings;
  readonly snapshot: SharedSnapshot;
}

type Reply = { readonly index: number; readonly steps: readonly BatchStep[] } | "finished";

export function delegateFor({ host, jobs }: Invocation, snapshot: Snapshot, settings: Settings): Delegate | undefined {
  const { startThread } = host;
  // Functions cannot be sent.
  if (!startThread || settings.classProviders?.length) return undefined;
  return ({ entries, batches, next }, handIn) => {
    const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
    const affordable = Math.min(availableParallelism(), MOST_THREADS, memory / MEMORY_PER_THREAD);
    const count = Math.floor(Math.min(jobs ?? affordable, batches.length / BATCHES_PER_THREAD)) - 1;
    const threads = Array.from({ length: Math.max(0, count) }, () => startThread("batches"));
    const listen = (thread: Worker): Promise<void> =>
      new Promise((resolve) => {
        thread.on("message", (reply: Reply) => (reply === "finished" ? resolve() : handIn(reply.index, reply.steps)));
        thread.on("error", () => resolve()).on("exit", () => resolve());
      });
    const finished = Promise.all(threads.map(listen)).then(() => undefined);
    if (threads.length > 0) {
      const assignment: Assignment = {
        entries: entries.map(({ codemod, options, include, exclude }) => ({
          id: codemod.id,
          options,
          include,
          exclude,
        })),
        batches,
        next,
        settings,
        snapshot: shareSnapshot(snapshot),
      };
      for (const thread of threads) thread.postMessage(assignment);
    }
    return {
      finished,
      stop(): void {
        for (const thread of threads) void thread.terminate();
      },
    };
  };
}

/** The life of such a thread. Whatever goes wrong ends it, and is met again by the thread that can report it. */
export function takeBatches(): void {
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  parentPort?.once("message", ({ entries, batches, next, settings, snapshot }: Assignment) => {
    const project = Project.open(Workspace.open(openSharedSnapshot(snapshot), settings), settings.classpath);
    const own = entries.flatMap(({ id, ...entry }) =>
      cleanUps.filter((codemod) => codemod.id === id).map((codemod) => ({ ...entry, codemod })),
    );
    const run = batchRunner(project, settings, own);
    for (let index = Atomics.add(next, 0, 1); index < batches.length; index = Atomics.add(next, 0, 1))
      reply({ index, steps: run(batches[index] ?? []) });
    reply("finished");
  });
}
