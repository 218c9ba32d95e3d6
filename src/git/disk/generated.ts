import { readdirSync, readFileSync } from "node:fs";
import { isJava } from "../../engine/file-kinds.ts";
import { childOf, nameOf } from "../paths.ts";
import { diskPath } from "./access.ts";
import type { DiskKind } from "./walk.ts";

/** Other tools' stores, which can be huge. Of the hidden folders only Eclipse's holds generated Java. */
const foreignFolder = /(^|\/)(node_modules|site-packages|\.(?!apt_generated)[^/]*)$/;
/** Where Maven and Gradle put copies of sources, which go stale at the first rename. */
const folderOfCopies = /(^|\/)(target\/(classes|test-classes|checkout|site)|build\/(classes|resources|tmp))$/;

/** The ignored Java files that tell of types which the project's own sources do not. */
export function generatedSources(
  root: string,
  listed: ReadonlyMap<string, DiskKind>,
  ignoredFiles: readonly string[],
  ignoredFolders: readonly string[],
): string[] {
  const found = [...ignoredFiles, ...ignoredFolders.flatMap((folder) => javaFilesIn(root, folder))].filter(isJava);
  if (found.length === 0) return [];

  const namesakes = new Map<string, string[]>(found.map((path) => [nameOf(path), []]));
  for (const [path, kind] of listed) if (kind === "file") namesakes.get(nameOf(path))?.push(path);
  return found.filter((path) => {
    const sources = namesakes.get(nameOf(path)) ?? [];
    return sources.length === 0 || !sources.map((source) => packageOf(root, source)).includes(packageOf(root, path));
  });
}

function javaFilesIn(root: string, folder: string): string[] {
  if (foreignFolder.test(folder) || folderOfCopies.test(folder)) return [];
  const entries = unlessUnreadable(() => readdirSync(diskPath(root, folder), { withFileTypes: true })) ?? [];
  if (entries.some((entry) => entry.name === ".git")) return [];
  return entries.flatMap((entry) => {
    if (entry.isDirectory()) return javaFilesIn(root, childOf(folder, entry.name));
    return entry.isFile() && isJava(entry.name) ? [childOf(folder, entry.name)] : [];
  });
}

/** A glance is enough to tell a copy from a namesake: neither is ever edited. */
function packageOf(root: string, path: string): string | undefined {
  const text = unlessUnreadable(() => readFileSync(diskPath(root, path), "latin1"));
  return /(?:^|\xbf|\*\/)[ \t]*package\s+([^\s;]+)\s*;/m.exec(text ?? "")?.[1];
}

/** Ignored folders often belong to someone else, such as a container's database. */
function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
