import { hasStackOverflowed, noteStackOverflow } from "../../java/syntax/index.ts";

export { noteStackOverflow };

/** Neither the result nor the error of work that has run out of stack is final, so `onOverflow` comes before both. */
export async function watchingStack<Result>(
  work: () => Promise<Result>,
  onOverflow: (() => Promise<never>) | undefined,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    noteStackOverflow(error);
    throw error;
  } finally {
    if (hasStackOverflowed()) await onOverflow?.();
  }
}
