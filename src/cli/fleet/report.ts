import { z } from "zod";
import type { Problem } from "../../engine/problem.ts";
import type { Proposal } from "../bot/proposal.ts";
import { asFailure } from "../report/crash.ts";

export const STATUSES = ["opened", "updated", "closed", "dry-run", "unchanged", "refused", "failed"] as const;
export type Status = (typeof STATUSES)[number];

/** What became of one repository. Plain data, since it comes back from a thread or through the queue. */
export interface Report {
  readonly status: Status;
  readonly summary: string;
  readonly pull?: Proposal["pull"] | undefined;
  readonly changedFiles?: number | undefined;
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
}

const place = z.object({
  path: z.string(),
  line: z.int(),
  column: z.int(),
  length: z.int(),
  source: z.string(),
});
const note = z.object({ message: z.string(), place: place.optional() });
const problems = z.array(note.extend({ code: z.string(), related: z.array(note).optional(), remedy: z.string() }));

export const reportSchema: z.ZodType<Report> = z.object({
  status: z.enum(STATUSES),
  summary: z.string(),
  pull: z.object({ number: z.int(), url: z.string() }).optional(),
  changedFiles: z.int().optional(),
  errors: problems,
  warnings: problems,
});

export function reportOfProposal({ status, summary, pull, run, warnings }: Proposal): Report {
  const own = pull && { number: pull.number, url: pull.url };
  return { status, summary, pull: own, changedFiles: run.files.length, errors: [], warnings };
}

export function reportOfError(error: unknown): Report {
  const { kind, problems: errors } = asFailure(error);
  const summary = errors[0]?.message.split("\n", 1)[0] ?? "";
  return { status: kind === "refused" ? "refused" : "failed", summary, errors, warnings: [] };
}
