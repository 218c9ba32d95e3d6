import { parentPort } from "node:worker_threads";
import type { Backend } from "../../git/index.ts";
import { type Report, reportOfError } from "./report.ts";
import { unpackTask } from "./task.ts";
import { visit } from "./visit.ts";

export interface Order {
  readonly packed: unknown;
  /** Empty. Whoever gave the order removes it, since the thread may not live to. */
  readonly folder: string;
  readonly backend: Backend | undefined;
}

export async function carryOut({ packed, folder, backend }: Order): Promise<Report> {
  try {
    return await visit(unpackTask(packed), folder, backend);
  } catch (error) {
    return reportOfError(error);
  }
}

/** The whole life of a thread of the crew. */
export function takeOrders(): void {
  parentPort?.on("message", async (order: Order) => parentPort?.postMessage(await carryOut(order)));
}
