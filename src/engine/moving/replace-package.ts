import { isCapitalized } from "../../java/resolve/index.ts";
import { type Identifier, type ImportDeclaration, unitOf } from "../../java/syntax/index.ts";
import { identifiersIn, isSimpleName } from "../editing/imports.ts";
import type { Editor } from "../editor.ts";
import { covers, isWithin, type PackageRename } from "../project/packages.ts";
import type { Project } from "../project/project.ts";
import { holderOf } from "../verify/uses.ts";
import { dropIfRedundant, watchNewcomers } from "./imports.ts";
import { mentionsOfPackage, respellParts } from "./package-names.ts";
import { followPackageInText } from "./package-text.ts";
import { watchMembersOf, watchOverloads } from "./replace-type.ts";

/** Which part of a package is replaced. The lists hold the qualified names of top-level types and of subpackages. */
interface PackageReplacement {
  readonly except: readonly string[];
  readonly only?: readonly string[] | undefined;
  readonly text: boolean;
}

/** Makes every reference to a package's types mean those of another. */
export function replacePackageUses(
  edit: Editor,
  rename: PackageRename,
  { except, only, text }: PackageReplacement,
): void {
  const { project } = edit;
  const isExcepted = (name: string): boolean => except.some((each) => isWithin(name, each));
  const isMeant = (packageName: string, typeName?: string): boolean => {
    const name = typeName === undefined ? packageName : `${packageName}.${typeName}`;
    const isListed = (each: string): boolean => isWithin(name, each) || (!typeName && isWithin(each, name));
    return covers(rename, packageName) && !isExcepted(name) && (only?.some(isListed) ?? true);
  };
  const replaced = (name: string): string => rename.to + name.slice(rename.from.length);
  if (rename.from === rename.to) return;
  for (const { parts, packageName, typeName, type } of mentionsOfPackage(edit, rename.from)) {
    const [first] = parts;
    if (!first || !isMeant(packageName, typeName?.text) || edit.reach(unitOf(first).path) !== "editable") continue;
    const holder = holderOf(first);
    if (holder.kind === "PackageDeclaration" || (holder.kind === "ModuleDirective" && !typeName)) continue;
    if (holder.kind === "ImportDeclaration" && !typeName) {
      const through = namesThrough(project, holder);
      const follows = through.filter((name) => isMeant(packageName, name.text));
      const needsOld = (name: Identifier): boolean =>
        follows.length === 0 || isExcepted(`${packageName}.${name.text}`) || project.bind(name).via?.length === 1;
      if (through.some((name) => !follows.includes(name) && needsOld(name))) {
        // Two wildcards clash while both libraries are there, but only a listed name is sure to be the package's.
        const names = follows.map((name) => (only?.includes(`${packageName}.${name.text}`) ? name.text : "*"));
        const successors = [...new Set(names)].map((name) => ({
          isStatic: false,
          name: `${replaced(packageName)}.${name}`,
        }));
        if (successors.length > 0) edit.addImports(unitOf(holder), successors);
        continue;
      }
    }
    respellParts(edit, parts, rename.to);
    const { classPath } = project.contextOf(first);
    const successor = type && classPath.topLevel(replaced(packageName), type.name);
    if (typeName && successor) {
      edit.touch(typeName, successor);
      watchOverloads(edit, typeName);
    }
    if (holder.kind !== "ImportDeclaration") continue;
    dropIfRedundant(edit, holder, rename, project.packageOf(unitOf(holder).path));
    if (!holder.onDemand) continue;
    if (successor) watchMembersOf(edit, holder, rename.from, successor);
    else
      watchNewcomers(
        edit,
        holder,
        rename.from,
        (name) => isCapitalized(name) && !!classPath.findClass(replaced(packageName), name),
      );
  }
  if (!text) return;
  const isType = (packageName: string, name: string): boolean =>
    !name.includes("$") &&
    isMeant(packageName, name) &&
    isCapitalized(name) &&
    (/\p{Ll}/u.test(name) || !name.includes("_"));
  followPackageInText(edit, rename, isType, [], isExcepted);
}

/** The type names that come, or may come, through a wildcard import. */
function namesThrough(project: Project, declaration: ImportDeclaration): Identifier[] {
  return identifiersIn(unitOf(declaration)).filter(
    (name) => isCapitalized(name.text) && isSimpleName(name) && project.bind(name).via?.includes(declaration),
  );
}
