import { derivedMembers } from "../../java/model/derived.ts";
import { lastPartOf } from "../../java/model/names.ts";
import { dotted, type Selector } from "../../java/model/selector.ts";
import { type ClassSymbol, qualify } from "../../java/model/symbols.ts";
import { unitOf } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { dropIfRedundant } from "../moving/imports.ts";
import { mentionsOfPackage, respellParts } from "../moving/package-names.ts";
import { followPackageInText } from "../moving/package-text.ts";
import { replaceTypeUses } from "../moving/replace-type.ts";
import { covers, type PackageRename, packagesOf } from "../project/packages.ts";
import { typesNamed } from "../select/find.ts";
import { mayBeSameType } from "../select/follow.ts";
import type { Selection } from "../select/selection.ts";
import { holderOf } from "../verify/uses.ts";

/** Where a type has been renamed or moved, makes the names that still lead to its old place lead to the new one. */
export function catchUpWithType(edit: Editor, select: Selection, selector: Selector, text: boolean): void {
  const [type] = select.successorsOfType(selector);
  if (!type) return;
  const name = lastPartOf(dotted(selector.owner));
  // The selector may be short, and the type around it may have been renamed since.
  const readings = select
    .laterReadings(selector)
    .map(({ owner }) => dotted(owner))
    .filter((each) => `.${each}`.endsWith(`.${name}`));
  const beside = qualify(type.enclosing?.qualifiedName ?? type.packageName, name);
  const isBeside = readings.some((each) => mayBeSameType(each, beside));
  const formerNames = new Set([...(isBeside ? [beside] : []), ...readings.filter((each) => each.includes("."))]);
  for (const from of formerNames) {
    const isWhole = from === beside || !beside.endsWith(`.${from}`);
    replaceTypeUses(edit, { from, to: type.qualifiedName }, { text: text && isWhole, onlyMissing: true });
  }
  if (name !== type.name) catchUpInside(edit, type, name);
}

/** A constructor that was added under the old name, and the uses of a builder that is named after the type. */
function catchUpInside(edit: Editor, type: ClassSymbol, name: string): void {
  const declaration = type.declaration?.parent;
  if (!declaration) return;
  for (const each of type.constructors) {
    const written = each.declaration?.name;
    if (written?.text === name && edit.reach(unitOf(written).path) === "editable") edit.respell(written, type.name);
  }
  for (const member of derivedMembers(type, declaration)) {
    const former = member.nameAfter?.(name);
    if (member.kind !== "class" || former === undefined) continue;
    const names = { from: `${type.qualifiedName}.${former}`, to: member.qualifiedName };
    replaceTypeUses(edit, names, { text: false, onlyMissing: true });
  }
}

/** Likewise for the types of a package. A file that is still in the old package is for the rename itself to move. */
export function catchUpWithPackage(edit: Editor, select: Selection, rename: PackageRename, text: boolean): void {
  const { project } = edit;
  const packages = new Set(packagesOf(project));
  const isThere = (owner: string): boolean => typesNamed(project, owner).length > 0;
  const hasMoved = (packageName: string): boolean =>
    covers(rename, packageName) &&
    select.finalReadings({ owner: packageName }).some(({ owner }) => packages.has(owner));
  const hasLeft = (packageName: string, name: string): boolean => {
    const owner = `${packageName}.${name}`;
    return (
      hasMoved(packageName) && !isThere(owner) && select.finalReadings({ owner }).some((each) => isThere(each.owner))
    );
  };
  for (const { parts, packageName, type, typeName } of mentionsOfPackage(edit, rename.from)) {
    const [first] = parts;
    if (!first) continue;
    const holder = holderOf(first);
    const isGone = type
      ? type.origin === "missing" && hasLeft(packageName, type.name)
      : holder.kind !== "ModuleDirective" &&
        hasMoved(packageName) &&
        !project.contextOf(first).classPath.hasPackage(packageName);
    if (!isGone) continue;
    respellParts(edit, parts, rename.to);
    const renamed = rename.to + packageName.slice(rename.from.length);
    if (typeName) edit.keep(typeName, project.contextOf(first).classPath.topLevel(renamed, typeName.text));
    if (holder.kind === "ImportDeclaration")
      dropIfRedundant(edit, holder, rename, project.packageOf(unitOf(holder).path));
  }
  if (text) followPackageInText(edit, rename, hasLeft, [], () => true);
}
