import { writeSync } from "node:fs";
import { ExitStatus } from "../exit-status.ts";
import type { TaskEvent } from "../host.ts";
import type { Keyboard } from "./keyboard.ts";
import type { TaskList } from "./task-list.ts";

export type Message =
  | { readonly kind: "stdout" | "stderr"; readonly data: string | Uint8Array }
  | { readonly kind: "tasks"; readonly event: TaskEvent }
  | { readonly kind: "question"; readonly question: string; readonly keys: readonly string[] }
  | { readonly kind: "exit"; readonly status: number };

/** Carries out the worker's messages on the main thread, strictly in order. */
export interface Relay {
  send(message: Message): void;
  crashed(error: unknown): void;
  closed(): void;
  /** A signal is about to end the process. */
  interrupted(): void;
}

const SHOW_CURSOR = "\x1b[?25h";

export function createRelay(answer: (key: string) => void): Relay {
  let queue = Promise.resolve();
  let tasks: TaskList | undefined;
  let keyboard: Keyboard | undefined;
  let isOver = false;
  let hasLostOutput = false;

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
    else if (message.kind !== "exit") process[message.kind].write(message.data);
    else if (!hasLostOutput) process.exitCode = message.status;
  }

  function send(message: Message): void {
    isOver ||= message.kind === "exit";
    queue = queue.then(() => handle(message)).catch(report);
  }

  async function report(error: unknown): Promise<void> {
    const { describeCrash } = await import("../report/crash.ts");
    process.stderr.write(describeCrash(error));
  }

  function crashed(error: unknown): void {
    isOver = true;
    send({ kind: "tasks", event: { kind: "closed" } });
    queue = queue.then(() => report(error));
  }

  process.stderr.on("error", () => undefined);
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // The reader has seen enough, as in `jsnipe diff | head`.
    if (error.code === "EPIPE" || hasLostOutput) return;
    hasLostOutput = true;
    process.exitCode = ExitStatus.environment;
    void report(error);
  });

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
    closed(): void {
      if (!isOver) crashed(new Error("the run ended early; a config must not exit, or wait for ever"));
    },
  };
}
