import { missingClass } from "./missing-class.ts";
import type { ClassProvider, Library, Linker, ModuleDescriptor } from "./provider.ts";
import { type ClassSymbol, OBJECT, qualify } from "./symbols.ts";
import { type ClassType, classType } from "./types.ts";

/** The classes that one compilation sees. Sources win over libraries, and an earlier one over a later one. */
export class ClassPath implements ClassProvider, Linker {
  readonly #sources: readonly ClassProvider[];
  readonly #providers: readonly ClassProvider[];
  readonly #libraries: readonly ClassProvider[];
  readonly #declared: readonly ClassProvider[];
  readonly #classes = new Map<string, ClassSymbol | undefined>();
  readonly #packages = new Map<string, boolean>();
  readonly #types = new Map<string, ClassType>();

  /** `fallbacks` are sources that the build is not known to put on the class path: they answer last. */
  constructor(
    sources: readonly ClassProvider[],
    libraries: readonly Library[],
    fallbacks: readonly ClassProvider[] = [],
  ) {
    this.#sources = [...sources, ...fallbacks];
    this.#libraries = libraries.map((library) => library.link(this));
    this.#declared = [...sources, ...this.#libraries];
    this.#providers = [...this.#declared, ...fallbacks];
  }

  findClass(packageName: string, name: string): ClassSymbol | undefined {
    const key = qualify(packageName, name);
    if (this.#classes.has(key)) return this.#classes.get(key);
    const found = this.#first((provider) => provider.findClass(packageName, name));
    this.#classes.set(key, found);
    return found;
  }

  /** As `findClass`, but a fallback does not answer. */
  findDeclared(packageName: string, name: string): ClassSymbol | undefined {
    const found = this.findClass(packageName, name);
    if (!found || this.#declared.length === this.#providers.length) return found;
    return this.#declared.some((provider) => provider.findClass(packageName, name)) ? found : undefined;
  }

  hasPackage(packageName: string): boolean {
    const known = this.#packages.get(packageName) ?? this.#providers.some((each) => each.hasPackage(packageName));
    this.#packages.set(packageName, known);
    return known;
  }

  hasLibraryPackage(packageName: string): boolean {
    return this.#libraries.some((each) => each.hasPackage(packageName));
  }

  findModule(name: string): ModuleDescriptor | undefined {
    return this.#first((provider) => provider.findModule(name));
  }

  topLevel(packageName: string, name: string): ClassSymbol {
    const found = this.findClass(packageName, name);
    if (found) return found;
    const isUnbuilt = this.#sources.some((source) => source.hasPackage(packageName));
    return missingClass(packageName, name, isUnbuilt);
  }

  member(owner: ClassSymbol, name: string): ClassSymbol {
    return owner.memberType(name) ?? missingClass(owner, name);
  }

  /** The raw type of a top-level class that the language itself refers to, such as `java.lang.String`. */
  type(qualifiedName: string): ClassType {
    let type = this.#types.get(qualifiedName);
    if (!type) {
      const dot = qualifiedName.lastIndexOf(".");
      type = classType(this.topLevel(qualifiedName.slice(0, dot), qualifiedName.slice(dot + 1)));
      this.#types.set(qualifiedName, type);
    }
    return type;
  }

  get object(): ClassType {
    return this.type(OBJECT);
  }

  #first<Found>(ask: (provider: ClassProvider) => Found | undefined): Found | undefined {
    for (const provider of this.#providers) {
      const found = ask(provider);
      if (found) return found;
    }
    return undefined;
  }
}
