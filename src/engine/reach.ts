import picomatch from "picomatch";
import type { Workspace } from "./files/index.ts";
import type { Entry, Settings } from "./plan.ts";

/** Whether an entry may edit a file, or else why not. */
export type Standing = "editable" | "excluded" | "generated";

export type Reach = (path: string) => Standing;

export function reachOf(workspace: Workspace, settings: Settings, entry: Pick<Entry, "include" | "exclude">): Reach {
  const includes = [settings.include, entry.include].flatMap((globs) => (globs ? [globMatcher(globs)] : []));
  const isExcluded = globMatcher([...(settings.exclude ?? []), ...(entry.exclude ?? [])]);
  return (path) => {
    if (
      path === settings.configPath ||
      settings.presetPaths?.includes(path) ||
      isExcluded(path) ||
      !includes.every((test) => test(path))
    )
      return "excluded";
    return workspace.isGenerated(path) ? "generated" : "editable";
  };
}

/** A glob that names a folder covers all that is in it. */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const trimmed = globs
    .map((glob) => glob.replace(/^\.?\/|\/$/g, ""))
    .map((glob) => (glob === "" || glob === "." ? "**" : glob));
  const test = picomatch([...trimmed, ...trimmed.map((glob) => `${glob}/**`)], { dot: true });
  return (path) => test(path);
}
