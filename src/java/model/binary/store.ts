import { oncePerKey } from "../../syntax/memoize.ts";
import type { ClassProvider, Library, Linker, ModuleDescriptor } from "../provider.ts";
import { type ClassFile, isSynthetic } from "./class-file.ts";
import { BinaryClass } from "./class-symbol.ts";

/** Somewhere that class files are kept. Names are internal ones: `java/util`, `java/util/Map$Entry`. */
export interface ClassStore {
  classFile(name: string): ClassFile | undefined;
  hasPackage(name: string): boolean;
  findModule(name: string): ModuleDescriptor | undefined;
}

/** `java/util/List` is `List` in `java/util`. */
export function splitName(path: string): { readonly folder: string; readonly base: string } {
  const slash = path.lastIndexOf("/");
  return { folder: path.slice(0, Math.max(0, slash)), base: path.slice(slash + 1) };
}

export function joinName(folder: string, base: string): string {
  return folder === "" || base === "" ? folder + base : `${folder}/${base}`;
}

/** Whether a file of that name can hold a class. No identifier has the hyphen of `package-info.class`. */
export function isClassFileName(base: string): boolean {
  return base.endsWith(".class") && !base.includes("-");
}

/** Asks each store in turn, so that a later one stays closed while earlier ones answer. */
export function firstOf(stores: readonly ClassStore[]): ClassStore {
  function first<T>(ask: (store: ClassStore) => T | undefined): T | undefined {
    for (const store of stores) {
      const answer = ask(store);
      if (answer) return answer;
    }
    return undefined;
  }
  return {
    classFile: (name) => first((store) => store.classFile(name)),
    hasPackage: (name) => stores.some((store) => store.hasPackage(name)),
    findModule: (name) => first((store) => store.findModule(name)),
  };
}

/** The class files are read once; each link puts its own symbols over them. */
export function libraryOf(location: string, open: () => ClassStore): Library {
  const classFile = oncePerKey((name) => open().classFile(name));
  const hasPackage = oncePerKey((name) => open().hasPackage(name.replaceAll(".", "/")));
  const findModule = oncePerKey((name) => open().findModule(name));

  function link(linker: Linker): ClassProvider {
    const classesOf = oncePerKey((packageName) =>
      oncePerKey((name) => {
        const file = classFile(joinName(packageName.replaceAll(".", "/"), name));
        if (!file || file.nested.has(file.name) || isSynthetic(file)) return undefined;
        return new BinaryClass(file, { linker, classFile }, name);
      }),
    );
    return {
      findClass: (packageName, name) => (name.includes("-") ? undefined : classesOf(packageName)(name)),
      hasPackage,
      findModule,
    };
  }
  return { location, link };
}
