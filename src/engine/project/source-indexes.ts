import { isJava } from "../file-kinds.ts";
import type { TextFile, Workspace } from "../files/index.ts";
import { folderOf, type Layout, type SourceSet, sourceRootOf } from "./layout.ts";
import { packageOfFile } from "./parsed-files.ts";
import { SourceIndex } from "./source-index.ts";

/** Each source set that has a Java file. */
export type SourceIndexes = ReadonlyMap<SourceSet, SourceIndex>;

export function sourceSetOfFile(layout: Layout, file: TextFile): SourceSet {
  return layout.sourceSetOf(file.path, sourceRootOf(file.path, packageOfFile(file)) ?? folderOf(file.path));
}

export function indexSources(workspace: Workspace, layout: Layout, files: readonly TextFile[]): SourceIndexes {
  const indexes = new Map<SourceSet, SourceIndex>();
  let last: { readonly folder: string; readonly packageName: string; readonly index: SourceIndex } | undefined;
  for (const file of generatedFirst(workspace, files)) {
    const [folder, packageName] = [folderOf(file.path), packageOfFile(file)];
    if (last?.folder !== folder || last.packageName !== packageName) {
      const set = sourceSetOfFile(layout, file);
      last = { folder, packageName, index: indexes.get(set) ?? new SourceIndex() };
      indexes.set(set, last.index);
    }
    last.index.add(packageName, file);
  }
  return indexes;
}

/** The indexes after the workspace's last change, from those before it. None where a source set comes or goes. */
export function updatedIndexes(workspace: Workspace, layout: Layout, before: SourceIndexes): SourceIndexes | undefined {
  const { gone, made } = workspace.lastChange;
  const isGone = new Set(gone);
  const changed = new Map<SourceSet, Map<string, TextFile[]>>();
  for (const file of [...gone, ...made].filter(({ path }) => isJava(path))) {
    const [set, packageName] = [sourceSetOfFile(layout, file), packageOfFile(file)];
    const index = before.get(set);
    if (!index) return undefined;
    const packages = changed.get(set) ?? new Map<string, TextFile[]>();
    const files = packages.get(packageName) ?? index.filesIn(packageName).filter((each) => !isGone.has(each));
    if (!isGone.has(file)) files.push(file);
    changed.set(set, packages.set(packageName, files));
  }
  const indexes = new Map(before);
  for (const [set, packages] of changed) {
    const byPath = (a: TextFile, b: TextFile): number => (a.path < b.path ? -1 : 1);
    for (const [name, files] of packages) packages.set(name, generatedFirst(workspace, files.sort(byPath)));
    const index = before.get(set)?.with(packages);
    if (!index || [...index.packageNames()].length === 0) return undefined;
    indexes.set(set, index);
  }
  return indexes;
}

function generatedFirst(workspace: Workspace, files: readonly TextFile[]): TextFile[] {
  const generated = new Set(files.filter(({ path }) => workspace.isGenerated(path)));
  return [...generated, ...files.filter((file) => !generated.has(file))];
}
