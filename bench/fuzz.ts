import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
// Only a module that is imported can be augmented.
import type {} from "vitest";
import { startVitest } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    /** For each parser. Each mutant has a seed of its own, counted from `first`. */
    mutants: { readonly first: number; readonly count: number };
  }
}

const { values } = parseArgs({
  options: {
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "50000" },
    only: { type: "string", default: "" },
  },
});
const mutants = { first: Number(values.seed), count: Number(values.count) };
if (!Object.values(mutants).every((number) => Number.isSafeInteger(number) && number > 0)) {
  console.error("--seed and --count take whole numbers from 1, such as --seed 501 --count 100.");
  process.exit(2);
}

await startVitest("test", ["test/fuzz/mutants.test.ts"], {
  root: fileURLToPath(new URL("..", import.meta.url)),
  watch: false,
  testTimeout: 0,
  testNamePattern: values.only,
  provide: { mutants },
});
