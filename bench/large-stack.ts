import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";

const LOAD = `const { jiti, script } = require("node:worker_threads").workerData;
require(jiti).createJiti(script).import(script);`;

/** Runs a TypeScript file with the stack that the command line has. Only a worker thread can be given one. */
export function startWithLargeStack(script: string, argv: string[] = []): Worker {
  return new Worker(LOAD, {
    eval: true,
    argv,
    workerData: { jiti: createRequire(import.meta.url).resolve("jiti"), script },
    resourceLimits: { stackSizeMb: 256, maxYoungGenerationSizeMb: 192, maxOldGenerationSizeMb: 8192 },
  });
}
