// The engine loads on first use, so that a file that only defines a codemod is quick to import.
import type { CodemodEntry } from "../config/typed.ts";
import type { CodemodTest, OpenedProject, ProjectSettings, ProjectSource, RunResult } from "./types.ts";

export type * from "./types.ts";

/** Opens Java code, to ask questions of it or to run codemods on it. Nothing is ever written. */
export async function openProject(options: ProjectSource & ProjectSettings): Promise<OpenedProject> {
  return (await import("./open-project.ts")).open(options);
}

/** Rejects unless the codemods turn `before` into `after`, byte for byte, and a second run changes nothing. */
export async function testCodemod(
  codemods: CodemodEntry | readonly CodemodEntry[],
  test: CodemodTest,
): Promise<RunResult> {
  return (await import("./test-codemod.ts")).check(codemods, test);
}
