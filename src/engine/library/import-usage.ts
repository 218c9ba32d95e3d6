import {
  type CompilationUnit,
  docCommentsOf,
  type Identifier,
  type ImportDeclaration,
  isInDocComment,
  someIdentifierNamed,
} from "../../java/syntax/index.ts";
import { identifiersIn, importedName, isSimpleName } from "../editing/imports.ts";
import type { Project } from "../project/project.ts";

export function isImportUnused(project: Project, declaration: ImportDeclaration): boolean {
  const unit = declaration.getCompilationUnit();
  if (mayGiveLombokKeyword(unit, declaration)) return false;
  if (isWide(declaration)) {
    const isCovered = (name: Identifier): boolean => isUse(name) && mayCover(project, declaration, name);
    return (
      !unit.getDescendants("Identifier").some(isCovered) &&
      !docCommentsOf(unit)
        .flatMap((each) => identifiersIn(each))
        .some(isCovered)
    );
  }
  return !someIdentifierNamed(unit, declaration.name.name.text, (name) => {
    if (!isUse(name)) return false;
    const { status, via } = project.bind(name);
    return status !== "resolved" || !!via?.includes(declaration) || isInDocComment(name);
  });
}

const isWide = ({ onDemand, form }: ImportDeclaration): boolean => onDemand || form === "module";

const isUse = (name: Identifier): boolean => isSimpleName(name) && !name.getParent("ImportDeclaration");

function mayCover(project: Project, declaration: ImportDeclaration, name: Identifier): boolean {
  const { status, symbols, via } = project.bind(name);
  if (via?.includes(declaration)) return true;
  // javadoc finds `{@link abs}` through a static import.
  if (declaration.form === "static" && isInDocComment(name) && status !== "resolved") return true;
  // A wildcard whose library is missing may shadow what a module seems to supply (JLS 6.4.1).
  const isFromModule = via?.some(({ form }) => form === "module") || name.getCompilationUnit().implicitClass;
  if (!isFromModule || !declaration.onDemand || symbols[0]?.kind !== "class") return false;
  const [owner] = project.bind(declaration.name.name).symbols;
  if (owner?.kind === "class") return owner.origin === "missing";
  return !project.contextOf(name).classPath.hasPackage(importedName(declaration).slice(0, -2));
}

/** `val` and `var` are read as keywords, so no name is bound through their import. */
function mayGiveLombokKeyword(unit: CompilationUnit, declaration: ImportDeclaration): boolean {
  const word = /^lombok\.(?:experimental\.)?(val|var|\*)$/.exec(importedName(declaration))?.[1];
  if (word === undefined) return false;
  return new RegExp(`\\b${word === "*" ? "va[lr]" : word}\\s`).test(unit.text.slice(unit.imports.at(-1)?.end));
}
