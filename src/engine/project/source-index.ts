import type { SourceFiles } from "../../java/model/source/source-provider.ts";
import { type CompilationUnit, JavaSyntaxError, type ModuleDeclaration } from "../../java/syntax/index.ts";
import type { TextFile } from "../files/index.ts";
import { orSyntaxError, topLevelTypesOfFile, unitOfFile } from "./parsed-files.ts";

export const stemOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1).replace(/\.java$/, "");

interface PackageFiles {
  readonly files: TextFile[];
  byStem?: ReadonlyMap<string, TextFile>;
  byType?: Map<string, TextFile | undefined>;
}

/** Finds the file of a top-level type among those of one source set, without parsing the others. */
export class SourceIndex implements SourceFiles {
  #packages = new Map<string, PackageFiles>();

  /** A copy in which some packages have other files. The rest is shared. */
  with(changed: ReadonlyMap<string, TextFile[]>): SourceIndex {
    const copy = new SourceIndex();
    copy.#packages = new Map(this.#packages);
    for (const [packageName, files] of changed) {
      if (files.length > 0) copy.#packages.set(packageName, { files });
      else copy.#packages.delete(packageName);
    }
    return copy;
  }

  add(packageName: string, file: TextFile): void {
    const known = this.#packages.get(packageName);
    if (known) known.files.push(file);
    else this.#packages.set(packageName, { files: [file] });
  }

  packageNames(): Iterable<string> {
    return this.#packages.keys();
  }

  filesIn(packageName: string): readonly TextFile[] {
    return this.#packages.get(packageName)?.files ?? [];
  }

  hasPackage(packageName: string): boolean {
    return this.#packages.has(packageName);
  }

  declaring(packageName: string, name: string): CompilationUnit | undefined {
    const known = this.#packages.get(packageName);
    if (!known) return undefined;
    // Tracked files come last, so that they win over stale generated copies.
    known.byStem ??= new Map(known.files.map((file) => [stemOf(file.path), file]));
    const named = known.byStem.get(name);
    const unit = named && unitOfFile(named);
    if (unit?.types.some((type) => type.name.text === name)) return unit;
    const declares = (each: TextFile): boolean => each.mayMention(name) && topLevelTypesOfFile(each).includes(name);
    known.byType ??= new Map();
    if (!known.byType.has(name)) known.byType.set(name, known.files.findLast(declares));
    const file = known.byType.get(name);
    return file && unitOfFile(file);
  }

  moduleDeclarations(): readonly ModuleDeclaration[] {
    return this.filesIn("").flatMap((file) => {
      const unit = stemOf(file.path) === "module-info" ? orSyntaxError(() => unitOfFile(file)) : undefined;
      return unit && !(unit instanceof JavaSyntaxError) && unit.module ? [unit.module] : [];
    });
  }
}
