import type { RunObserver, Step } from "../../engine/plan.ts";
import type { Host } from "../host.ts";
import { counted, printable } from "./style.ts";

export interface Progress extends RunObserver {
  /** To be called however the run ends. */
  close(): void;
}

const LONGEST_SILENCE_MS = 5000;

/** An animated list on a terminal, and a line for each codemod elsewhere, or where questions come in between. */
export function openProgress(host: Host, titles: readonly string[], mayAnimate = true): Progress {
  const isAnimated = mayAnimate && host.stderr.isTerminal && process.env.TERM !== "dumb" && titles.length > 0;
  return isAnimated ? animatedProgress(host, titles) : plainProgress(host, titles.length);
}

function animatedProgress(host: Host, titles: readonly string[]): Progress {
  host.showTasks({ kind: "opened", titles: titles.map(printable) });
  return {
    started: () => undefined,
    advanced: (files, total) => host.showTasks({ kind: "advanced", detail: shareOf(files, total) }),
    finished: (step) => host.showTasks({ kind: "finished", title: summaryOf(step) }),
    close: () => host.showTasks({ kind: "closed" }),
  };
}

function plainProgress(host: Host, total: number): Progress {
  let count = 0;
  let running: string | undefined;
  let lastWord = Date.now();
  function report(text: string): void {
    running = undefined;
    host.stderr.write(`[${++count}/${total}] ${text}\n`);
  }
  return {
    started(_entry: unknown, title: string): void {
      running = title;
    },
    advanced(files: number, all: number): void {
      if (Date.now() - lastWord < LONGEST_SILENCE_MS) return;
      lastWord = Date.now();
      host.stderr.write(`${shareOf(files, all)}\n`);
    },
    finished(step: Step): void {
      // Most of a preset's entries match nothing, and would bury the rest.
      if (step.entry.presets === undefined || step.differences.length > 0) report(summaryOf(step));
      else [running, count] = [undefined, count + 1];
    },
    close(): void {
      if (running !== undefined) report(`${printable(running)}: stopped`);
    },
  };
}

const shareOf = (files: number, total: number): string => `${files} of ${counted(total, "file")} checked`;

function summaryOf({ title, differences }: Step): string {
  return `${printable(title)}: ${differences.length === 0 ? "no change" : counted(differences.length, "file")}`;
}
