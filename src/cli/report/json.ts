import { isUtf8 } from "node:buffer";
import { titleOf } from "../../engine/codemod.ts";
import type { Entry, Outcome } from "../../engine/plan.ts";
import type { Note, Place, Problem } from "../../engine/problem.ts";
import { type FilePatch, formatPatch } from "../../git/patch.ts";
import type { ChangedFile } from "./changed-files.ts";

export type JsonObject = Readonly<Record<string, unknown>>;

/** Rises only when a key goes or changes its meaning. */
const VERSION = 1;

interface Report {
  readonly command: string | undefined;
  readonly exitStatus: number;
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly result: JsonObject;
}

/** Every key is named here, so that no internal field becomes a promise by accident. What is absent is null. */
export function formatJson({ command, exitStatus, errors, warnings, result }: Report): string {
  const problems = { errors: errors.map(problemJson), warnings: warnings.map(problemJson) };
  const document = { version: VERSION, command, exitStatus, ...problems, ...result };
  return `${JSON.stringify(document, (_key: string, value: unknown) => value ?? null, 2)}\n`;
}

export function entryJson({ codemod, name, options }: Entry): JsonObject {
  return { use: codemod.id, name, title: titleOf({ codemod, options }), options };
}

export function outcomeJson({ steps }: Outcome, files: readonly ChangedFile[]): JsonObject {
  return {
    codemods: steps.map((step) => ({ ...entryJson(step.entry), changedFiles: step.differences.length })),
    files: files.map(({ status, oldPath, newPath, line, column, added, removed, steps: own }) => ({
      status,
      oldPath,
      newPath,
      line,
      column,
      added,
      removed,
      codemods: own.map((step) => steps.indexOf(step)),
    })),
  };
}

export function problemJson(problem: Problem): JsonObject {
  const { code, related = [], remedy } = problem;
  return { code, ...noteJson(problem), related: related.map(noteJson), remedy };
}

function noteJson({ message, place }: Note): JsonObject {
  return { message, place: place && placeJson(place) };
}

export function placeJson({ path, line, column, length }: Place): JsonObject {
  return { path, line, column, length };
}

/** A patch holds each file's own bytes, which JSON can carry as text only where they are UTF-8. */
export function patchJson(files: readonly FilePatch[]): JsonObject {
  const bytes = formatPatch(files);
  const encoding = isUtf8(bytes) ? "utf-8" : "base64";
  return { encoding, content: bytes.toString(encoding) };
}
