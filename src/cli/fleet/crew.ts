import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import type { Invocation } from "../command.ts";
import { withCloneFolder } from "./clones.ts";
import { type Report, reportOfError } from "./report.ts";
import { carryOut, type Order } from "./thread.ts";

/**
 * Gives each task under way a thread to itself. A codemod blocks its thread for seconds, which would otherwise time out
 * the others' requests and let the queue's locks lapse. A thread that runs out of memory fails only its own task.
 */
export interface Crew {
  /** Never throws. */
  run(packed: unknown): Promise<Report>;
  close(): Promise<void>;
}

export function openCrew({ host, backend }: Invocation): Crew {
  const idle = new Set<Worker>();

  function hire(): Worker | undefined {
    const thread = host.startThread?.("fleet");
    return thread?.on("error", () => idle.delete(thread));
  }

  async function dispatch(order: Order): Promise<Report> {
    const [thread = hire()] = idle;
    if (thread === undefined) return carryOut(order);
    idle.delete(thread);
    thread.postMessage(order);
    // Rejects where the thread dies, which is then not used again.
    const [report] = await once(thread, "message");
    idle.add(thread);
    return report;
  }

  return {
    run: (packed) => withCloneFolder((folder) => dispatch({ packed, folder, backend })).catch(reportOfError),
    async close(): Promise<void> {
      await Promise.all([...idle].map((thread) => thread.terminate()));
    },
  };
}
