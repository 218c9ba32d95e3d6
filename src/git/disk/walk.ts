import { type Dirent, readdirSync } from "node:fs";
import { childOf } from "../paths.ts";
import { diskPath, onDisk } from "./access.ts";
import { generatedSources } from "./generated.ts";

/** What is ignored is searched for generated sources; what is skipped is not. */
export type Verdict = "listed" | "ignored" | "skipped" | "submodule";

/** Decides which entries of a folder belong to a snapshot. */
export interface Selection {
  /** The selection for the entries of this folder. The root is entered too, as the empty path. */
  enter(folder: string, entries: readonly Dirent[]): Selection;
  verdict(path: string, isFolder: boolean): Verdict;
}

export type DiskKind = "file" | "symlink" | "submodule";

export interface Listing {
  readonly files: ReadonlyMap<string, DiskKind>;
  readonly generated: ReadonlySet<string>;
}

/**
 * Lists the files on disk. Reading folders tells each entry's kind without a `stat`, and never leads through a link,
 * even one that has taken the place of a tracked folder.
 */
export function walk(root: string, selection: Selection): Listing {
  const files = new Map<string, DiskKind>();
  const ignoredFiles: string[] = [];
  const ignoredFolders: string[] = [];

  function visit(folder: string, outer: Selection): void {
    const entries = onDisk("read", folder || root, () => readdirSync(diskPath(root, folder), { withFileTypes: true }));
    const inner = outer.enter(folder, entries);
    for (const entry of entries) {
      if (entry.name === ".git") continue;
      const path = childOf(folder, entry.name);
      const verdict = inner.verdict(path, entry.isDirectory());
      if (verdict === "submodule") files.set(path, "submodule");
      else if (verdict === "listed" && entry.isDirectory()) visit(path, inner);
      else if (verdict === "listed" && entry.isFile()) files.set(path, "file");
      else if (verdict === "listed" && entry.isSymbolicLink()) files.set(path, "symlink");
      else if (verdict === "ignored" && entry.isDirectory()) ignoredFolders.push(path);
      else if (verdict === "ignored" && entry.isFile()) ignoredFiles.push(path);
    }
  }

  visit("", selection);
  const generated = new Set(generatedSources(root, files, ignoredFiles, ignoredFolders));
  for (const path of generated) files.set(path, "file");
  return { files, generated };
}
