import { join } from "node:path";
import type * as Program from "./program.ts";
import { type BytecodeSet, builtFolderOf, openCodeCache, usersFolderOf } from "./thread/code-cache.ts";
import { tuneV8 } from "./thread/tuning.ts";

// A worker starts with this file, and the main thread requires it.
const isWorker = require.main === module;
const folder = import.meta.dirname;
const sets: readonly BytecodeSet[] = isWorker ? ["whole"] : ["short", "whole"];

tuneV8();
const cache = openCodeCache(folder, {
  built: sets.map((set) => builtFolderOf(folder, set)),
  own: process.argv.includes("--no-cache", 2) ? undefined : usersFolderOf(folder),
});
process.on("exit", cache.save);
export const program = cache.run(join(folder, "program.cjs")) as typeof Program;
if (isWorker) void program.work();
