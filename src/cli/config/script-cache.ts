/** Keeps the compiled form of a script that imports nothing but jsnipe, which can then run without loading jiti. */

import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { crc32 } from "node:zlib";
import manifest from "../../../package.json" with { type: "json" };
import { cacheIn } from "../../git/disk/cache.ts";
import type { Source } from "./source.ts";

export interface ScriptCache {
  /** What runs the script, given the library, and answers with its exports. */
  find(): ((library: object) => Promise<unknown>) | undefined;
  /** Takes what jiti has made of the script. */
  offer(code: string): void;
}

/** Any use of what only jiti's own wrapper supplies. A match in a string or comment costs only time. */
const NEEDS_JITI = /jiti(?!Import\("jsnipe"\))|\b(?:require|module|__filename|__dirname)\b/i;

/** There is one file for each script. It holds its checksum, all that the code was made from, and the code. */
export function scriptCacheIn(folder: string, { file, text }: Source): ScriptCache {
  const entry = cacheIn(join(folder, `standalone-${crc32(file).toString(16)}`), () => undefined);
  const origin = JSON.stringify([manifest.version, file, text]);
  const contentOf = (code: string): string => `${crc32(code)}\n${origin}\n${code}`;
  return {
    find(): ReturnType<ScriptCache["find"]> {
      const content = entry.read()?.toString();
      const code = content?.split("\n").slice(2).join("\n");
      if (code === undefined || content !== contentOf(code)) return undefined;
      const script = compiled(code, file);
      if (script === undefined) return undefined;
      return async (library) => {
        const exports = {};
        await script.call(exports, exports, async () => library);
        return exports;
      };
    },
    offer(code: string): void {
      if (!NEEDS_JITI.test(code)) entry.write(Buffer.from(contentOf(code)));
    },
  };
}

/** None for code that only a module may hold, such as a bare `import.meta`, which jiti has Node.js import. */
function compiled(
  code: string,
  filename: string,
): ((exports: object, jitiImport: () => unknown) => unknown) | undefined {
  try {
    // On one line, so that those of a stack trace stay right.
    return runInThisContext(`(async function (exports, jitiImport) { ${code}\n})`, { filename });
  } catch {
    return undefined;
  }
}
