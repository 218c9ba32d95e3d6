/** Whether to tune V8 for a run that is mostly start-up. It is a guess from the raw arguments, and affects only speed. */
export function isShortRun(): boolean {
  return process.argv.includes("hook", 2);
}
