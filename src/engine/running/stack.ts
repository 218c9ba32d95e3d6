// Not by way of the index, which would bring the parser into the executable's first file.
import { hasStackOverflowed, noteStackOverflow } from "../../java/syntax/stack.ts";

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
