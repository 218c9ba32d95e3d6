import { Listr, ListrLogger, ProcessOutput } from "listr2";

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
  const tasks = titles.map((title) => {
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
  const logger = new ListrLogger({ processOutput: new ProcessOutput(process.stderr, process.stderr) });
  const run = new Listr(tasks, { forceTTY: true, registerSignalListeners: false, rendererOptions: { logger } })
    .run()
    // The worker reports the failure itself.
    .catch(() => undefined);
  return {
    advance: (detail) => advance?.(detail),
    finish: (title) => waiting.shift()?.(title),
    async close(): Promise<void> {
      waiting.shift()?.(undefined);
      await run;
    },
  };
}
