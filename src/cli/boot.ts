import { join } from "node:path";
import { openCodeCache } from "./thread/code-cache.ts";
import { tuneV8 } from "./thread/tuning.ts";

tuneV8();
const cache = openCodeCache(import.meta.dirname, !process.argv.includes("--no-cache", 2));
process.on("exit", cache.save);
cache.run(join(import.meta.dirname, "worker.cjs"));
