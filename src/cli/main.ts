#!/usr/bin/env node
import { Worker } from "node:worker_threads";
import { ExitStatus } from "./exit-status.ts";
import { createRelay, type Message } from "./thread/relay.ts";
import { WORKER_LIMITS } from "./thread/tuning.ts";
import { createWriteGate, holdSignalsWhileWriting } from "./thread/write-gate.ts";

// Only a worker thread can be given a larger stack on every system. This thread keeps
// the terminal and the signals, so progress stays animated however busy the worker is.
const gate = createWriteGate();
const worker = new Worker(new URL("./boot.cjs", import.meta.url), {
  argv: process.argv.slice(2),
  workerData: gate,
  resourceLimits: WORKER_LIMITS,
  stdout: true,
});
const relay = createRelay((key) => worker.postMessage(key));

// What a config prints must not end up in a patch.
worker.stdout.pipe(process.stderr);
worker.on("message", (message: Message) => relay.send(message));
worker.on("error", (error: unknown) => relay.crashed(error));
worker.on("exit", () => relay.closed());
process.exitCode = ExitStatus.environment;
holdSignalsWhileWriting(gate, relay.interrupted);
