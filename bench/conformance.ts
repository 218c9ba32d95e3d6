import { fileURLToPath } from "node:url";
import { startWithLargeStack } from "./large-stack.ts";

const script = fileURLToPath(new URL("conformance-run.ts", import.meta.url));
startWithLargeStack(script, process.argv.slice(2)).on("exit", (status: number) => {
  process.exitCode = status;
});
