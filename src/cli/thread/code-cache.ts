import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import envPaths from "env-paths";

/** Keeps V8's bytecode between runs, since compiling the bundle is much of a short run. */
export interface CodeCache {
  /** Runs a CommonJS file of the bundle. The files beside it, which it may require, are cached too. */
  run(file: string): void;
  /** Stores all that has been compiled, if a file had no cache. A run that needs a new file has taken new paths in the others. */
  save(): void;
}

/** A cache file is its own checksum and its source's, then V8's data. V8 itself compares only the source's length. */
const HEADER = 8;

export function openCodeCache(bundleFolder: string): CodeCache {
  const require = createRequire(join(bundleFolder, "/"));
  // Bytecode fits one V8 with one set of flags.
  const folder = join(
    envPaths("jsnipe", { suffix: "" }).cache,
    "code",
    crc32(bundleFolder + cachedDataVersionTag()).toString(16),
  );
  const loaded: { readonly entry: string; readonly checksum: number; readonly script: Script }[] = [];
  let isComplete = true;

  function load(module: NodeJS.Module, file: string): void {
    const source = readFileSync(file);
    const [entry, checksum] = [join(folder, basename(file, ".cjs")), crc32(source)];
    const cachedData = readEntry(entry, checksum);
    const script = new Script(`(function (exports, require, module, __filename, __dirname) {${source}\n})`, {
      filename: file,
      cachedData,
    });
    isComplete &&= cachedData !== undefined && !script.cachedDataRejected;
    loaded.push({ entry, checksum, script });
    script.runInThisContext()(module.exports, require, module, file, bundleFolder);
  }

  // Node.js 20 has no `module.enableCompileCache`, and no other hook that can supply bytecode.
  const loadAsUsual = require.extensions[".js"];
  require.extensions[".cjs"] = (module, file) =>
    dirname(file) === bundleFolder ? load(module, file) : loadAsUsual(module, file);

  return {
    run: (file) => require(file),
    save(): void {
      if (!isComplete) for (const { entry, checksum, script } of loaded) writeEntry(entry, checksum, script);
    },
  };
}

function readEntry(entry: string, checksum: number): Buffer | undefined {
  try {
    const bytes = readFileSync(entry);
    const isSound = bytes.readUInt32BE(4) === checksum && bytes.readUInt32BE(0) === crc32(bytes.subarray(4));
    return isSound ? bytes.subarray(HEADER) : undefined;
  } catch {
    return undefined;
  }
}

function writeEntry(entry: string, checksum: number, script: Script): void {
  try {
    mkdirSync(dirname(entry), { recursive: true, mode: 0o700 });
    const bytes = Buffer.concat([Buffer.alloc(HEADER), script.createCachedData()]);
    bytes.writeUInt32BE(checksum, 4);
    bytes.writeUInt32BE(crc32(bytes.subarray(4)), 0);
    writeFileSync(`${entry}.${process.pid}`, bytes);
    renameSync(`${entry}.${process.pid}`, entry);
  } catch {
    // With no cache, the next run is only slower.
  }
}
