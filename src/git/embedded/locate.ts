import { existsSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { onDisk, textIfPresent } from "../disk/access.ts";
import { isTrue, type Location } from "../store.ts";
import { configOf, readSettings, type Setting } from "./config.ts";
import { damaged } from "./unsupported.ts";

export interface Layout extends Location {
  readonly settings: readonly Setting[];
}

/** Finds the repository as gitrepository-layout(5) describes. */
export function locate(start: string): Layout | undefined {
  const { GIT_DIR, GIT_CEILING_DIRECTORIES = "" } = process.env;
  if (GIT_DIR) return layoutOf(start, followGitFile(resolve(start, GIT_DIR)), start);
  const ceilings = GIT_CEILING_DIRECTORIES.split(process.platform === "win32" ? ";" : ":");
  for (let folder = start; ; folder = dirname(folder)) {
    const dotGit = join(folder, ".git");
    const target = followGitFile(dotGit);
    if (target !== dotGit || isGitDirectory(dotGit)) return layoutOf(start, target, folder);
    if (isGitDirectory(folder)) return layoutOf(start, folder, undefined);
    if (dirname(folder) === folder || ceilings.includes(dirname(folder))) return undefined;
  }
}

/** A folder with a stray `.git` in it is, for git, an ordinary folder. */
export function holdsRepository(folder: string): boolean {
  const dotGit = join(folder, ".git");
  const target = /^gitdir: (.*)/.exec(textIfPresent(dotGit) ?? "")?.[1];
  return isGitDirectory(target === undefined ? dotGit : resolve(folder, target.trimEnd()));
}

/** In a linked worktree or a submodule, `.git` is a file that says where the git directory is. */
function followGitFile(path: string): string {
  const text = textIfPresent(path);
  if (text === undefined) return path;
  if (!text.startsWith("gitdir: ")) throw damaged(`${path}, which does not name a git directory`);
  return resolve(dirname(path), text.slice("gitdir: ".length).trimEnd());
}

function commonDirectoryOf(gitDirectory: string): string {
  return resolve(gitDirectory, textIfPresent(join(gitDirectory, "commondir"))?.trimEnd() ?? ".");
}

function isGitDirectory(folder: string): boolean {
  if (!existsSync(join(folder, "HEAD"))) return false;
  return ["objects", "refs"].every((name) => existsSync(join(commonDirectoryOf(folder), name)));
}

function layoutOf(start: string, path: string, holder: string | undefined): Layout {
  if (!isGitDirectory(path)) throw damaged(`${path} as a git directory`);
  const gitDirectory = realPath(path);
  const commonDirectory = commonDirectoryOf(gitDirectory);
  const settings = readSettings(gitDirectory, commonDirectory);
  const config = configOf(settings);

  function rootOf(): string | undefined {
    if (process.env.GIT_WORK_TREE) return realPath(resolve(start, process.env.GIT_WORK_TREE));
    // The shared config describes the main worktree alone.
    if (gitDirectory !== commonDirectory) return holder;
    if (isTrue(config("core.bare"))) return undefined;
    const configured = config("core.worktree");
    return configured === undefined ? holder : realPath(resolve(gitDirectory, configured));
  }

  return { root: rootOf(), gitDirectory, commonDirectory, settings };
}

function realPath(path: string): string {
  return onDisk("read", path, () => realpathSync.native(path));
}
