import { writeSync } from "node:fs";
import { ExitStatus } from "../exit-status.ts";
import type { TaskEvent } from "../host.ts";
import { describeCrash } from "../report/crash.ts";
import type { Keyboard } from "./keyboard.ts";
import { type Channel, openOutput } from "./output.ts";
import type { TaskList } from "./task-list.ts";

export type Message =
  | { readonly kind: Channel; readonly data: string | Uint8Array }
  | { readonly kind: "tasks"; readonly event: TaskEvent }
  | { readonly kind: "question"; readonly question: string; readonly keys: readonly string[] }
  | { readonly kind: "exit"; readonly status: number };

/** Carries out a command's messages on the main thread, strictly in order. */
export interface Relay {
  send(message: Message): void;
  crashed(error: unknown): void;
  /** Settles once all has been printed. */
  closed(): Promise<void>;
  /** A signal is about to end the process. */
  interrupted(): void;
}

export const ENDED_EARLY = "the run ended early; a config must not exit, or wait for ever";
const SHOW_CURSOR = "\x1b[?25h";

export function createRelay(answer: (key: string) => void): Relay {
  let queue = Promise.resolve();
  let tasks: TaskList | undefined;
  let keyboard: Keyboard | undefined;
  let isOver = false;
  let hasLostOutput = false;
  const output = openOutput((error) => {
    // The reader has seen enough, as in `jsnipe diff | head`.
    if (error.code === "EPIPE" || hasLostOutput) return;
    hasLostOutput = true;
    process.exitCode = ExitStatus.environment;
    queue = queue.then(() => report(error));
  });

  async function show(event: TaskEvent): Promise<void> {
    if (event.kind === "opened") tasks = (await import("./task-list.ts")).openTaskList(event.titles);
    else if (event.kind === "advanced") tasks?.advance(event.detail);
    else if (event.kind === "finished") tasks?.finish(event.title);
    else await tasks?.close();
  }

  async function ask(question: string, keys: readonly string[]): Promise<void> {
    keyboard ??= (await import("./keyboard.ts")).openKeyboard();
    answer(await keyboard.ask(question, keys));
  }

  async function handle(message: Message): Promise<void> {
    if (message.kind === "tasks") await show(message.event);
    else if (message.kind === "question") await ask(message.question, message.keys);
    else if (message.kind !== "exit") output.print(message.kind, message.data);
    else if (!hasLostOutput) process.exitCode = message.status;
  }

  function send(message: Message): void {
    isOver ||= message.kind === "exit";
    queue = queue.then(() => handle(message)).catch(report);
  }

  function report(error: unknown): void {
    output.print("stderr", describeCrash(error));
  }

  function crashed(error: unknown): void {
    isOver = true;
    send({ kind: "tasks", event: { kind: "closed" } });
    queue = queue.then(() => report(error));
  }

  return {
    send,
    crashed,
    interrupted(): void {
      try {
        // The list holds back what goes through the stream.
        if (tasks) writeSync(2, SHOW_CURSOR);
      } catch {
        // After a hang-up there is no terminal.
      }
    },
    async closed(): Promise<void> {
      if (!isOver) crashed(new Error(ENDED_EARLY));
      // Failing to print gives more to print.
      for (let done: Promise<void> | undefined; done !== queue; await output.flushed()) {
        done = queue;
        await done;
      }
    },
  };
}
