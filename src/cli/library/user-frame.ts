import { readFileSync, statSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Place, placeIn } from "../../engine/problem.ts";
import { pathWithin, shownPath } from "../config/find.ts";

/** Bundled, this code lies directly in dist/. */
const OWN_FOLDER = join(import.meta.dirname, basename(import.meta.dirname) === "library" ? "../.." : ".");
const FRAME = /^\s+at (?:async )?(?:.*? \()?(.+):(\d+):\d+\)?$/gm;
const OWN_PACKAGE = /[/\\]node_modules[/\\](?:jsnipe|jiti|zod)[/\\]/;

/**
 * The innermost line of the user's code in the stack of `holder`, or with `mark` the first from there on that has it.
 * Compiling keeps the lines of a stack right, but not its columns.
 */
export function userLineOf(holder: unknown, root: string, mark: RegExp = /\S/): Place | undefined {
  const stack: unknown = Reflect.get(Object(holder), "stack");
  for (const [, location = "", line] of String(stack).matchAll(FRAME)) {
    const file = location.startsWith("file:") ? fileURLToPath(location) : location;
    if (!isAbsolute(file) || OWN_PACKAGE.test(file) || pathWithin(OWN_FOLDER, file) !== undefined) continue;
    const path = shownPath(root, file);
    const lines = statSync(file, { throwIfNoEntry: false })?.isFile()
      ? readFileSync(file, "utf8").split(/\r\n?|\n/)
      : [];
    const marked = lines.findIndex((text, at) => at >= Number(line) - 1 && mark.test(text));
    const at = marked < 0 ? Number(line) - 1 : marked;
    const text = lines[at] ?? "";
    return { ...placeIn(path, text, Math.max(0, text.search(/\S/)), text.length), line: at + 1 };
  }
  return undefined;
}
