import { join } from "node:path";
import { isatty } from "node:tty";
import { parentPort, resourceLimits, Worker, workerData } from "node:worker_threads";
import type { ThreadRole } from "./host.ts";
import { runCli } from "./run-cli.ts";
import type { Message } from "./thread/relay.ts";
import { sendingHost } from "./thread/sending-host.ts";
import { whileWriting } from "./thread/write-gate.ts";

function send(message: Message): void {
  parentPort?.postMessage(message);
}

function askKey(question: string, keys: readonly string[]): Promise<string> {
  send({ kind: "question", question, keys });
  return new Promise((resolve) => parentPort?.once("message", resolve));
}

function startThread(role: ThreadRole): Worker {
  const argv = process.argv.filter((argument) => argument === "--no-cache");
  return new Worker(join(import.meta.dirname, "boot.cjs"), { workerData: role, argv, resourceLimits });
}

async function runCommand(): Promise<void> {
  const status = await runCli(process.argv.slice(2), {
    ...sendingHost(send),
    askKey: isatty(0) ? askKey : undefined,
    startThread,
    uninterrupted: (write) => whileWriting(workerData, write),
  });
  send({ kind: "exit", status });
  // A timer that a config left running must not keep the command alive.
  process.exit();
}

if (workerData === "fleet") void import("./fleet/thread.ts").then(({ takeOrders }) => takeOrders());
else if (workerData === "batches") void import("./thread/batch-taker.ts").then(({ takeBatches }) => takeBatches());
else void runCommand();
