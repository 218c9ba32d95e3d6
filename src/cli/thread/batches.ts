/** Shares the batches of a large clean-up among threads. */

import { availableParallelism, totalmem } from "node:os";
import type { Worker } from "node:worker_threads";
import { type SharedSnapshot, shareSnapshot } from "../../engine/files/shared-snapshot.ts";
import type { BatchOrder, BatchStep, Delegate, Entry, Settings } from "../../engine/plan.ts";
import type { Snapshot } from "../../engine/snapshot.ts";
import type { Invocation } from "../command.ts";

/** A thread takes a second or two to get up to speed, which fewer batches would not repay. */
const BATCHES_PER_THREAD = 32;
const MOST_THREADS = 8;
const MEMORY_PER_THREAD = 2 ** 30;

export interface Assignment extends Omit<BatchOrder, "entries"> {
  readonly entries: readonly (Pick<Entry, "options" | "include" | "exclude"> & { readonly id: string })[];
  readonly settings: Settings;
  readonly snapshot: SharedSnapshot;
}

export type Reply = { readonly index: number; readonly steps: readonly BatchStep[] } | "finished";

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
