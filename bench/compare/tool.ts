import type { Corpus } from "../corpus.ts";
import type { Command, Measurement } from "../measure.ts";
import type { Job } from "./jobs.ts";

export const TOOL_NAMES = ["jsnipe", "openrewrite", "spoon", "ast-grep"] as const;
export type ToolName = (typeof TOOL_NAMES)[number];

export interface Task {
  readonly job: Job;
  readonly corpus: Corpus;
  /** A clean git repository of the corpus, to be edited in place. */
  readonly repository: string;
  /** An empty folder, which is deleted after the run. */
  readonly scratch: string;
}

/** An installed tool. Only the process that `command` describes is timed. */
export interface Tool {
  readonly name: ToolName;
  readonly title: string;
  readonly version: string;
  command(task: Task): Command;
  /** What its user would do by hand afterwards. */
  finish?(task: Task): void;
  /** What the table should say of a run, such as a part of the job that the tool cannot do. */
  notes?(job: Job, run: Measurement): readonly string[];
  /** Whether a run that failed got past reading the corpus. If not, no other job can succeed. */
  hasParsed?(run: Measurement): boolean;
}
