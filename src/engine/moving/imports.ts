import { type ClassSymbol, Flag, has, type JavaSymbol } from "../../java/model/symbols.ts";
import { classOfBinding } from "../../java/resolve/index.ts";
import {
  type CompilationUnit,
  type Identifier,
  type ImportDeclaration,
  identifiersNamed,
  nameText,
  type QualifiedName,
  unitOf,
} from "../../java/syntax/index.ts";
import { identifiersIn, importedName, isSimpleName } from "../editing/imports.ts";
import type { Editor } from "../editor.ts";
import { isWithin } from "../project/packages.ts";
import type { Project } from "../project/project.ts";
import { holderOf, isMemberImport } from "../verify/uses.ts";

/** What a moved symbol's qualified name starts with afterwards. */
export interface Home {
  readonly packageName: string;
  /** The qualified name of the type around it; none for a top-level type. */
  readonly owner: string | undefined;
}

/**
 * Sees to the imports of moved symbols that a new qualifier would not mend: a static import that also brings in members
 * which stay, or that can no longer be static, and an import from the file's own package.
 */
export function followImports(
  edit: Editor,
  occurrences: readonly Identifier[],
  isMoved: (symbol: JavaSymbol) => boolean,
  home: Home,
): void {
  const { project } = edit;
  for (const name of occurrences) {
    const declaration = holderOf(name);
    if (declaration.kind !== "ImportDeclaration" || declaration.onDemand || declaration.name.name !== name) continue;
    const { symbols } = project.bind(name);
    const { qualifier } = declaration.name;
    if (!qualifier || !symbols.some(isMoved)) continue;
    const unit = unitOf(name);
    const isImplied = !home.owner && ["java.lang", project.packageOf(unit.path)].includes(home.packageName);
    const uses = identifiersNamed(unit, name.text)
      .map((each) => (isSimpleName(each) ? project.bind(each) : undefined))
      .filter((binding) => binding?.via?.includes(declaration));
    const moving = uses.filter((binding) => binding?.symbols.some(isMoved));
    const isFreed = symbols.every(isMoved) || (moving.length > 0 && moving.length === uses.length);
    const prefix = home.owner ?? home.packageName;
    if (isImplied || home.packageName === "") {
      if (isFreed) edit.removeImport(declaration);
    } else if (!isMemberImport(name) || !edit.mayEdit(name)) continue;
    else if (isFreed) {
      edit.replaceText(unit.path, qualifier, prefix);
      if (!home.owner) dropStatic(edit, declaration);
    } else if (moving.length > 0) edit.addImports(unit, [{ isStatic: !!home.owner, name: `${prefix}.${name.text}` }]);
  }
}

function dropStatic(edit: Editor, declaration: ImportDeclaration): void {
  const { path, text } = unitOf(declaration);
  const keyword = /static\s*/.exec(text.slice(declaration.start, declaration.name.start));
  const start = declaration.start + (keyword?.index ?? 0);
  if (keyword) edit.replaceText(path, { start, end: start + keyword[0].length }, "");
}

/**
 * The imports that moved code uses and that are as good in another file. For the others, verification finds a
 * spelling, and sees to its access.
 */
export function portableImports(
  project: Project,
  names: readonly Identifier[],
  isMoved: (symbol: JavaSymbol) => boolean,
): ImportDeclaration[] {
  const isPortable = (part: QualifiedName | undefined): boolean =>
    !part ||
    (project
      .bind(part.name)
      .symbols.every((each) => !isMoved(each) && (each.kind !== "class" || has(each, Flag.public))) &&
      isPortable(part.qualifier));
  const used = new Set(names.filter(isSimpleName).flatMap((name) => project.bind(name).via ?? []));
  return [...used].filter((each) => isPortable(each.name)).sort((a, b) => a.start - b.start);
}

/** Whether the import names the package's own top-level types, which a file in it needs no import for. */
export function isFromPackage(project: Project, declaration: ImportDeclaration, packageName: string): boolean {
  const container = declaration.onDemand ? declaration.name : declaration.name.qualifier;
  const isPackage = container && !classOfBinding(project.bind(container.name));
  return declaration.form === "type" && !!isPackage && nameText(container) === packageName;
}

/**
 * Drops an import whose package is respelt from `from` to `to`, where the file has the resulting import already, or
 * where it comes to be of the file's own package. That will be `ownPackage`.
 */
export function dropIfRedundant(
  edit: Editor,
  declaration: ImportDeclaration,
  { from, to }: { readonly from: string; readonly to: string },
  ownPackage: string,
): void {
  const spelt = to + importedName(declaration).slice(from.length);
  const isRepeat = unitOf(declaration).imports.some(
    (each) => each.form === declaration.form && importedName(each) === spelt && !isWithin(spelt, from),
  );
  const isOwn =
    declaration.form === "type" &&
    spelt.slice(0, spelt.lastIndexOf(".")) === ownPackage &&
    !isFromPackage(edit.project, declaration, edit.project.packageOf(unitOf(declaration).path));
  if (isRepeat || isOwn) edit.removeImport(declaration);
}

/** A wildcard import that is no longer of `from` brings in new names, which may clash with those of other wildcards. */
export function watchNewcomers(
  edit: Editor,
  declaration: ImportDeclaration,
  from: string,
  supplies: (name: string) => boolean,
): void {
  for (const name of identifiersIn(unitOf(declaration))) {
    if (!isSimpleName(name) || !supplies(name.text)) continue;
    const binding = edit.project.bind(name);
    const isOnDemand = binding.via?.length
      ? binding.via.every((each) => (each.onDemand || each.form === "module") && !isWithin(nameText(each.name), from))
      : classOfBinding(binding)?.packageName === "java.lang";
    if (binding.status === "resolved" && isOnDemand && !binding.via?.includes(declaration)) edit.keep(name);
  }
}

/** Gives an existing file the static and wildcard imports of code that joins it. Single types are left to verification. */
export function shareImports(edit: Editor, imports: readonly ImportDeclaration[], target: CompilationUnit): void {
  const { project } = edit;
  const present = new Set(target.imports.map(importedName));
  for (const declaration of imports) {
    const { form, onDemand, name } = declaration;
    if (form === "module" || present.has(importedName(declaration))) continue;
    if ((form === "type" && !onDemand) || isFromPackage(project, declaration, project.packageOf(target.path))) continue;
    const rivals = onDemand ? identifiersIn(target).filter(isSimpleName) : identifiersNamed(target, name.name.text);
    if (!onDemand && rivals.length > 0 && project.bind(name.name).status === "resolved") continue;
    for (const rival of rivals) edit.keep(rival);
    edit.addImports(target, [{ isStatic: form === "static", name: importedName(declaration) }]);
  }
}

export const homeIn = (type: ClassSymbol): Home => ({ packageName: type.packageName, owner: type.qualifiedName });
