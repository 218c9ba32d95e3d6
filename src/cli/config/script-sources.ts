import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Jiti } from "jiti";
import { isFile, isPath } from "./find-preset.ts";
import type { Source } from "./source.ts";

const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/** The texts of a script and of all that it imports, short of jsnipe and of what packages depend on. */
export function sourcesOf({ file, text }: Source, jiti: Jiti): string[] {
  const texts = new Map([[file, text]]);
  for (const [importer, code] of texts) {
    const isInPackage = /[/\\]node_modules[/\\]/.test(importer);
    for (const [, name = ""] of code.matchAll(IMPORT)) {
      if (name === "jsnipe" || name === "zod" || (isInPackage && !isPath(name))) continue;
      const url = jiti.esmResolve(name, { try: true, parentURL: pathToFileURL(importer) });
      const imported = url?.startsWith("file:") ? fileURLToPath(url) : undefined;
      if (imported && !texts.has(imported) && isFile(imported)) texts.set(imported, readFileSync(imported, "utf8"));
    }
  }
  return [...texts.values()].map((each) => each.replace(/\r\n?/g, "\n"));
}
