import { emitKeypressEvents, type Key } from "node:readline";
import { SIGNALS } from "./write-gate.ts";

export interface Keyboard {
  /** Prints the question, and waits for one of the keys. Ctrl-C ends the process instead. */
  ask(question: string, keys: readonly string[]): Promise<string>;
}

/** The terminal is raw only while a question is open, so that Ctrl-C is a signal as usual at any other time. */
export function openKeyboard(): Keyboard {
  const { stdin, stderr } = process;
  const typed: string[] = [];
  let onKey: (() => void) | undefined;

  function release(): void {
    onKey = undefined;
    for (const signal of SIGNALS) process.off(signal, abandon);
    stdin.setRawMode(false).pause();
  }

  function abandon(): void {
    if (onKey === undefined) return;
    release();
    stderr.write("\nStopped. Nothing was written.\n");
  }

  function interrupt(): void {
    if (onKey === undefined) return;
    abandon();
    process.kill(process.pid, "SIGINT");
  }

  emitKeypressEvents(stdin);
  stdin.on("end", interrupt).on("error", interrupt);
  stdin.on("keypress", (_text: unknown, { ctrl, name, sequence = "" }: Key) => {
    if (ctrl && (name === "c" || name === "d")) return interrupt();
    // The whole sequence, since that of an arrow key ends in a letter.
    typed.push(sequence.toLowerCase());
    onKey?.();
  });

  return {
    ask: (question, keys) =>
      new Promise((resolve) => {
        onKey = (): void => {
          const at = typed.findIndex((key) => keys.includes(key));
          const key = typed[at];
          typed.splice(0, at < 0 ? typed.length : at + 1);
          if (key === undefined) return;
          release();
          stderr.write(`${key}\n`);
          resolve(key);
        };
        // Ahead of the listener that ends the process.
        for (const signal of SIGNALS) process.prependListener(signal, abandon);
        stdin.setRawMode(true).resume();
        stderr.write(question);
        onKey();
      }),
  };
}
