// What the bundle offers to the thread that loads it.

import { config } from "zod";

export { runCli } from "./run-cli.ts";

// Most schemas check one value, so compiling them would only take time.
config({ jitless: true });

export async function work(): Promise<void> {
  await import("./worker.ts");
}
