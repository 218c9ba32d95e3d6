import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { once, oncePerKey } from "../../syntax/memoize.ts";
import { DamagedLibraryError, type ModuleDescriptor } from "../provider.ts";
import { type ClassFile, readClassFile } from "./class-file.ts";
import { Cursor, type Fail } from "./cursor.ts";
import { readModuleInfo } from "./module-info.ts";
import { type ClassStore, splitName } from "./store.ts";
import { openZip } from "./zip.ts";

/** The release of the JDK that the index is made from. */
export const INDEX_RELEASE = 25;

/**
 * The index is a zip with an entry for each module's descriptor and one for each package, which compresses far better
 * than one for each class. A package's entry is a run of stripped class files, each as a two-byte length and its name
 * in the package, then a four-byte length and its bytes.
 */
export const IndexFolder = {
  modules: "modules",
  exported: "exported",
  /** Packages that are not exported, with only the classes that exported ones mention. */
  partial: "partial",
} as const;

export function shippedIndexPath(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  // Bundled, this code lies directly in dist/.
  return join(here, basename(here) === "binary" ? "../../../.." : "..", "data/jdk-index.zip");
}

export function openShippedIndex(path: string): ClassStore {
  const fail: Fail = (reason) => {
    throw new DamagedLibraryError(path, `the JDK index ${reason}`);
  };
  const zip = once(() => openZip(path));
  const exported = once(() => new Set(zip().namesIn(IndexFolder.exported)));

  const classesIn = oncePerKey((folder) => {
    const name = folder.replaceAll("/", ".");
    const bytes = zip().read(`${exported().has(name) ? IndexFolder.exported : IndexFolder.partial}/${name}`);
    const cursor = new Cursor(bytes ?? Buffer.alloc(0), fail);
    const classes = new Map<string, Buffer>();
    while (!cursor.atEnd) classes.set(cursor.take(cursor.u2()).toString("utf8"), cursor.take(cursor.u4()));
    return classes;
  });

  return {
    classFile(name: string): ClassFile | undefined {
      const { folder, base } = splitName(name);
      const bytes = classesIn(folder).get(base);
      return bytes && readClassFile(bytes, name, path);
    },
    // To own a partial package would be to claim that its other classes do not exist.
    hasPackage: (name) => exported().has(name.replaceAll("/", ".")),
    findModule(name: string): ModuleDescriptor | undefined {
      const bytes = zip().read(`${IndexFolder.modules}/${name}`);
      return bytes && readModuleInfo(bytes, path);
    },
  };
}
