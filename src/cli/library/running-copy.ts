import { commentsIn, javadocOf, parseExpression, parseMembers, parseStatements, selectorOf } from "../../engine/api.ts";

/** Shared by every installed copy of jsnipe, whatever its release. */
const RUNNING = Symbol.for("jsnipe.running");

/** While `work` runs, the nodes and symbols that a codemod holds are this copy's. */
export function asRunningCopy<Result>(work: () => Result): Result {
  const outer: unknown = Reflect.get(globalThis, RUNNING);
  Reflect.set(globalThis, RUNNING, {
    commentsIn,
    javadocOf,
    parseExpression,
    parseMembers,
    parseStatements,
    selectorOf,
  });
  try {
    return work();
  } finally {
    Reflect.set(globalThis, RUNNING, outer);
  }
}

/** Only the copy that made a node or symbol can look behind it, and a package may import another. */
export function ofRunningCopy<Args extends unknown[], Result>(
  name: string,
  own: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => Reflect.apply(Reflect.get(globalThis, RUNNING)?.[name] ?? own, undefined, args);
}
