import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import envPaths from "env-paths";

/**
 * Supplies V8's bytecode, since compiling the bundle is much of a short run. The build's own fits the Node.js that made
 * it. For any other, it is kept in the user's cache folder.
 */
export interface CodeCache {
  /** Runs a CommonJS file of the bundle. The files beside it, which it may require, are cached too. */
  run(file: string): void;
  /** Stores all that has been compiled, if a file had no cache. A run that needs a new file has taken new paths in the others. */
  save(): void;
}

/** A cache file is its own checksum and its source's, then V8's data. V8 itself compares only the source's length. */
const HEADER = 8;

/** Bytecode fits one V8 with one set of flags. */
const builtEntryOf = (file: string): string =>
  join(dirname(file), "bytecode", cachedDataVersionTag().toString(16), basename(file, ".cjs"));

function scriptOf(file: string, source: Buffer, cachedData?: Buffer): Script {
  const code = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
  return new Script(code, { filename: file, cachedData });
}

/** For the build: compiles every function of the file. */
export function buildBytecode(file: string): void {
  const source = readFileSync(file);
  setFlagsFromString("--no-lazy");
  const script = scriptOf(file, source);
  setFlagsFromString("--lazy");
  writeEntry(builtEntryOf(file), crc32(source), script, 0o777);
}

export function openCodeCache(bundleFolder: string, usesOwnFolder: boolean): CodeCache {
  const require = createRequire(join(bundleFolder, "/"));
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
    const built = readEntry(builtEntryOf(file), checksum);
    const isOwn = !built && usesOwnFolder;
    const cachedData = isOwn ? readEntry(entry, checksum) : built;
    const script = scriptOf(file, source, cachedData);
    if (isOwn) {
      isComplete &&= cachedData !== undefined && !script.cachedDataRejected;
      loaded.push({ entry, checksum, script });
    }
    script.runInThisContext()(module.exports, require, module, file, bundleFolder);
  }

  // Node.js 20 has no `module.enableCompileCache`, and no other hook that can supply bytecode.
  const loadAsUsual = require.extensions[".js"];
  require.extensions[".cjs"] = (module, file) =>
    dirname(file) === bundleFolder ? load(module, file) : loadAsUsual(module, file);

  return {
    run: (file) => require(file),
    save(): void {
      if (!isComplete) for (const { entry, checksum, script } of loaded) writeEntry(entry, checksum, script, 0o700);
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

function writeEntry(entry: string, checksum: number, script: Script, mode: number): void {
  try {
    mkdirSync(dirname(entry), { recursive: true, mode });
    const bytes = Buffer.concat([Buffer.alloc(HEADER), script.createCachedData()]);
    bytes.writeUInt32BE(checksum, 4);
    bytes.writeUInt32BE(crc32(bytes.subarray(4)), 0);
    writeFileSync(`${entry}.${process.pid}`, bytes);
    renameSync(`${entry}.${process.pid}`, entry);
  } catch {
    // With no cache, the next run is only slower.
  }
}
