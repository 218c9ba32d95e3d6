import type { ClassSymbol } from "../../java/model/symbols.ts";
import { descendants } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { placeOf } from "../places.ts";
import { folderOf, sourceRootOf } from "../project/layout.ts";
import type { Project } from "../project/project.ts";

/** The folder in which a file's package starts, or should. */
export function rootOf(project: Project, path: string): string {
  const within = project.sourceSetOf(path).roots.find((root) => path.startsWith(`${root}/`));
  return sourceRootOf(path, project.packageOf(path)) ?? within ?? folderOf(path);
}

/** Where a file's type goes when it joins a package: its own source root, unless only another module has the package. */
export function rootFor(project: Project, path: string, packageName: string): string {
  const own = project.sourceSetOf(path);
  const sets = [...project.visibleFrom(own), ...project.indexes.keys()].filter((set) => set.isTest === own.isTest);
  const [neighbour] = sets
    .flatMap((set) => project.indexes.get(set)?.filesIn(packageName) ?? [])
    .filter((file) => !project.workspace.isGenerated(file.path));
  const isElsewhere = neighbour && !own.isTest && project.sourceSetOf(neighbour.path) !== own;
  return rootOf(project, isElsewhere ? neighbour.path : path);
}

/** `Class.getResource("menu.txt")` looks in the folder of the class's package. */
export function warnOfRelativeResources(edit: Editor, { declaration, name }: ClassSymbol): void {
  for (const node of declaration ? descendants(declaration) : []) {
    if (node.kind !== "MethodCall" || !/^getResource(?:AsStream)?$/.test(node.name.text)) continue;
    const [argument] = node.arguments;
    const [method] = edit.project.bind(node.name).symbols;
    const isOfClass = method?.kind === "method" && method.owner.binaryName === "java.lang.Class";
    if (!isOfClass || argument?.kind !== "Literal" || argument.text.startsWith('"/')) continue;
    edit.warn({
      code: "relative-resource",
      message: `This resource may be looked for in the package of ${name}, which changes.`,
      place: placeOf(argument),
      remedy: "Move the resource too, or give its path from the root.",
    });
  }
}
