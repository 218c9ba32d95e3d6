import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";

const LOAD = `const { jiti, script } = require("node:worker_threads").workerData;
require(jiti).createJiti(script).import(script);`;

// Only a worker thread can be given the large stack that deeply nested code needs.
new Worker(LOAD, {
  eval: true,
  argv: process.argv.slice(2),
  workerData: {
    jiti: createRequire(import.meta.url).resolve("jiti"),
    script: fileURLToPath(new URL("conformance-run.ts", import.meta.url)),
  },
  resourceLimits: { stackSizeMb: 256, maxYoungGenerationSizeMb: 192, maxOldGenerationSizeMb: 8192 },
}).on("exit", (status: number) => {
  process.exitCode = status;
});
