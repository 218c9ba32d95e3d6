#!/usr/bin/env node
import { ExitStatus } from "./exit-status.ts";
import { runInWorker } from "./thread/in-worker.ts";
import { runOnMainThread, suitsMainThread } from "./thread/on-main.ts";

const args = process.argv.slice(2);
process.exitCode = ExitStatus.environment;
void (suitsMainThread(args) ? runOnMainThread(args) : runInWorker(args));
