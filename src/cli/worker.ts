import { isatty } from "node:tty";
import { parentPort, workerData } from "node:worker_threads";
import { runCli } from "./run-cli.ts";
import type { Message } from "./thread/relay.ts";
import { whileWriting } from "./thread/write-gate.ts";

function send(message: Message): void {
  parentPort?.postMessage(message);
}

function askKey(question: string, keys: readonly string[]): Promise<string> {
  send({ kind: "question", question, keys });
  return new Promise((resolve) => parentPort?.once("message", resolve));
}

void runCli(process.argv.slice(2), {
  folder: process.cwd(),
  stdout: { isTerminal: isatty(1), write: (data) => send({ kind: "stdout", data }) },
  stderr: { isTerminal: isatty(2), write: (data) => send({ kind: "stderr", data }) },
  showTasks: (event) => send({ kind: "tasks", event }),
  askKey: isatty(0) ? askKey : undefined,
  uninterrupted: (write) => whileWriting(workerData, write),
}).then((status) => {
  send({ kind: "exit", status });
  // A timer that a config left running must not keep the command alive.
  process.exit();
});
