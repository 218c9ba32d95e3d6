import { isAbsolute } from "node:path";
import { z } from "zod";
import { codemods } from "../../codemods/index.ts";
import type { Entry } from "../../engine/plan.ts";
import { Failure } from "../../engine/problem.ts";
import { FORGE_KINDS } from "../../git/forge/forge.ts";
import type { Job, PullOptions } from "../bot/proposal.ts";
import { checkEntry, chooseCodemod } from "../config/entries.ts";
import { isRemoteUrl } from "./list.ts";

/** All that is to be done to one repository. */
export interface Task {
  readonly url: string;
  readonly options: PullOptions;
  readonly job: Job;
}

/** Rises whenever an older worker would misread a task, or an older `fleet` its report. */
const VERSION = 1;

const text = z.string().optional();
const texts = z.array(z.string()).readonly();
const optionsSchema = z.strictObject({
  kind: z.enum(FORGE_KINDS).optional(),
  apiUrl: text,
  repository: text,
  branch: text,
  base: text,
  title: text,
  labels: texts.optional(),
  reviewers: texts.optional(),
  draft: z.boolean().optional(),
  dryRun: z.boolean().optional(),
});
const globs = { include: texts.optional(), exclude: texts.optional() };
const taskSchema = z.strictObject({
  version: z.literal(VERSION),
  url: z.string().refine((url) => isRemoteUrl(url) || isAbsolute(url)),
  options: optionsSchema,
  defaults: optionsSchema,
  arguments: texts,
  entries: z.array(
    z.strictObject({
      use: z.string(),
      options: z.record(z.string(), z.unknown()),
      name: text,
      message: text,
      note: text,
      presets: texts.optional(),
      ...globs,
      isSelected: z.boolean(),
    }),
  ),
  settings: z.strictObject({ classpath: texts, encoding: text, unresolved: z.enum(["refuse", "skip"]), ...globs }),
});

/** A task as JSON, with no token and no code, for another thread or another machine. */
export type PackedTask = z.output<typeof taskSchema>;

/** Whether an entry survives as JSON: its codemod is built in, and its options hold no function. */
export function isPlainData({ codemod, options }: Entry): boolean {
  return codemods.includes(codemod) && isJson(options);
}

export function checkPlainData({ plan }: Job): void {
  const problems = plan.entries
    .filter((entry) => !isPlainData(entry))
    .map(({ codemod, name = codemod.id, placeOf }) => ({
      code: "not-plain-data",
      message: `The entry "${name}" holds code, and only plain data goes through the queue.`,
      place: placeOf?.("use"),
      remedy: "Run it without --queue, or use built-in codemods with options that JSON can hold.",
    }));
  if (problems.length > 0) throw new Failure("usage", ...problems);
}

export function packTask({ url, options, job }: Task): PackedTask {
  const { entries, selected = entries, settings } = job.plan;
  const { classpath, encoding, unresolved, include, exclude } = settings;
  return {
    version: VERSION,
    url,
    options,
    defaults: job.defaults,
    arguments: job.arguments,
    entries: entries.map((entry) => {
      const { codemod, placeOf: _placeOf, ...data } = entry;
      return { use: codemod.id, ...data, isSelected: selected.includes(entry) };
    }),
    settings: { classpath, encoding, unresolved, include, exclude },
  };
}

/** Checks everything again, since another release may have packed it. */
export function unpackTask(packed: unknown): Task {
  const { data } = taskSchema.safeParse(packed);
  if (data === undefined) throw unknownFormat("job");
  const origin = { placeOf: () => undefined, spell: String };
  const entries = data.entries.map(({ use, options, isSelected: _isSelected, ...common }) => ({
    ...checkEntry(chooseCodemod(use), options, origin),
    ...common,
  }));
  const selected = entries.filter((_entry, at) => data.entries[at]?.isSelected);
  const plan = { entries, selected, settings: data.settings };
  return { url: data.url, options: data.options, job: { plan, arguments: data.arguments, defaults: data.defaults } };
}

export function unknownFormat(what: "job" | "report"): Failure {
  return new Failure("environment", {
    code: "unknown-job-format",
    message: `The ${what} in the queue is not in a form that this release knows (version ${VERSION}).`,
    remedy: "Install the same release of jsnipe for `fleet` and for every worker.",
  });
}

function isJson(value: unknown): boolean {
  if (typeof value !== "object") return ["string", "number", "boolean", "undefined"].includes(typeof value);
  if (value === null) return true;
  const isPlain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain && Object.values(value).every(isJson);
}
