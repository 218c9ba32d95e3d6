import { createRelay, type Message } from "./relay.ts";
import { WORKER_LIMITS } from "./tuning.ts";
import { createWriteGate, holdSignalsWhileWriting } from "./write-gate.ts";

/**
 * Only a worker thread can be given a larger stack on every system. The main thread keeps the terminal and the signals,
 * so progress stays animated however busy the worker is. Settles once all has been printed.
 */
export function runInWorker(args: readonly string[]): Promise<void> {
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  const gate = createWriteGate();
  const worker = new Worker(new URL("./boot.cjs", import.meta.url), {
    argv: [...args],
    workerData: gate,
    resourceLimits: WORKER_LIMITS,
    stdout: true,
  });
  const relay = createRelay((key) => worker.postMessage(key));

  // The list of tasks and the questions write there directly.
  process.stderr.on("error", () => undefined);
  // What a config prints must not end up in a patch.
  worker.stdout.on("data", (data: Buffer) => relay.send({ kind: "stderr", data }));
  worker.on("message", (message: Message) => relay.send(message));
  worker.on("error", (error: unknown) => relay.crashed(error));
  holdSignalsWhileWriting(gate, relay.interrupted);
  return new Promise((resolve) => worker.on("exit", () => resolve(relay.closed())));
}
