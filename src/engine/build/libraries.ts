import { openJar } from "../../java/model/binary/jar.ts";
import { type ClassStore, libraryOf } from "../../java/model/binary/store.ts";
import { type ClassProvider, type Library, type Linker, unlessDamaged } from "../../java/model/provider.ts";
import { once, oncePerKey } from "../../java/syntax/memoize.ts";

/** A jar that a build file brought in. The user never asked for it, so what is damaged in it is merely missing. */
export function openCachedJar(path: string, release: number): Library {
  const jar = openJar(path, release);
  const store: ClassStore = {
    classFile: (name) => unlessDamaged(() => jar.classFile(name)),
    hasPackage: (name) => unlessDamaged(() => jar.hasPackage(name)) ?? false,
    findModule: (name) => unlessDamaged(() => jar.findModule(name)),
  };
  return libraryOf(path, () => store);
}

/** Libraries as one, which are not even listed until a question gets past the sources and the JDK. */
export function deferredLibraries(location: string, list: () => readonly Library[]): Library {
  function link(linker: Linker): ClassProvider {
    const providers = once(() => list().map((library) => library.link(linker)));
    // Only the platform may define the packages under `java`.
    const holding = oncePerKey((name) =>
      `${name}.`.startsWith("java.") ? [] : providers().filter((provider) => provider.hasPackage(name)),
    );
    return {
      findClass: (packageName, name) => first(holding(packageName), (each) => each.findClass(packageName, name)),
      hasPackage: (name) => holding(name).length > 0,
      findModule: (name) => first(providers(), (each) => each.findModule(name)),
    };
  }
  return { location, link };
}

function first<T>(providers: readonly ClassProvider[], ask: (provider: ClassProvider) => T | undefined): T | undefined {
  for (const provider of providers) {
    const found = ask(provider);
    if (found) return found;
  }
  return undefined;
}
