import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type {} from "vitest";
import { startVitest } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    /** Each program has a seed of its own, counted from `first`. */
    programs: { readonly first: number; readonly count: number };
  }
}

const { values } = parseArgs({
  options: { seed: { type: "string", default: "1" }, count: { type: "string", default: "10000" } },
});
const programs = { first: Number(values.seed), count: Number(values.count) };
if (!Object.values(programs).every((number) => Number.isSafeInteger(number) && number > 0)) {
  console.error("--seed and --count take whole numbers from 1, such as --seed 501 --count 100.");
  process.exit(2);
}

await startVitest("test", ["test/cleanups/properties.test.ts"], {
  root: fileURLToPath(new URL("..", import.meta.url)),
  watch: false,
  testTimeout: 0,
  provide: { programs },
});
