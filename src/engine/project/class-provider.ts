import { type ClassFile, readClassFile } from "../../java/model/binary/class-file.ts";
import { type ClassStore, libraryOf } from "../../java/model/binary/store.ts";
import { DamagedLibraryError, type Library } from "../../java/model/provider.ts";

/** Compiled classes from a place of your own. It is asked after the sources, the JDK and `classpath`. */
export interface ClassProvider {
  /** What messages call it. */
  readonly name: string;
  /** Whether it has a class directly in the package, such as `shop.tax`. */
  hasPackage(packageName: string): boolean;
  /** The bytes of the class with a binary name such as `shop.Cart$Line`, or `undefined` if it has none. */
  classFile(binaryName: string): Uint8Array | undefined;
}

export function libraryFrom(provider: ClassProvider): Library {
  const store: ClassStore = {
    classFile(name: string): ClassFile | undefined {
      const bytes = provider.classFile(name.replaceAll("/", "."));
      if (bytes === undefined || bytes === null) return undefined;
      if (!(bytes instanceof Uint8Array))
        throw new DamagedLibraryError(provider.name, `${name}.class was not given as a Uint8Array`);
      return readClassFile(Buffer.from(bytes), name, provider.name);
    },
    hasPackage: (name) => provider.hasPackage(name.replaceAll("/", ".")),
    findModule: () => undefined,
  };
  return libraryOf(provider.name, () => store);
}
