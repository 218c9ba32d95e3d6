import type { Worker } from "node:worker_threads";

export interface Stream {
  readonly isTerminal: boolean;
  write(data: string | Uint8Array): void;
}

/** A list is opened, its tasks finish in order, and closing it early marks the task at hand as failed. */
export type TaskEvent =
  | { readonly kind: "opened"; readonly titles: readonly string[] }
  | { readonly kind: "advanced"; readonly detail: string }
  | { readonly kind: "finished"; readonly title: string }
  | { readonly kind: "closed" };

/** The repositories of `fleet`, or the batches of a large clean-up. */
export type ThreadRole = "fleet" | "batches";

/** What a command needs from the process around it. */
export interface Host {
  readonly folder: string;
  readonly stdout: Stream;
  readonly stderr: Stream;
  /** Drives the animated list on a terminal. */
  showTasks(event: TaskEvent): void;
  /** Prints a question on stderr, and waits for one of the keys. Absent where stdin is no terminal. */
  readonly askKey?: ((question: string, keys: readonly string[]) => Promise<string>) | undefined;
  /** Starts a thread that takes such orders. Without it, they are carried out on this one. */
  readonly startThread?: ((role: ThreadRole) => Worker) | undefined;
  /**
   * Present on the main thread, which has little stack and cannot report running out of memory. Abandons this attempt,
   * which must have changed nothing, and never settles.
   */
  readonly startOverInWorker?: (() => Promise<never>) | undefined;
  /** Puts off Ctrl-C and other signals until the writing is over. */
  uninterrupted<T>(write: () => T | Promise<T>): Promise<T>;
}
