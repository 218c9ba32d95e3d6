import { codemods } from "../../src/codemods/index.ts";
import { jsonSchema } from "./json-schema.ts";
import { reference } from "./reference.ts";
import { typedFunctions } from "./typed-functions.ts";

/** The text of each generated file, by its path from the project's root. */
export function generatedFiles(): Record<string, string> {
  return {
    "docs/codemods.md": reference(codemods),
    "schema.json": jsonSchema(codemods),
    "src/cli/config/typed.ts": typedFunctions(codemods),
  };
}
