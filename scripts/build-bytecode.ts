import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildBytecode } from "../src/cli/thread/code-cache.ts";
import { tuneV8 } from "../src/cli/thread/tuning.ts";

/** The loader of bytecode, and the forges' clients, whose runs wait for the network anyway. */
const LEFT_OUT = /^(?:boot\.|git(?:ea|hub|lab)-)/;

const dist = new URL("../dist/", import.meta.url);
tuneV8();
for (const name of readdirSync(dist))
  if (name.endsWith(".cjs") && !LEFT_OUT.test(name)) buildBytecode(fileURLToPath(new URL(name, dist)));
