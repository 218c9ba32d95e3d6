import { describeSymbol } from "../../java/model/describe.ts";
import { ancestry, isSubclass } from "../../java/model/hierarchy.ts";
import { lastPartOf } from "../../java/model/names.ts";
import { dotted } from "../../java/model/selector.ts";
import { type ClassSymbol, Flag, has, isSameClass, qualify } from "../../java/model/symbols.ts";
import { classOfBinding, isCapitalized } from "../../java/resolve/index.ts";
import { type Identifier, type ImportDeclaration, type Node, nameText, unitOf } from "../../java/syntax/index.ts";
import { isSimpleName } from "../editing/imports.ts";
import type { Editor } from "../editor.ts";
import { followInText } from "../follow-text.ts";
import { placeOf } from "../places.ts";
import type { Project } from "../project/project.ts";
import { holderOf } from "../verify/uses.ts";
import { followImports, watchNewcomers } from "./imports.ts";
import { watchQualifier } from "./watch.ts";

/** The class of a qualified name as a file would see it. Where none is found, capitals tell where its package ends. */
export function classNamed(project: Project, at: Node, qualifiedName: string): ClassSymbol {
  const { classPath } = project.contextOf(at);
  const parts = qualifiedName.split(".");
  const packageBefore = (index: number): string => parts.slice(0, index).join(".");
  const found = parts.findIndex((part, index) => classPath.findClass(packageBefore(index), part));
  const index = [found, parts.findIndex(isCapitalized), parts.length - 1].find((each) => each >= 0) ?? 0;
  const top = classPath.topLevel(packageBefore(index), parts[index] ?? "");
  return parts.slice(index + 1).reduce((owner, name) => classPath.member(owner, name), top);
}

/** A simple name that nothing known declares means the type if the file has the type's package or outer type in scope. */
export function means(project: Project, name: Identifier, qualifiedName: string): boolean {
  const binding = project.bind(name);
  const type = binding.status === "ambiguous" ? undefined : classOfBinding(binding);
  const isUnplaced =
    type?.origin === "missing" &&
    isSimpleName(name) &&
    !binding.via?.some((each) => !each.onDemand && each.form !== "module");
  if (!isUnplaced) return type?.qualifiedName === qualifiedName;
  const around = project
    .contextOf(name)
    .enclosingClasses(name)
    .flatMap((each) => ancestry(each).classes);
  const containers = [
    project.packageOf(unitOf(name).path),
    ...(binding.via ?? []).map((each) => nameText(each.name)),
    ...around.map((each) => each.qualifiedName),
  ];
  return containers.some((container) => qualify(container, name.text) === qualifiedName);
}

/** Makes every reference to one type mean another. Neither has to be found. */
export function replaceTypeUses(
  edit: Editor,
  written: { readonly from: string; readonly to: string },
  { text, onlyMissing = false }: { readonly text: boolean; readonly onlyMissing?: boolean },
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
    .filter(
      (name) =>
        means(project, name, from) && isOutside(name) && !(onlyMissing && project.bind(name).status === "resolved"),
    );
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

export function watchMembersOf(edit: Editor, declaration: ImportDeclaration, from: string, type: ClassSymbol): void {
  const { classes } = ancestry(type);
  watchNewcomers(edit, declaration, from, (name) =>
    classes.some((each) => each.field(name) || each.memberType(name) || each.methodsNamed(name).length > 0),
  );
}

/** An overload for the old type and one for the new would be one method twice. */
export function watchOverloads(edit: Editor, name: Identifier): void {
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
