import { Failure } from "../../engine/problem.ts";
import type { Flag, Invocation } from "../command.ts";

const DEFAULT_JOBS = 4;
const MOST = 9999;

export const JOBS: Flag = {
  syntax: "--jobs <count>",
  description: `How many repositories to work on at a time. Default: ${DEFAULT_JOBS}.`,
};

export function jobsOf(invocation: Invocation): number {
  return countOf(invocation, "jobs") ?? DEFAULT_JOBS;
}

export function countOf(invocation: Invocation, flag: string): number | undefined {
  const text = invocation.text(flag);
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST) return Number(text);
  throw new Failure("usage", {
    code: "invalid-usage",
    message: `--${flag} takes a whole number from 1 to ${MOST}, and "${text}" is not one.`,
    remedy: `Write it like --${flag} 8.`,
  });
}
