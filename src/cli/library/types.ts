import type { ClassProvider, JavaProject } from "../../engine/api.ts";
import type { Problem } from "../../engine/problem.ts";
import type { CodemodEntry, Config } from "../config/typed.ts";

/** The config's settings. Globs start at the project's root, and `classpath` at `folder` or the current folder. */
export interface ProjectSettings extends Omit<Config, "codemods" | "presets" | "pr"> {
  /** Asked for the classes that are not in the sources, the JDK or `classpath`. */
  readonly classProviders?: readonly ClassProvider[] | undefined;
}

/** Where the files come from. No config is read. */
export type ProjectSource =
  /** The working tree of the repository that the folder is in, or outside git the folder; with `ref`, that commit. */
  | { readonly folder: string; readonly ref?: string | undefined; readonly files?: undefined }
  /** Each file's content, by its path. */
  | {
      readonly files: Readonly<Record<string, string | Uint8Array>>;
      readonly folder?: undefined;
      readonly ref?: undefined;
    };

export interface OpenedProject extends JavaProject {
  /** Runs the codemods in order, in memory. The project stays as it is. Rejects with a `Failure`. */
  run(codemods: CodemodEntry | readonly CodemodEntry[]): Promise<RunResult>;
}

export interface RunResult {
  readonly files: readonly FileChange[];
  readonly warnings: readonly Problem[];
  /** For `git apply`, read as UTF-8. Where files have another encoding, only `patchBytes` is exact. */
  readonly patch: string;
  readonly patchBytes: Uint8Array;
}

/** A created file has no `before`, a deleted one no `after`, and a moved one has two paths. */
export interface FileChange {
  readonly before: FileContent | undefined;
  readonly after: FileContent | undefined;
}

export interface FileContent {
  readonly path: string;
  readonly text: string;
  readonly bytes: Uint8Array;
}

export interface CodemodTest extends ProjectSettings {
  /** One Java file's text, or files by their paths. */
  readonly before: string | Readonly<Record<string, string>>;
  /** That file's new text, or the files that change, with `null` for one that is deleted. By default nothing changes. */
  readonly after?: string | Readonly<Record<string, string | null>> | undefined;
  /** A part of the message of each warning, in order. By default there are none. */
  readonly warnings?: readonly string[] | undefined;
}
