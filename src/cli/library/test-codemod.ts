import { AssertionError } from "node:assert";
import type { CodemodEntry } from "../config/typed.ts";
import { open } from "./open-project.ts";
import type { CodemodTest, RunResult } from "./types.ts";

type Files = Readonly<Record<string, string>>;

const PROSE = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"/g;

export async function check(codemods: CodemodEntry | readonly CodemodEntry[], test: CodemodTest): Promise<RunResult> {
  const { before: given, after = {}, warnings = [], ...settings } = test;
  const before = typeof given === "string" ? { [pathFor(given)]: given } : given;
  const first = await (await open({ ...settings, files: before })).run(codemods);
  const actual = withChanges(before, first);
  const expected = expectedFiles(before, after, first);
  for (const path of new Set([...Object.keys(expected), ...Object.keys(actual)]))
    checkText(`${path} is not as expected.`, actual[path], expected[path]);

  const messages = first.warnings.map(({ message }) => message);
  if (messages.length !== warnings.length || warnings.some((part, at) => !messages[at]?.includes(part)))
    throw mismatch("The warnings are not as expected.", messages.join("\n"), warnings.join("\n"));

  const second = await (await open({ ...settings, files: actual })).run(codemods);
  if (second.files.length > 0)
    throw new AssertionError({ message: `A second run must change nothing, but it does:\n${second.patch}` });
  return first;
}

/** Where Java would have the file. */
function pathFor(text: string): string {
  const code = text.replace(PROSE, " ");
  const folder = /\bpackage\s+([^;\s]+)/.exec(code)?.[1]?.split(".") ?? [];
  const name = /\b(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]+)/u.exec(code)?.[1] ?? "Main";
  return [...folder, `${name}.java`].join("/");
}

function withChanges(before: Files, { files }: RunResult): Files {
  const result = new Map(Object.entries(before));
  for (const change of files) if (change.before) result.delete(change.before.path);
  for (const change of files) if (change.after) result.set(change.after.path, change.after.text);
  return Object.fromEntries(result);
}

/** A file that moves is expected under its new path alone. */
function expectedFiles(before: Files, after: NonNullable<CodemodTest["after"]>, { files }: RunResult): Files {
  const [first = ""] = Object.keys(before);
  const now = files.find((change) => change.before?.path === first)?.after?.path ?? first;
  const changed = typeof after === "string" ? { [now]: after } : after;
  const result = new Map(Object.entries(before));
  for (const change of files)
    if (change.before && change.after && change.after.path in changed) result.delete(change.before.path);
  for (const [path, text] of Object.entries(changed)) {
    if (text === null) result.delete(path);
    else result.set(path, text);
  }
  return Object.fromEntries(result);
}

function checkText(message: string, actual: string | undefined, expected: string | undefined): void {
  if (actual !== expected) throw mismatch(message, actual ?? "(no such file)", expected ?? "(no such file)");
}

/** Test runners draw their own diff from `actual` and `expected`. */
function mismatch(message: string, actual: string, expected: string): AssertionError {
  const full = `${message}\n--- expected\n${expected}\n--- actual\n${actual}`;
  return new AssertionError({ message: full, actual, expected });
}
