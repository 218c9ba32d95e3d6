import type { Dirent } from "node:fs";
import { resolve } from "node:path";
import type { Snapshot } from "../../engine/snapshot.ts";
import { nameOf } from "../paths.ts";
import { diskSnapshot } from "./disk-snapshot.ts";
import { type IgnoreRules, ignoreRules } from "./ignore-rules.ts";
import { type Selection, type Verdict, walk } from "./walk.ts";

const skippedFolders = new Set(["node_modules", ".hg", ".svn", ".bzr", ".jj", ".sl", ".pijul"]);

/** The files of a folder that is not in a git repository. */
export function folderSnapshot(root: string): Snapshot {
  const absolute = resolve(root);
  return diskSnapshot(absolute, walk(absolute, selectionOf(ignoreRules(absolute), [])));
}

function selectionOf(rules: IgnoreRules, outputFolders: readonly string[]): Selection {
  return {
    enter: (folder, entries) => selectionOf(rules.enter(folder, entries), entries.flatMap(outputFoldersOf)),
    verdict(path: string, isFolder: boolean): Verdict {
      if (isFolder && skippedFolders.has(nameOf(path))) return "skipped";
      if (isFolder && outputFolders.includes(nameOf(path))) return "ignored";
      return rules.ignores(path, isFolder) ? "ignored" : "listed";
    },
  };
}

/** Only a build file beside it tells the output folder `build` from a package or module of that name. */
function outputFoldersOf({ name }: Dirent): string[] {
  if (name === "pom.xml") return ["target"];
  return /^(build|settings)\.gradle(\.kts)?$/.test(name) ? ["build", ".gradle"] : [];
}
