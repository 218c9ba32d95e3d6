import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { once, oncePerKey } from "../../syntax/memoize.ts";
import { DamagedLibraryError, type ModuleDescriptor } from "../provider.ts";
import { type ClassFile, readClassFile } from "./class-file.ts";
import { fromDisk, openFile } from "./disk.ts";
import { MODULE_INFO, readModuleInfo } from "./module-info.ts";
import { type ClassStore, isClassFileName, splitName } from "./store.ts";
import { MAX_ENTRY_SIZE } from "./zip.ts";

/** Names are looked up in listings, since a disk that ignores case would open `list.class` for `List`. */
export function openFolder(root: string): ClassStore {
  const namesIn: (folder: string) => ReadonlySet<string> = oncePerKey((folder) => {
    const parent = splitName(folder);
    if (folder !== "" && !namesIn(parent.folder).has(parent.base)) return new Set<string>();
    const path = join(root, folder);
    return new Set(fromDisk(path, "the folder", () => (isFolder(path) ? readdirSync(path) : [])));
  });

  function read(name: string): Buffer | undefined {
    const { folder, base } = splitName(`${name}.class`);
    if (!namesIn(folder).has(base)) return undefined;
    const path = join(root, folder, base);
    const file = openFile(path);
    if (file.size > MAX_ENTRY_SIZE) throw new DamagedLibraryError(root, `${name}.class is larger than 64 MB`);
    return file.read(0, file.size);
  }

  const descriptor = once(() => {
    const bytes = read(MODULE_INFO);
    return bytes && readModuleInfo(bytes, root);
  });

  return {
    classFile(name: string): ClassFile | undefined {
      const bytes = read(name);
      return bytes && readClassFile(bytes, name, root);
    },
    hasPackage: (name) => [...namesIn(name)].some(isClassFileName),
    findModule: (name): ModuleDescriptor | undefined => (descriptor()?.name === name ? descriptor() : undefined),
  };
}

export function isFolder(path: string): boolean {
  return fromDisk(path, "the file", () => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false);
}
