import type { Editor } from "../editor.ts";
import { isJava, isOtherLanguage } from "../file-kinds.ts";
import { folderOf, joinPath } from "../project/layout.ts";
import { covers, type PackageRename, packagesOf } from "../project/packages.ts";
import { rootOf } from "./roots.ts";

/**
 * Moves the files that lie in the folders of renamed packages, in source and resource roots, and gives their paths from
 * the root as they were. A folder that is no package, such as `doc-files`, goes with the package above it.
 */
export function moveResources(edit: Editor, rename: PackageRename, packages: ReadonlySet<string>): string[] {
  const { project } = edit;
  const [from, to] = [rename.from, rename.to].map((name) => name.replaceAll(".", "/"));
  const sourceRoots = new Set(project.javaPaths.map((path) => rootOf(project, path)));
  const isRoot = (folder: string): boolean =>
    sourceRoots.has(folder) || /(?:^|\/)(?:resources|resources-filtered|res)$/.test(folder);
  const known = new Set(packagesOf(project));
  const moved: string[] = [];
  for (const path of packages.size > 0 ? project.workspace.paths() : []) {
    if (isJava(path) || isOtherLanguage(path) || edit.reach(path) !== "editable") continue;
    const starts = [...`/${path}`.matchAll(/\//g)].map((slash) => slash.index);
    const start = starts.find((at) => path.startsWith(`${from}/`, at) && isRoot(path.slice(0, Math.max(0, at - 1))));
    if (start === undefined) continue;
    let owner = folderOf(path.slice(start)).replaceAll("/", ".");
    if (!covers({ ...rename, subpackages: true }, owner)) continue;
    while (!known.has(owner) && owner !== rename.from) owner = owner.slice(0, owner.lastIndexOf("."));
    if (known.has(owner) ? !packages.has(owner) : !rename.subpackages) continue;
    moved.push(path.slice(start));
    edit.moveFile(
      path,
      joinPath(path.slice(0, Math.max(0, start - 1)), `${to}${path.slice(start + (from?.length ?? 0))}`),
    );
  }
  return moved;
}
