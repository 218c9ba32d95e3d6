import type { Invocation } from "../command.ts";

const DEFAULT_JOBS = 4;

/** How many repositories to work on at a time. */
export function jobsOf(invocation: Invocation): number {
  return invocation.jobs ?? DEFAULT_JOBS;
}
