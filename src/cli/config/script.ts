import { createRequire } from "node:module";
import { join } from "node:path";
import envPaths from "env-paths";
import type { Jiti } from "jiti";
import { Failure, type Place, placeIn } from "../../engine/problem.ts";
import { noteStackOverflow } from "../../engine/running/stack.ts";
import * as api from "../../index.ts";
import { didYouMean } from "../suggestion.ts";
import { scriptCacheIn } from "./script-cache.ts";
import { scriptOutline } from "./script-outline.ts";
import { sourcesOf } from "./script-sources.ts";
import type { Parsed, Source } from "./source.ts";

/** Runs TypeScript or JavaScript. A Java repository has no node_modules, so `"jsnipe"` is the running tool. */
export async function runScript(source: Source): Promise<Parsed> {
  // By default jiti's cache is in the repository, or in a temporary folder that other users can write to.
  const folder = join(envPaths("jsnipe", { suffix: "" }).cache, "config");
  try {
    const exported = await exportsOf(source, folder);
    const hasDefault = typeof exported === "object" && exported !== null && "default" in exported;
    // `module.exports = …` counts as a default export.
    const value = hasDefault ? await exported.default : isModule(exported) ? undefined : exported;
    return { value, outline: () => scriptOutline(source), sources: () => sourcesOf(source, jitiFor(source, folder)) };
  } catch (error) {
    noteStackOverflow(error);
    // This throws the better message where the cause is the syntax.
    scriptOutline(source);
    throw scriptFailure(source, error);
  }
}

async function exportsOf(source: Source, cacheFolder: string): Promise<unknown> {
  const { file: filename, text } = source;
  const cache = scriptCacheIn(cacheFolder, source);
  const run = cache.find();
  if (run) return run({ ...api });
  const jiti = jitiFor(source, cacheFolder);
  const exported = await jiti.evalModule(text, { filename, async: true, forceTranspile: true });
  cache.offer(jiti.transform({ filename, source: text, ts: /\.[cm]?tsx?$/.test(filename), async: true }));
  return exported;
}

function jitiFor({ file }: Source, fsCache: string): Jiti {
  const { createJiti }: typeof import("jiti") = createRequire(import.meta.url)("jiti");
  return createJiti(file, {
    virtualModules: { jsnipe: { ...api } },
    fsCache,
    moduleCache: false,
    interopDefault: false,
  });
}

function isModule(exported: unknown): boolean {
  if (typeof exported !== "object" || exported === null) return false;
  return "__esModule" in exported || !["codemods", "presets", "run"].some((key) => key in exported);
}

function scriptFailure(source: Source, error: unknown): Failure {
  const [cause = ""] = (error instanceof Error ? error.message : String(error)).split("\n");
  const exports = Object.keys(api);
  const missingExport = /_jsnipe\w*\.(\w+)\) is not a function/.exec(cause)?.[1];
  if (missingExport !== undefined) {
    return new Failure("usage", {
      code: "unknown-export",
      message: `"jsnipe" exports no ${missingExport}.`,
      place: placeOfWord(source, missingExport, 0),
      remedy: didYouMean(missingExport, exports, `It exports ${exports.join(", ")}.`),
    });
  }
  const name = /^(\w+) is not defined/.exec(cause)?.[1] ?? /^Cannot find \w+ '([^']+)'/.exec(cause)?.[1];
  return new Failure("usage", {
    code: "config-failed",
    message: `Running ${source.path} failed: ${cause.trim().replace(/\.$/, "")}.`,
    place:
      name === undefined ? placeOfThrow(source, error) : placeOfWord(source, name, lineStartOf(source, error) ?? 0),
    remedy: exports.includes(name ?? "")
      ? `Import it: import { ${name} } from "jsnipe".`
      : 'Correct its code. It can import "jsnipe", the modules of Node.js, and files or packages beside it.',
  });
}

function placeOfWord({ path, text }: Source, word: string, from: number): Place {
  const start = Math.max(0, text.includes(word, from) ? text.indexOf(word, from) : text.indexOf(word));
  return placeIn(path, text, start, start + word.length);
}

function placeOfThrow(source: Source, error: unknown): Place {
  const { path, text } = source;
  const lineStart = lineStartOf(source, error) ?? 0;
  return placeIn(path, text, lineStart + Math.max(0, text.slice(lineStart).search(/\S/)), text.length);
}

/** Compiling keeps the lines of a stack trace right, but not its columns. */
function lineStartOf({ file, text }: Source, error: unknown): number | undefined {
  const stack = (error instanceof Error && error.stack?.replaceAll("\\", "/")) || "";
  const line = Number.parseInt(stack.split(`${file.replaceAll("\\", "/")}:`)[1] ?? "", 10);
  return [...text.matchAll(/^/gm)].filter(({ index }) => text[index - 1] !== "\r" || text[index] !== "\n")[line - 1]
    ?.index;
}
