import { lastPartOf } from "../../java/model/names.ts";
import type { ClassSymbol } from "../../java/model/symbols.ts";
import { nameText, unitOf } from "../../java/syntax/index.ts";
import { removalsOf } from "../editing/lines.ts";
import type { Editor } from "../editor.ts";
import { placeOf } from "../places.ts";
import type { SourceSet } from "../project/layout.ts";
import { topLevelTypesOfFile } from "../project/parsed-files.ts";
import { pathOf } from "../references.ts";
import { holderOf } from "../verify/uses.ts";

/**
 * javac rejects a wildcard import or an `exports` of a package that has no types. Where a move takes the last one, such
 * imports go, and the directives pass to the package that it joins.
 */
export function closePackageOf(edit: Editor, type: ClassSymbol, successor: string): void {
  const { project } = edit;
  const { packageName } = type;
  const own = pathOf(type);
  const keepsTypes = (set: SourceSet): boolean =>
    !!project.indexes
      .get(set)
      ?.filesIn(packageName)
      .some((file) => topLevelTypesOfFile(file).some((name) => file.path !== own || name !== type.name));
  if (!own || type.enclosing || packageName === "" || packageName === successor) return;
  const isEmptied = !keepsTypes(project.sourceSetOf(own));
  const last = lastPartOf(packageName);
  const paths = project
    .pathsMentioning(last)
    .filter((path) =>
      isEmptied ? project.workspace.file(path).mayContain(packageName) : path.endsWith("module-info.java"),
    );
  for (const name of edit.occurrences(last, paths)) {
    const holder = holderOf(name);
    const { path, text } = unitOf(name);
    const set = project.sourceSetOf(path);
    const isDeclared = holder.kind === "ImportDeclaration" || holder.kind === "ModuleDirective";
    if (!isDeclared || holder.name.name !== name || nameText(holder.name) !== packageName) continue;
    if (holder.kind === "ImportDeclaration") {
      const isGone =
        !project.visibleFrom(set).some(keepsTypes) && !project.classPathOf(set).hasLibraryPackage(packageName);
      if (holder.onDemand && isGone) edit.removeImport(holder);
    } else if (holder.parent.kind === "ModuleDeclaration" && (holder.form === "exports" || holder.form === "opens")) {
      if (set !== project.sourceSetOf(own) || !edit.mayEdit(holder)) continue;
      const isListed = holder.parent.directives.some(
        (each) => each.form === holder.form && nameText(each.name) === successor,
      );
      const isNew = ![...project.indexes.values()].some((index) => index.hasPackage(successor));
      if (isEmptied && isNew && !isListed) {
        edit.replaceText(path, holder.name, successor);
        continue;
      }
      if (isEmptied) edit.cut(path, removalsOf(text, [holder]));
      if (isListed) continue;
      edit.warn({
        code: "leaves-exported-package",
        message: `The module ${holder.form} ${packageName}, which ${type.name} leaves, but not ${successor}.`,
        place: placeOf(holder),
        remedy: `Add \`${holder.form} ${successor};\` if code outside this repository needs it.`,
      });
    }
  }
}
