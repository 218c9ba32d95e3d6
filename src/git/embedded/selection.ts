import { join, resolve } from "node:path";
import { textIfPresent } from "../disk/access.ts";
import { type IgnoreRules, ignoreRules } from "../disk/ignore-rules.ts";
import { knownPaths } from "../disk/known-paths.ts";
import type { Selection, Verdict } from "../disk/walk.ts";
import { foldersOf } from "../paths.ts";
import { type GitConfig, type IndexEntry, isTrue } from "../store.ts";
import { expandHome, userFile } from "./config.ts";
import { holdsRepository } from "./locate.ts";
import { unsupported } from "./unsupported.ts";

/** The files that git tracks or would track. */
export function trackedOrNotIgnored(
  root: string,
  commonDirectory: string,
  config: GitConfig,
  entries: readonly IndexEntry[],
): Selection {
  const paths = new Set(entries.map(({ path }) => path));
  const submodules = new Set(entries.filter(({ mode }) => mode === "submodule").map(({ path }) => path));
  const isTrackedFile = knownPaths(root, paths);
  const isTrackedFolder = knownPaths(root, foldersOf(paths));

  /** There are no rules inside an ignored folder: only what is tracked counts there. */
  function selectionOf(rules: IgnoreRules | undefined): Selection {
    return {
      enter: (folder, inside) =>
        selectionOf(folder !== "" && rules?.ignores(folder, true) ? undefined : rules?.enter(folder, inside)),
      verdict(path: string, isFolder: boolean): Verdict {
        if (isFolder && submodules.has(path)) return "submodule";
        if ((isFolder ? isTrackedFolder : isTrackedFile)(path)) return "listed";
        if (rules === undefined || rules.ignores(path, isFolder)) return "ignored";
        return isFolder && holdsRepository(join(root, path)) ? "submodule" : "listed";
      },
    };
  }

  const userExcludes = resolve(root, expandHome(config("core.excludesfile") ?? userFile("ignore")));
  const excludes = [userExcludes, join(commonDirectory, "info/exclude")].map((file) => textIfPresent(file) ?? "");
  const ignoreCase = isTrue(config("core.ignorecase"));
  return selectionOf(ignoreRules(root, { excludes: excludes.join("\n"), ignoreCase, check: checkPatterns }));
}

/** Against its manual, git lets two stars cross folders when they follow the plain start of a pattern with a slash. */
function checkPatterns(text: string): void {
  const plainStart = String.raw`[^*?[\\\n]*[^*?[\\/!\n]\*{2,}`;
  const [line] = new RegExp(String.raw`^(?!#)${plainStart}/\S+|^!(?=.*/)${plainStart}$`, "m").exec(text) ?? [];
  if (line) throw unsupported(`the ignore pattern \`${line}\``, "put a slash before its two stars, or use one star");
}
