import { posix } from "node:path";
import type { Workspace } from "../files/index.ts";
import { Failure, type Problem, placeIn } from "../problem.ts";
import { folderOf } from "../project/layout.ts";

/** The repository as the readers of builds see it, with what they could not read. */
export class BuildFiles {
  readonly #workspace: Workspace;
  readonly #problems = new Map<string, Problem>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  get problems(): Problem[] {
    return [...this.#problems.values()];
  }

  /** The files whose paths match, fetched in one go. */
  matching(test: (path: string) => boolean): string[] {
    const paths = this.#workspace.paths().filter(test);
    this.#workspace.prefetch(paths);
    return paths;
  }

  has(path: string): boolean {
    return this.#workspace.has(path);
  }

  /** Whether there is such a file or folder. */
  exists(path: string): boolean {
    const prefix = `${path}/`;
    return path === "" || this.has(path) || this.#workspace.paths().some((each) => each.startsWith(prefix));
  }

  text(path: string): string | undefined {
    if (!this.has(path)) return undefined;
    const file = this.#workspace.file(path);
    try {
      return file.text;
    } catch (error) {
      // An encoding that is unknown stops only a run that edits the file. Coordinates are ASCII.
      if (error instanceof Failure) return file.bytes.toString("latin1");
      throw error;
    }
  }

  reportMalformed(path: string, offset: number, cause: string): void {
    this.#report(path, offset, {
      code: "malformed-build-file",
      message: `${path} cannot be read: ${cause}.`,
      remedy: "Correct the file. Until then, list the jars that it would bring under `classpath` in the config.",
    });
  }

  reportDynamic(path: string, offset: number, what: string): void {
    this.#report(path, offset, {
      code: "dynamic-build-file",
      message: `${path} is read only in part: ${what} is known only when the build runs.`,
      remedy: "If a change is refused for a missing type, list its jar under `classpath` in the config.",
    });
  }

  #report(path: string, offset: number, problem: Problem): void {
    const key = `${path} ${offset} ${problem.message}`;
    if (this.#problems.has(key)) return;
    this.#problems.set(key, { ...problem, place: placeIn(path, this.text(path) ?? "", offset) });
  }
}

/** Stands for the repository's root in a path that a build would make absolute. No real path has it. */
const ROOT = "\0";

export const absolute = (path: string): string => (path === "" ? ROOT : `${ROOT}/${path}`);

/** Where a build file's path leads from a folder; nowhere if it leaves the repository. */
export function resolvePath(folder: string, path: string): string | undefined {
  const slashed = path.replaceAll("\\", "/");
  if (/^(?:\/|[A-Za-z]:)/.test(slashed)) return undefined;
  const joined = slashed.startsWith(ROOT) ? posix.join(".", slashed.slice(1)) : posix.join(folder, slashed);
  const result = joined.replace(/\/$/, "");
  if (result === ".." || result.startsWith("../") || result.includes(ROOT)) return undefined;
  return result === "." ? "" : result;
}

/** The folder, then each one above it, up to the repository's root. */
export function upwardsFrom(folder: string): string[] {
  return folder === "" ? [""] : [folder, ...upwardsFrom(folderOf(folder))];
}

/** Of things in folders, the one that shares the longest start of its path with a folder, and adds least to it. */
export function nearestTo<T extends { readonly folder: string }>(folder: string, all: readonly T[]): T | undefined {
  if (all.length < 2) return all[0];
  const shortestFirst = all.toSorted((a, b) => a.folder.length - b.folder.length);
  for (const above of upwardsFrom(folder)) {
    const found = shortestFirst.find((each) => `${each.folder}/`.startsWith(`${above}/`));
    if (found) return found;
  }
  return shortestFirst[0];
}
