import { once } from "../../syntax/memoize.ts";
import type { Library } from "../provider.ts";
import { isFolder, openFolder } from "./folder.ts";
import { openJar } from "./jar.ts";
import { libraryOf } from "./store.ts";
import { openZip } from "./zip.ts";

/** A jar or a folder of class files, as a compiler for `release` sees it. Nothing is read until it is asked. */
export function openLibrary(path: string, release: number): Library {
  const store = once(() => (isFolder(path) ? openFolder(path) : openJar(path, release)));
  return libraryOf(path, store);
}

/** Throws a `DamagedLibraryError` now if the path is neither a folder nor a jar whose directory can be read. */
export function checkLibrary(path: string): void {
  if (!isFolder(path)) openZip(path);
}
