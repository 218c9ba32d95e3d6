import { setFlagsFromString } from "node:v8";
import type { ResourceLimits } from "node:worker_threads";

/** Those of Node.js's modules that every run loads, and that a new thread does not start with. */
const BUILT_INS = ["child_process", "crypto", "fs/promises", "os", "timers/promises", "tty", "vm", "zlib"];

/**
 * Affects only speed and memory. Bytecode fits one set of flags, so the build calls this too. That holds for Node.js's
 * own bytecode as well, so only the thread that runs the program calls this, once it has started.
 */
export function tuneV8(): void {
  for (const name of BUILT_INS) process.getBuiltinModule(name);
  // V8 would let the heap grow to four times what is live.
  setFlagsFromString("--heap-growing-percent=60");
  // Most runs end before eager optimizing has paid for itself. Later V8s have a quick middle tier, and lack the flag.
  if (!process.versions.v8.startsWith("11.")) return;
  setFlagsFromString("--interrupt-budget=500000");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=300");
  // These spare a short run most of its collections. The sizes hold only for threads that start later.
  setFlagsFromString("--semi-space-growth-factor=32");
  setFlagsFromString("--min-semi-space-size=16");
  setFlagsFromString("--initial-old-space-size=200");
}

/** Java code nests deeply. With a larger young generation, running out of memory can abort before it is reported. */
export const WORKER_LIMITS: ResourceLimits = { stackSizeMb: 256, maxYoungGenerationSizeMb: 48 };
