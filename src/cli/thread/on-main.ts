/** Runs the hook with no worker, whose start alone would take longer than that of Node.js. */

import { createRequire } from "node:module";
import { getHeapStatistics } from "node:v8";
import type * as Boot from "../boot.ts";
import { ExitStatus } from "../exit-status.ts";
import { describeCrash } from "../report/crash.ts";
import { runInWorker } from "./in-worker.ts";
import { divertStdout } from "./output.ts";
import { createRelay, ENDED_EARLY } from "./relay.ts";
import { sendingHost } from "./sending-host.ts";
import { withSignalsHeld } from "./write-gate.ts";

/** Only a worker can report running out of memory, which with less than this is likely enough. */
const LEAST_HEAP = 2 ** 30;

export function suitsMainThread([command, action]: readonly string[]): boolean {
  if (command !== "hook" || action !== "run") return false;
  return getHeapStatistics().heap_size_limit >= LEAST_HEAP;
}

export async function runOnMainThread(args: readonly string[]): Promise<never> {
  const { program }: typeof Boot = createRequire(import.meta.filename)("./boot.cjs");
  const relay = createRelay(() => undefined);
  const release = confineUsersCode();
  const status = await new Promise<number | undefined>((resolve) => {
    const startOverInWorker = (): Promise<never> => new Promise(() => resolve(undefined));
    void program
      .runCli(args, { ...sendingHost(relay.send), uninterrupted: withSignalsHeld, startOverInWorker })
      .then(resolve);
  });
  release();
  relay.send({ kind: "exit", status: status ?? ExitStatus.environment });
  await relay.closed();
  if (status === undefined) await runInWorker(args);
  // A timer that a config left running must not keep the command alive.
  process.exit();
}

/** Does what a worker would: a config cannot print on stdout, and one that exits or throws late fails the command. */
function confineUsersCode(): () => void {
  let cause: unknown = new Error(ENDED_EARLY);
  let isRunning = true;
  divertStdout();
  process.on("uncaughtException", (error) => {
    cause = error;
    if (isRunning) process.exit();
  });
  process.on("exit", () => {
    if (!isRunning) return;
    process.exitCode = ExitStatus.environment;
    process.stderr.write(describeCrash(cause));
  });
  return () => {
    isRunning = false;
  };
}
