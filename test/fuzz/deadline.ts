import { createContext, Script } from "node:vm";

const call = new Script("action()");
const context = createContext();

/**
 * Vitest's own timeout cannot stop code that never yields, such as a regular expression; this does. The default is many
 * times what any input here needs, so that only a hang reaches it.
 */
export function unlessItHangs(action, timeout = 30_000) {
  context.action = action;
  return call.runInContext(context, { timeout });
}

export const isHang = (error) => error?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
