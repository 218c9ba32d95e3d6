import { NO_CHANGE } from "../../../src/engine/change.ts";
import { memorySnapshot, Workspace } from "../../../src/engine/files/index.ts";
import { Failure } from "../../../src/engine/problem.ts";

/** One byte for each character. */
export const raw = (text) => Buffer.from(text, "latin1");

export const open = (files, encoding = undefined) => Workspace.open(memorySnapshot(files), { encoding });

export const change = (parts) => ({ ...NO_CHANGE, ...parts });

export function replace(workspace, path, from, text) {
  const start = workspace.file(path).text.indexOf(from);
  return workspace.apply(change({ edits: [{ path, start, end: start + from.length, text }] }));
}

/** The first problem of the failure that the action throws, with the failure's kind. */
export function problemOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof Failure) return { kind: error.kind, ...error.problems[0] };
    throw error;
  }
  throw new Error("Nothing failed.");
}

/** The new bytes, made from the old ones and only the spliced parts of the new. */
export function respliced({ before, after, splices }) {
  const pieces = splices.flatMap((splice, index) => [
    before.bytes.subarray(splices[index - 1]?.oldEnd ?? 0, splice.oldStart),
    after.bytes.subarray(splice.newStart, splice.newEnd),
  ]);
  return Buffer.concat([...pieces, before.bytes.subarray(splices.at(-1)?.oldEnd ?? 0)]);
}
