import { join } from "node:path";
import { openCodeCache } from "./thread/code-cache.ts";

const cache = openCodeCache(import.meta.dirname);
process.on("exit", cache.save);
cache.run(join(import.meta.dirname, "worker.cjs"));
