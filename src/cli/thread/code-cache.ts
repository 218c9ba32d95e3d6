import { isAscii } from "node:buffer";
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
  /** Runs a CommonJS file of the bundle, and gives its exports. The files beside it, which it may require, are cached too. */
  run(file: string): unknown;
  /** Stores all that has been compiled, if a file had no cache. A run that needs a new file has taken new paths in the others. */
  save(): void;
}

/** The build makes bytecode of every function, and a set of only those that a short run calls, which is quicker to load. */
export type BytecodeSet = "whole" | "short";

export interface Shelves {
  /** The folders in which bytecode is looked for, in order. */
  readonly built: readonly string[];
  /** Where it is kept for a file that has none there. */
  readonly own: { readonly folder: string; readonly mode: number } | undefined;
}

/** A cache file is its own checksum and its source's, then V8's data. V8 itself compares only the source's length. */
const HEADER = 8;
const OPENING = Buffer.from("(function (exports, require, module, __filename, __dirname) {");
const CLOSING = Buffer.from("\n})");

/** Bytecode fits one V8 with one set of flags. */
export function builtFolderOf(bundleFolder: string, set: BytecodeSet): string {
  return join(bundleFolder, "bytecode", cachedDataVersionTag().toString(16), set);
}

export function usersFolderOf(bundleFolder: string): Shelves["own"] {
  const name = crc32(bundleFolder + cachedDataVersionTag()).toString(16);
  return { folder: join(envPaths("jsnipe", { suffix: "" }).cache, "code", name), mode: 0o700 };
}

const entryIn = (folder: string, file: string): string => join(folder, basename(file, ".cjs"));

function scriptOf(file: string, source: Buffer, cachedData?: Buffer): Script {
  const code = Buffer.concat([OPENING, source, CLOSING]);
  // Node.js leaves a long Latin-1 string outside the heap, which spares decoding it and copying it.
  return new Script(code.toString(isAscii(code) ? "latin1" : "utf8"), { filename: file, cachedData });
}

/** For the build: compiles every function of the file. */
export function buildWholeBytecode(file: string): void {
  const source = readFileSync(file);
  setFlagsFromString("--no-lazy");
  const script = scriptOf(file, source);
  setFlagsFromString("--lazy");
  writeEntry(entryIn(builtFolderOf(dirname(file), "whole"), file), crc32(source), script, 0o777);
}

export function openCodeCache(bundleFolder: string, { built, own }: Shelves): CodeCache {
  const require = createRequire(join(bundleFolder, "/"));
  const loaded: { readonly file: string; readonly checksum: number; readonly script: Script }[] = [];
  let isComplete = true;

  function load(module: NodeJS.Module, file: string): void {
    const source = readFileSync(file);
    const checksum = crc32(source);
    let cachedData: Buffer | undefined;
    for (const folder of built) cachedData ??= readEntry(entryIn(folder, file), checksum);
    const isOwn = !cachedData && own !== undefined;
    if (isOwn) cachedData = readEntry(entryIn(own.folder, file), checksum);
    const script = scriptOf(file, source, cachedData);
    if (isOwn) {
      isComplete &&= cachedData !== undefined && !script.cachedDataRejected;
      loaded.push({ file, checksum, script });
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
      if (isComplete || !own) return;
      for (const { file, checksum, script } of loaded)
        writeEntry(entryIn(own.folder, file), checksum, script, own.mode);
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
