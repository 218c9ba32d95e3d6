import type { ClassSymbol } from "../java/model/symbols.ts";
import type { Editor } from "./editor.ts";
import { folderOf, joinPath } from "./project/layout.ts";
import { stemOf } from "./project/source-index.ts";
import { pathOf } from "./references.ts";
import { conflictProblem, topLevelRivals } from "./verify/conflicts.ts";

/** Refuses where a package already has a type of the name. Says whether the name is free. */
export function claimTopLevelName(edit: Editor, type: ClassSymbol, packageName: string, name: string): boolean {
  const path = pathOf(type);
  const rivals = path ? topLevelRivals(edit.project, path, packageName, name).filter((each) => each !== type) : [];
  for (const rival of rivals) {
    const rule = "Two types cannot have one name in one package.";
    edit.refuse(conflictProblem({ symbol: type, rival, rule }, () => undefined));
  }
  return rivals.length === 0;
}

/** Renames the file of a top-level type, if it bears the type's name. */
export function renameFileOf(edit: Editor, type: ClassSymbol, name: string): void {
  const path = pathOf(type);
  if (!path || type.nesting !== "top-level" || !claimTopLevelName(edit, type, type.packageName, name)) return;
  if (stemOf(path) === type.name && edit.reach(path) === "editable")
    edit.moveFile(path, joinPath(folderOf(path), `${name}.java`));
}
