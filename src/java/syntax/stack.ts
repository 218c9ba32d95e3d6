let hasOverflowed = false;

/** Whether the error is an overflow. Code that may catch one calls this, so that `hasStackOverflowed` knows of it. */
export function noteStackOverflow(error: unknown): boolean {
  const isOverflow = error instanceof RangeError && error.message.includes("call stack");
  hasOverflowed ||= isOverflow;
  return isOverflow;
}

/** Whether a larger stack might have given this thread other results. */
export function hasStackOverflowed(): boolean {
  return hasOverflowed;
}
