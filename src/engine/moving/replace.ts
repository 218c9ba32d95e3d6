import { describeSymbol } from "../../java/model/describe.ts";
import { ancestry, isSubclass } from "../../java/model/hierarchy.ts";
import { UNKNOWN_PACKAGE } from "../../java/model/missing-class.ts";
import { dotted } from "../../java/model/selector.ts";
import { type ClassSymbol, Flag, has, isSameClass } from "../../java/model/symbols.ts";
import { classOfBinding, isCapitalized } from "../../java/resolve/index.ts";
import { type Identifier, type ImportDeclaration, type Node, nameText, unitOf } from "../../java/syntax/index.ts";
import { identifiersIn, isSimpleName } from "../editing/imports.ts";
import type { Editor } from "../editor.ts";
import { followInText } from "../follow-text.ts";
import { placeOf } from "../places.ts";
import { covers, isWithin, type PackageRename } from "../project/packages.ts";
import type { Project } from "../project/project.ts";
import { holderOf } from "../verify/uses.ts";
import { dropIfRedundant, followImports, watchNewcomers } from "./imports.ts";
import { mentionsOfPackage, respellParts } from "./package-names.ts";
import { followPackageInText } from "./package-text.ts";
import { watchQualifier } from "./watch.ts";

/** The class of a qualified name as a file would see it. Where none is found, capitals tell where its package ends. */
function classNamed(project: Project, at: Node, qualifiedName: string): ClassSymbol {
  const { classPath } = project.contextOf(at);
  const parts = qualifiedName.split(".");
  const packageBefore = (index: number): string => parts.slice(0, index).join(".");
  const found = parts.findIndex((part, index) => classPath.findClass(packageBefore(index), part));
  const index = [found, parts.findIndex(isCapitalized), parts.length - 1].find((each) => each >= 0) ?? 0;
  const top = classPath.topLevel(packageBefore(index), parts[index] ?? "");
  return parts.slice(index + 1).reduce((owner, name) => classPath.member(owner, name), top);
}

/** A simple name that nothing known declares means the type if the file has the type's package in scope. */
function means(project: Project, name: Identifier, qualifiedName: string): boolean {
  const binding = project.bind(name);
  const type = binding.status === "ambiguous" ? undefined : classOfBinding(binding);
  if (type?.packageName !== UNKNOWN_PACKAGE || type.enclosing) return type?.qualifiedName === qualifiedName;
  const containers = [project.packageOf(unitOf(name).path), ...(binding.via ?? []).map((each) => nameText(each.name))];
  return containers.some((container) => `${container}.${name.text}` === qualifiedName);
}

const lastPartOf = (name: string): string => name.slice(name.lastIndexOf(".") + 1);

/** Makes every reference to one type mean another. Neither has to be found. */
export function replaceTypeUses(
  edit: Editor,
  written: { readonly from: string; readonly to: string },
  text: boolean,
): void {
  const { project } = edit;
  const [from, to] = [dotted(written.from), dotted(written.to)];
  if (from === to) return;
  const isOutside = (name: Identifier): boolean => {
    const declaration = classOfBinding(project.bind(name))?.declaration?.parent;
    return (
      !declaration ||
      unitOf(declaration) !== unitOf(name) ||
      name.end <= declaration.start ||
      name.start >= declaration.end
    );
  };
  const uses = edit
    .occurrences(lastPartOf(from))
    .filter((name) => means(project, name, from) && isOutside(name) && edit.reach(unitOf(name).path) === "editable");
  const paths = [...new Set(uses.map((name) => unitOf(name).path))];
  for (const name of edit.occurrences(lastPartOf(to), paths)) {
    if (means(project, name, to)) edit.keep(name, classNamed(project, name, to));
    else edit.keep(name);
  }
  for (const name of uses) {
    const type = classNamed(project, name, to);
    const holder = holderOf(name);
    // The new type may extend the old one, and cannot come to extend itself.
    const isHeir = holder.kind === "TypeDeclaration" && !holder.permits.some((each) => each.name === name);
    if (isHeir && isSubclass(type, project.contextOf(holder).classOf(holder.body))) {
      edit.keep(name);
      continue;
    }
    if (holder.kind === "ImportDeclaration" && holder.onDemand) watchMembersOf(edit, holder, from, type);
    watchOverloads(edit, name);
    watchQualifier(edit, name);
    edit.respell(name, type.name, type);
    const home = { packageName: type.packageName, owner: type.enclosing?.qualifiedName };
    followImports(edit, [name], (symbol) => symbol.kind === "class", home);
  }
  const [first] = uses;
  if (first) warnOfLostMembers(edit, classNamed(project, first, from), classNamed(project, first, to), paths);
  if (!text) return;
  const [binaryFrom = from, binaryTo = to] = [from, to].map(binaryNameOf);
  const continuesWith = (rest: string): boolean => isCapitalized(rest) || /^\d/.test(rest);
  followInText(edit, [
    { from: binaryFrom, to: binaryTo, continuesWith },
    { from, to, continuesWith },
  ]);
}

function watchMembersOf(edit: Editor, declaration: ImportDeclaration, from: string, type: ClassSymbol): void {
  const { classes } = ancestry(type);
  watchNewcomers(edit, declaration, from, (name) =>
    classes.some((each) => each.field(name) || each.memberType(name) || each.methodsNamed(name).length > 0),
  );
}

/** An overload for the old type and one for the new would be one method twice. */
function watchOverloads(edit: Editor, name: Identifier): void {
  let holder = holderOf(name);
  while (holder.kind === "ArrayType") holder = holder.parent;
  const method = holder.kind === "Parameter" ? holder.parent : undefined;
  if (method?.kind !== "MethodDeclaration" || method.parent.kind !== "ClassBody") return;
  const isOverload = (each: Node): boolean =>
    each !== method && each.kind === "MethodDeclaration" && each.name.text === method.name.text;
  if (method.parent.members.some(isOverload)) edit.touch(method.name);
}

function binaryNameOf(qualifiedName: string): string {
  const parts = qualifiedName.split(".");
  const top = parts.findIndex(isCapitalized);
  return top < 0 ? qualifiedName : [...parts.slice(0, top), parts.slice(top).join("$")].join(".");
}

/** Where both types are known, it can be told which uses the new one will not satisfy. */
function warnOfLostMembers(edit: Editor, from: ClassSymbol, to: ClassSymbol, paths: readonly string[]): void {
  const namesIn = (type: ClassSymbol): string[] =>
    ancestry(type).classes.flatMap((each) =>
      [...each.fields, ...each.methods, ...each.memberTypes].flatMap((member) =>
        has(member, Flag.private) ? [] : [member.name],
      ),
    );
  if (ancestry(to).missing.length > 0) return;
  const kept = new Set(namesIn(to));
  for (const lost of new Set(namesIn(from).filter((name) => !kept.has(name)))) {
    for (const name of edit.occurrences(
      lost,
      paths.filter((path) => edit.project.mentions(path, lost)),
    )) {
      const [symbol] = edit.project.bind(name).symbols;
      const owner =
        symbol?.kind === "class" ? symbol.enclosing : symbol && "owner" in symbol ? symbol.owner : undefined;
      if (!owner || !isSameClass(owner, from)) continue;
      edit.warn({
        code: "missing-member",
        message: `${describeSymbol(to)} has no member named ${lost}.`,
        place: placeOf(name),
        remedy: "Change this use by hand, or with another entry.",
      });
    }
  }
}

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
