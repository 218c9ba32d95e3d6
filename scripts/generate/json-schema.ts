import { configSchema, entrySchema } from "../../src/cli/config/schema.ts";
import { jsonSchemaOf } from "../../src/cli/option-docs.ts";
import type { Codemod } from "../../src/engine/codemod.ts";

export function jsonSchema(codemods: readonly Codemod[]): string {
  const config = jsonSchemaOf(configSchema);
  // `if` and `then`, because with `oneOf` an editor reports a mistake once for every codemod.
  const items = {
    type: "object",
    required: ["use"],
    properties: {
      use: {
        description: "The codemod to run: a built-in one, a file that starts with `./`, or an npm package.",
        type: "string",
        examples: codemods.map(({ id }) => id),
      },
    },
    allOf: codemods.map((codemod) => ({
      if: { properties: { use: { const: codemod.id } }, required: ["use"] },
      // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
      then: entryOf(codemod),
    })),
  };
  const list = { description: configSchema.shape.codemods.description, type: "array", items };
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "jsnipe config",
    ...config,
    properties: { ...config.properties, codemods: list },
  };
  return `${JSON.stringify(schema, undefined, 2)}\n`;
}

function entryOf({ id, summary, options }: Codemod): object {
  const own = jsonSchemaOf(options);
  const use = { const: id, description: summary };
  return { ...own, properties: { use, ...own.properties, ...jsonSchemaOf(entrySchema).properties } };
}
