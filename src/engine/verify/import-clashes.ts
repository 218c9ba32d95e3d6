import { classOfBinding } from "../../java/resolve/index.ts";
import { type CompilationUnit, type ImportDeclaration, nameText } from "../../java/syntax/index.ts";
import type { Project } from "../project/project.ts";

/** The single imports that must go because another, or a type of the file, has their simple name (JLS 7.5.1). */
export function clashingImports(
  project: Project,
  unit: CompilationUnit,
  isChanged: (declaration: ImportDeclaration) => boolean,
): ImportDeclaration[] {
  const single = unit.imports.filter((each) => !each.onDemand && each.form !== "module");
  const isOfType = (declaration: ImportDeclaration): boolean =>
    declaration.form === "type" ||
    project.bind(declaration.name.name).symbols.some((symbol) => symbol.kind === "class");
  return single.filter((declaration) => {
    const name = declaration.name.name.text;
    const declared = unit.types.find((type) => type.name.text === name);
    const rivals = single.filter((other) => other !== declaration && other.name.name.text === name);
    if ((!declared && rivals.length === 0) || !isOfType(declaration)) return false;
    const imported = classOfBinding(project.bind(declaration.name.name));
    if (declared) return imported?.declaration !== declared.body;
    return (
      isChanged(declaration) &&
      rivals.some((other) => {
        const isRepeat = other.form === declaration.form && nameText(other.name) === nameText(declaration.name);
        const isOther =
          isOfType(other) && classOfBinding(project.bind(other.name.name))?.binaryName !== imported?.binaryName;
        // An import that the file already had twice stays twice.
        return isChanged(other) ? isOther && other.start < declaration.start : isOther || isRepeat;
      })
    );
  });
}
