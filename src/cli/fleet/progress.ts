import type { Stream } from "../host.ts";
import { printable } from "../report/style.ts";
import type { Target } from "./list.ts";
import type { Report } from "./report.ts";

export interface FleetProgress {
  started(target: Target): void;
  finished(target: Target, report: Report): void;
  say(message: string): void;
  close(): void;
}

const ERASE_LINE = "\r\x1b[K";
/** A line that wrapped could not be erased, so wrapping is off while it is written. */
const unwrapped = (text: string): string => `\x1b[?7l${text}\x1b[?7h`;

/** A line for each repository as it ends. On a terminal, a last line names those that are under way. */
export function openFleetProgress(stderr: Stream, total: number): FleetProgress {
  const isLive = stderr.isTerminal && process.env.TERM !== "dumb";
  const running = new Set<Target>();
  let count = 0;

  function draw(line?: string): void {
    const lasting = line === undefined ? "" : `${printable(line)}\n`;
    const names = printable([...running].map(({ name }) => name).join(", "));
    const passing = running.size === 0 ? "" : unwrapped(`Working on ${names}`);
    stderr.write(isLive ? ERASE_LINE + lasting + passing : lasting);
  }

  return {
    started(target: Target): void {
      if (running.has(target)) return;
      running.add(target);
      draw();
    },
    finished(target: Target, { status }: Report): void {
      running.delete(target);
      draw(`[${++count}/${total}] ${target.name}: ${status}`);
    },
    say: draw,
    close(): void {
      running.clear();
      draw();
    },
  };
}
