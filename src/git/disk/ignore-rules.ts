import type { Dirent } from "node:fs";
import { readFileSync } from "node:fs";
import ignore, { type Ignore } from "ignore";
import { byteWise, childOf } from "../paths.ts";
import { diskPath, onDisk } from "./access.ts";

/** The rules of gitignore(5) as they stand in one folder. */
export interface IgnoreRules {
  /** The rules for the entries of a folder that is not itself ignored. */
  enter(folder: string, entries: readonly Dirent[]): IgnoreRules;
  ignores(path: string, isFolder: boolean): boolean;
}

interface Level {
  /** The length of the folder's path with its final slash. */
  readonly offset: number;
  readonly patterns: Ignore;
}

export interface IgnoreOptions {
  /** Patterns that every `.gitignore` outranks. */
  readonly excludes?: string;
  readonly ignoreCase?: boolean;
  /** Sees the text of each file of patterns before it is used. */
  check?(patterns: string): void;
}

export function ignoreRules(
  root: string,
  { excludes = "", ignoreCase = false, check }: IgnoreOptions = {},
): IgnoreRules {
  const noPatterns = (): Ignore => ignore({ ignoreCase, allowRelativePaths: true });

  function patternsIn(text: string): Ignore {
    check?.(text);
    return noPatterns().add(byteWise(text.replace(/^\ufeff/gm, "")));
  }

  /** The matcher judges a file by its folders too, so it must hear that a deeper file's `!build/` overruled it. */
  function admitting(folder: string, level: Level): Level {
    const relative = byteWise(`${folder.slice(level.offset)}/`);
    if (folder === "" || !level.patterns.ignores(relative)) return level;
    const exception = `!/${relative.replace(/[\\*?[\]]/g, "\\$&")}`;
    return { offset: level.offset, patterns: noPatterns().add(level.patterns).add(exception) };
  }

  function rulesOf(innermostFirst: readonly Level[]): IgnoreRules {
    return {
      enter(folder: string, entries: readonly Dirent[]): IgnoreRules {
        const levels = innermostFirst.map((level) => admitting(folder, level));
        if (!entries.some((entry) => entry.name === ".gitignore" && entry.isFile())) return rulesOf(levels);
        const file = childOf(folder, ".gitignore");
        const patterns = patternsIn(onDisk("read", file, () => readFileSync(diskPath(root, file), "utf8")));
        return rulesOf([{ offset: childOf(folder, "").length, patterns }, ...levels]);
      },
      ignores(path: string, isFolder: boolean): boolean {
        for (const { offset, patterns } of innermostFirst) {
          const { ignored, unignored } = patterns.test(byteWise(path.slice(offset)) + (isFolder ? "/" : ""));
          if (ignored || unignored) return ignored;
        }
        return false;
      },
    };
  }

  return rulesOf(excludes.trim() === "" ? [] : [{ offset: 0, patterns: patternsIn(excludes) }]);
}
