import { describeWithKind } from "../java/model/describe.ts";
import type { ClassSymbol } from "../java/model/symbols.ts";
import type { Editor } from "./editor.ts";
import { placeOfSymbol } from "./places.ts";
import { folderOf, joinPath } from "./project/layout.ts";
import { isWithin, packagesOf } from "./project/packages.ts";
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
  const qualified = `${packageName}.${name}`;
  const isPackage = packagesOf(edit.project).some((each) => isWithin(each, qualified));
  if (isPackage) refuseNamesake(edit, qualified, type);
  return rivals.length === 0 && !isPackage;
}

/** Refuses a package that Java does not allow to exist. The types in the `leaving` files are not in its way. */
export function claimPackageName(edit: Editor, packageName: string, leaving: ReadonlySet<string>): void {
  const { project } = edit;
  if (isWithin(packageName, "java") && !packagesOf(project).some((each) => isWithin(each, "java"))) {
    edit.refuse({
      code: "cannot-move",
      message: `Nothing can move to ${packageName}: only the platform may have classes in the java packages.`,
      remedy: "Choose another package.",
    });
  }
  const parts = packageName.split(".");
  for (const [index, name] of parts.entries()) {
    const types = index > 0 ? project.topLevelTypes(parts.slice(0, index).join("."), name) : [];
    for (const type of types) if (!leaving.has(pathOf(type) ?? "")) refuseNamesake(edit, type.qualifiedName, type);
  }
}

/** JLS 7.1. */
function refuseNamesake(edit: Editor, name: string, type: ClassSymbol): void {
  edit.refuse({
    code: "duplicate-declaration",
    message: `${name} would be the name of both a package and ${describeWithKind(type)}, which Java does not allow.`,
    place: placeOfSymbol(type),
    remedy: "Choose another name, or rename the other one in an earlier entry.",
  });
}

/** Renames the file of a top-level type, if it bears the type's name. */
export function renameFileOf(edit: Editor, type: ClassSymbol, name: string): void {
  const path = pathOf(type);
  if (!path || type.nesting !== "top-level" || !claimTopLevelName(edit, type, type.packageName, name)) return;
  if (stemOf(path) === type.name && edit.reach(path) === "editable")
    edit.moveFile(path, joinPath(folderOf(path), `${name}.java`));
}
