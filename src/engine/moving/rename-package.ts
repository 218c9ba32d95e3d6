import { UNKNOWN_PACKAGE } from "../../java/model/missing-class.ts";
import { type ClassSymbol, Flag, has } from "../../java/model/symbols.ts";
import { classOfBinding } from "../../java/resolve/index.ts";
import { type ModuleDirective, nameText, unitOf } from "../../java/syntax/index.ts";
import { identifiersIn, isSimpleName } from "../editing/imports.ts";
import { removalsOf } from "../editing/lines.ts";
import type { Editor } from "../editor.ts";
import { placeOf } from "../places.ts";
import { joinPath, sourceRootOf } from "../project/layout.ts";
import { covers, type PackageRename, packagesOf } from "../project/packages.ts";
import { topLevelTypesOfFile } from "../project/parsed-files.ts";
import { pathOf } from "../references.ts";
import { warnOfOtherLanguages } from "../renaming/outside-uses.ts";
import { typesIn } from "../select/find.ts";
import { claimPackageName, claimTopLevelName } from "../type-files.ts";
import { holderOf } from "../verify/uses.ts";
import { dropIfRedundant, isFromPackage } from "./imports.ts";
import { mentionsOfPackage, type PackageMention, respellParts } from "./package-names.ts";
import { followPackageInText } from "./package-text.ts";
import { moveResources } from "./resources.ts";
import { watchCode, watchMembers, watchName } from "./watch.ts";

/** Renames the packages that have sources here. A library's package keeps its name, whatever it starts with. */
export function renamePackages(
  edit: Editor,
  rename: PackageRename,
  options: { readonly widen: boolean; readonly text: boolean },
): void {
  const { project } = edit;
  const renamed = (name: string): string => rename.to + name.slice(rename.from.length);
  const paths = project.javaPaths.filter((path) => covers(rename, project.packageOf(path)));
  const moving = new Set(paths.filter((path) => edit.reach(path) !== "generated"));
  const packages = new Set([...moving].map((path) => project.packageOf(path)));
  const mentions = mentionsOfPackage(edit, rename.from).filter((each) => packages.has(each.packageName));
  const staying = new Set(packagesOf(project).filter((name) => !packages.has(name)));
  const inLibrary = (path: string, name: string): boolean =>
    project.classPathOf(project.sourceSetOf(path)).hasLibraryPackage(name);
  // Only where a package gains or loses neighbours can a simple name, or access, be affected.
  const unsettled = new Set(
    [...moving].flatMap((path) => {
      const name = project.packageOf(path);
      return staying.has(renamed(name)) || inLibrary(path, name) || inLibrary(path, renamed(name)) ? [name] : [];
    }),
  );
  for (const name of packages) claimPackageName(edit, renamed(name), moving);
  const again = [...packages].find((name) => covers(rename, renamed(name)));
  if (again) {
    edit.warn({
      code: "name-swap",
      message: `${again} becomes ${renamed(again)}, which this entry renames too, so it is for one run only.`,
      remedy: "Remove the entry once the change has landed: a second run would rename again.",
    });
  }
  const packageAfter = (path: string): string =>
    moving.has(path) ? renamed(project.packageOf(path)) : project.packageOf(path);
  for (const mention of mentions)
    follow(edit, mention, {
      rename,
      packageAfter,
      renamed: renamed(mention.packageName),
      isUnsettled: unsettled.has(mention.packageName),
    });
  for (const path of moving) {
    const name = project.packageOf(path);
    const root = sourceRootOf(path, name);
    const file = path.slice(path.lastIndexOf("/") + 1);
    if (root !== undefined && edit.reach(path) === "editable")
      edit.moveFile(path, joinPath(root, ...renamed(name).split("."), file));
  }
  for (const name of unsettled) {
    const own = [...moving].filter((path) => project.packageOf(path) === name);
    watchRegrouping(edit, own, name, renamed(name), packages.has(renamed(name)));
  }
  if (unsettled.size > 0) edit.verifyAsMove(options.widen);
  if (packages.size > 0) warnOfOtherLanguages(edit, rename.from);
  const resources = moveResources(edit, rename, packages);
  if (!options.text || packages.size === 0) return;
  const declares = (packageName: string, name: string): boolean =>
    packages.has(packageName) &&
    [...project.indexes.values()].some((index) =>
      index.filesIn(packageName).some((file) => topLevelTypesOfFile(file).includes(name)),
    );
  followPackageInText(edit, rename, declares, resources);
}

interface Destination {
  readonly rename: PackageRename;
  /** The new name of the whole package that is mentioned. */
  readonly renamed: string;
  readonly isUnsettled: boolean;
  packageAfter(path: string): string;
}

function follow(
  edit: Editor,
  { parts, type, typeName }: PackageMention,
  { rename, packageAfter, renamed, isUnsettled }: Destination,
): void {
  const [first] = parts;
  if (!first) return;
  const holder = holderOf(first);
  const isLibrarys = type && (type.origin === "binary" || (type.origin === "missing" && !has(type, Flag.unbuilt)));
  if (isLibrarys || !edit.mayEdit(first)) return;
  if (holder.kind === "ModuleDirective" && !typeName && isListed(holder, renamed)) {
    dropRepeatedDirective(edit, holder);
    return;
  }
  respellParts(edit, parts, rename.to);
  if (holder.kind === "ImportDeclaration") dropIfRedundant(edit, holder, rename, packageAfter(unitOf(holder).path));
  const home = type && pathOf(type);
  // Generated code has the new package only once it is generated again.
  if (typeName && home && edit.reach(home) === "editable" && holder.kind !== "ImportDeclaration") edit.keep(typeName);
  if (holder.kind === "ImportDeclaration" && !typeName && isUnsettled) watchCode(edit, unitOf(holder));
}

function isListed({ parent, form }: ModuleDirective, packageName: string): boolean {
  const others = parent.kind === "ModuleDeclaration" ? parent.directives : [];
  return others.some((each) => each.form === form && nameText(each.name) === packageName);
}

function dropRepeatedDirective(edit: Editor, directive: ModuleDirective): void {
  const { path, text } = unitOf(directive);
  edit.cut(path, removalsOf(text, [directive]));
  if (directive.targets.length === 0 && directive.form === "exports") return;
  edit.warn({
    code: "leaves-exported-package",
    message: "This package joins one that has a directive of its own, which is the one that stays.",
    place: placeOf(directive),
    remedy: "Check that the remaining directive lists every module that it should.",
  });
}

/** For a package that joins another, or leaves a library's classes behind. `isRenamed` if the old `to` moves too. */
function watchRegrouping(edit: Editor, paths: readonly string[], from: string, to: string, isRenamed: boolean): void {
  const { project } = edit;
  const types: ClassSymbol[] = paths.flatMap((path) => typesIn(project, path)).filter((type) => !type.enclosing);
  if (!types.map((type) => claimTopLevelName(edit, type, to, type.name)).every(Boolean)) return;
  for (const unit of paths.map((path) => project.unit(path))) {
    // A neighbour that is not there is generated, or has moved already.
    for (const name of identifiersIn(unit).filter(isSimpleName)) {
      const type = classOfBinding(project.bind(name));
      const isAbsent =
        type?.origin === "missing" && [from, UNKNOWN_PACKAGE].includes(type.packageName) && !type.enclosing;
      const successor = isAbsent ? project.contextOf(unit).classPath.topLevel(to, type.name) : undefined;
      if (successor && (successor.origin === "source" || type?.packageName === from)) edit.keep(name, successor);
    }
    watchCode(edit, unit);
    for (const each of unit.imports) if (!isRenamed && isFromPackage(project, each, to)) edit.removeImport(each);
  }
  watchName(edit, types);
  watchMembers(edit, types, { files: [], packages: [from, to] });
}
