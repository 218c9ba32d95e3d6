import { Failure } from "../engine/problem.ts";
import type { Invocation } from "./command.ts";

const MOST = 9999;

/** The value of a flag that takes a whole number. */
export function countOf(invocation: Pick<Invocation, "text">, flag: string): number | undefined {
  const text = invocation.text(flag);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST) return Number(text);
  throw new Failure("usage", {
    code: "invalid-usage",
    message: `--${flag} takes a whole number from 1 to ${MOST}, and "${text}" is not one.`,
    remedy: `Write it like --${flag} 8.`,
  });
}
