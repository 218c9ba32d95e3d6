import type { z } from "zod";
import type { Place, Problem } from "../../engine/problem.ts";
import { didYouMean } from "../suggestion.ts";
import type { KeyPath } from "./source.ts";

/** Where some options were given: in a config, or as flags. */
export interface Origin {
  placeOf(path: KeyPath, side: "key" | "value"): Place | undefined;
  /** An option as the user writes it there. */
  spell(path: KeyPath): string;
}

/** What was checked. */
export interface Subject {
  /** Starts a sentence: "The config", "rename-type". */
  readonly name: string;
  readonly value: unknown;
  readonly keys: readonly string[];
  describe(key: string): string | undefined;
}

const KINDS: Readonly<Record<string, string>> = {
  string: "text",
  boolean: "true or false",
  number: "a number",
  int: "a whole number",
  array: "a list",
  object: "an object",
  record: "an object",
};

/** Puts what zod found into our own words. */
export function problemsOf(issues: readonly z.core.$ZodIssue[], subject: Subject, origin: Origin): Problem[] {
  const strays = issues.flatMap((issue) =>
    issue.code === "unrecognized_keys" ? issue.keys.map((key) => unknownKey(issue.path, key, subject, origin)) : [],
  );
  // With `form` for `from`, one message is enough.
  const isExplained = ({ path }: z.core.$ZodIssue): boolean =>
    valueAt(subject.value, path) === undefined && strays.some(({ remedy }) => remedy.includes(`"${String(path[0])}"`));
  const others = issues.filter((issue) => issue.code !== "unrecognized_keys" && !isExplained(issue));
  return [...strays, ...others.map((issue) => wrongValue(issue, subject, origin))];
}

export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function unknownKey(path: KeyPath, key: string, subject: Subject, origin: Origin): Problem {
  const { name, keys } = subject;
  return {
    code: "unknown-key",
    message: `${path.length === 0 ? name : origin.spell(path)} takes no key "${key}".`,
    place: origin.placeOf([...path, key], "key"),
    remedy:
      path.length === 0
        ? didYouMean(key, keys, `Remove it. The keys are ${keys.join(", ")}.`)
        : "Remove it. `jsnipe list` shows what each option takes.",
  };
}

function wrongValue(issue: z.core.$ZodIssue, subject: Subject, origin: Origin): Problem {
  const { path } = issue;
  const value = valueAt(subject.value, path);
  const option = path.length === 0 ? subject.name : origin.spell(path);
  const place = origin.placeOf(path, "value");
  const description = subject.describe(String(path[0])) ?? "described by `jsnipe list`";
  const meaning = `${description.charAt(0).toLowerCase()}${description.slice(1).replace(/\.$/, "")}`;
  if (value === undefined && issue.code !== "custom") {
    return {
      code: "missing-option",
      message: `${subject.name} needs ${option}.`,
      place,
      remedy: `Add it (${meaning}).`,
    };
  }
  const isBare = issue.code === "invalid_type" && issue.expected === "array" && typeof value === "string";
  const remedy = isBare ? `Write [${JSON.stringify(value)}].` : `Correct it: this is ${meaning}.`;
  return {
    code: "invalid-option",
    message: `${option}${complaintOf(issue, value)}.`,
    place,
    remedy: issue.code === "invalid_value" ? didYouMean(String(value), issue.values.map(String), remedy) : remedy,
  };
}

function complaintOf(issue: z.core.$ZodIssue, value: unknown): string {
  if (issue.code === "invalid_type") return ` must be ${KINDS[issue.expected] ?? issue.expected}, not ${shown(value)}`;
  if (issue.code === "invalid_value") return ` must be ${issue.values.map(shown).join(" or ")}, not ${shown(value)}`;
  if (issue.code === "too_small" && issue.minimum === 1 && issue.origin !== "number") return " must not be empty";
  // A refinement's message goes on from the option's name: "must name a type".
  return `${issue.code === "custom" ? "" : " is not valid:"} ${issue.message.replace(/\.$/, "")}`;
}

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "a list";
  return isObject(value) ? "an object" : String(value);
}

function valueAt(value: unknown, path: KeyPath): unknown {
  return path.reduce<unknown>((holder, key) => (holder ? Reflect.get(Object(holder), key) : undefined), value);
}
