import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildWholeBytecode } from "../src/cli/thread/code-cache.ts";
import { tuneV8 } from "../src/cli/thread/tuning.ts";

/** What runs before bytecode can be loaded, and the forges' clients, whose runs wait for the network anyway. */
const LEFT_OUT = /^(?:boot\.|jsnipe\.|git(?:ea|hub|lab)-)/;

const dist = new URL("../dist/", import.meta.url);
tuneV8();
for (const name of readdirSync(dist))
  if (name.endsWith(".cjs") && !LEFT_OUT.test(name)) buildWholeBytecode(fileURLToPath(new URL(name, dist)));
