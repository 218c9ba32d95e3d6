import { type CompilationUnit, JavaSyntaxError, type ModuleDeclaration, nameText } from "../../syntax/index.ts";
import { missingClass } from "../missing-class.ts";
import type { ClassProvider, ModuleDescriptor } from "../provider.ts";
import type { ClassSymbol } from "../symbols.ts";
import type { SourceEnvironment } from "./environment.ts";

/** Java files that are compiled together. */
export interface SourceFiles {
  hasPackage(packageName: string): boolean;
  /** The file that declares the top-level type. */
  declaring(packageName: string, name: string): CompilationUnit | undefined;
  moduleDeclarations(): readonly ModuleDeclaration[];
}

export function sourceProvider(
  files: SourceFiles,
  environmentOf: (unit: CompilationUnit) => SourceEnvironment,
): ClassProvider {
  return {
    findClass(packageName: string, name: string): ClassSymbol | undefined {
      try {
        const unit = files.declaring(packageName, name);
        const declaration = unit?.types.find((type) => type.name.text === name);
        return unit && declaration && environmentOf(unit).classOf(declaration.body);
      } catch (error) {
        // A file that does not parse still takes the name.
        if (error instanceof JavaSyntaxError) return missingClass(packageName, name, true);
        throw error;
      }
    },
    hasPackage: (packageName) => files.hasPackage(packageName),
    findModule(name: string): ModuleDescriptor | undefined {
      const declaration = files.moduleDeclarations().find((each) => nameText(each.name) === name);
      return declaration && moduleDescriptor(declaration);
    },
  };
}

function moduleDescriptor({ name, directives }: ModuleDeclaration): ModuleDescriptor {
  const exported = directives.filter((directive) => directive.form === "exports");
  return {
    name: nameText(name),
    exports: new Map(exported.map((directive) => [nameText(directive.name), directive.targets.map(nameText)])),
    requires: directives
      .filter((directive) => directive.form === "requires")
      .map((directive) => ({
        name: nameText(directive.name),
        transitive: directive.modifiers.some((modifier) => modifier.keyword === "transitive"),
      })),
  };
}
