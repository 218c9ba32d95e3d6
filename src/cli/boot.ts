import { createRequire } from "node:module";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { openCodeCache } from "./thread/code-cache.ts";
import { isShortRun } from "./thread/short-run.ts";

// The optimizing compiler would take a quarter of a short run, and finish too late to help. Other V8s lack the flag.
if (isShortRun() && process.versions.v8.startsWith("11.")) setFlagsFromString("--interrupt-budget=1000000");

const worker = join(import.meta.dirname, "worker.cjs");
if (process.argv.includes("--no-cache", 2)) createRequire(worker)(worker);
else {
  const cache = openCodeCache(import.meta.dirname);
  process.on("exit", cache.save);
  cache.run(worker);
}
