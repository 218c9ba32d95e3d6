import { Listr, ListrLogger, type ListrTask, ProcessOutput } from "listr2";

export interface TaskList {
  /** Says how far the task at hand has got. */
  advance(detail: string): void;
  /** Ticks off the next task. */
  finish(title: string): void;
  close(): Promise<void>;
}

/** The work happens on another thread, so each task only waits for the word that it is over. */
export function openTaskList(titles: readonly string[]): TaskList {
  const waiting: ((title: string | undefined) => void)[] = [];
  let advance: TaskList["advance"] | undefined;
  const tasks = titles.map((title): ListrTask => {
    const ending = new Promise<string | undefined>((resolve) => waiting.push(resolve));
    return {
      title,
      async task(_context: unknown, task: { title: string }): Promise<void> {
        advance = (detail) => {
          task.title = `${title} (${detail})`;
        };
        const lastTitle = await ending;
        if (lastTitle === undefined) throw new Error(title);
        task.title = lastTitle;
      },
    };
  });
  // The worker reports the failure itself.
  const run = showInPages(tasks).catch(() => undefined);
  return {
    advance: (detail) => advance?.(detail),
    finish: (title) => waiting.shift()?.(title),
    async close(): Promise<void> {
      waiting.shift()?.(undefined);
      await run;
    },
  };
}

/** Of a list that is taller than the terminal, only the end would show. A title may take two lines. */
async function showInPages(tasks: readonly ListrTask[]): Promise<void> {
  const size = Math.max(1, Math.floor((process.stderr.rows || 24) / 2) - 1);
  const logger = new ListrLogger({ processOutput: new ProcessOutput(process.stderr, process.stderr) });
  const options = { forceTTY: true, registerSignalListeners: false, rendererOptions: { logger } };
  for (let first = 0; first < tasks.length; first += size)
    await new Listr(tasks.slice(first, first + size), options).run();
}
