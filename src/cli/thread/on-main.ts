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
  const guard = guardAgainstUsersCode();
  const { program }: typeof Boot = createRequire(import.meta.filename)("./boot.cjs");
  const relay = createRelay(() => undefined);
  const restore = savedSurroundings();
  function uninterrupted<T>(write: () => T | Promise<T>): Promise<T> {
    guard.ignoreStrayErrors();
    return withSignalsHeld(write);
  }
  const status = await new Promise<number | undefined>((resolve) => {
    const startOverInWorker = (): Promise<never> => new Promise(() => resolve(undefined));
    void program.runCli(args, { ...sendingHost(relay.send), uninterrupted, startOverInWorker }).then(resolve);
  });
  guard.release();
  relay.send({ kind: "exit", status: status ?? ExitStatus.environment });
  await relay.closed();
  if (status === undefined) {
    restore();
    await runInWorker(args);
  }
  // Neither a config's timers nor its listeners have a say in how the command ends.
  const { exitCode } = process;
  process.on("exit", () => {
    process.exitCode = exitCode;
  });
  process.exit();
}

/** So that a config's second run starts where its first one did. */
function savedSurroundings(): () => void {
  const [folder, env] = [process.cwd(), { ...process.env }];
  return () => {
    process.chdir(folder);
    for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
    Object.assign(process.env, env);
  };
}

interface Guard {
  /** Once files are being written, the run has to finish, and to say what it changed. */
  ignoreStrayErrors(): void;
  release(): void;
}

/** As in a worker, a config cannot print on stdout, and one that exits or throws from a timer fails the command. */
function guardAgainstUsersCode(): Guard {
  let cause: unknown = new Error(ENDED_EARLY);
  let stage: "reading" | "writing" | "over" = "reading";
  divertStdout();
  process.on("uncaughtException", (error) => {
    cause = error;
    if (stage === "reading") process.exit();
  });
  process.on("exit", () => {
    if (stage === "over") return;
    process.exitCode = ExitStatus.environment;
    process.stderr.write(describeCrash(cause));
  });
  return {
    ignoreStrayErrors(): void {
      stage = "writing";
    },
    release(): void {
      stage = "over";
    },
  };
}
