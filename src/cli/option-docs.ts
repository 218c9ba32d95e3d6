import { z } from "zod";

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** What help, flags, types and the reference need to know about one key of a schema. */
export interface OptionDoc {
  readonly key: string;
  readonly description: string;
  /** In TypeScript's notation. */
  readonly type: string;
  readonly isRequired: boolean;
  readonly defaultValue: unknown;
}

export function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    io: "input",
    target: "draft-7",
    unrepresentable: "any",
  });
  return json;
}

export function optionDocs(schema: z.ZodObject): OptionDoc[] {
  return propertiesOf(jsonSchemaOf(schema));
}

/** The description, and whether the option must be given. */
export function optionHelp({ description, isRequired, defaultValue }: OptionDoc): string {
  if (isRequired) return `${description} Required.`;
  return defaultValue === undefined ? description : `${description} Default: ${JSON.stringify(defaultValue)}.`;
}

function propertiesOf({ properties = {}, required = [] }: JsonSchema): OptionDoc[] {
  return Object.entries(properties).map(([key, property]) => {
    const { description = "", default: defaultValue } = typeof property === "boolean" ? {} : property;
    return { key, description, type: typeOf(property), isRequired: required.includes(key), defaultValue };
  });
}

function typeOf(schema: JsonSchema | boolean | undefined): string {
  if (typeof schema !== "object") return "unknown";
  // For what JSON cannot hold, such as a function.
  if (typeof schema.tsType === "string") return schema.tsType;
  const literals = schema.const === undefined ? schema.enum : [schema.const];
  if (literals !== undefined) return literals.map((literal) => JSON.stringify(literal)).join(" | ");
  const alternatives = schema.anyOf ?? schema.oneOf;
  if (alternatives !== undefined) return alternatives.map(typeOf).join(" | ");
  if (schema.type === "array") {
    const item = Array.isArray(schema.items) ? "unknown" : typeOf(schema.items);
    return item.includes(" | ") ? `(${item})[]` : `${item}[]`;
  }
  if (schema.type !== "object") return [schema.type ?? "unknown"].flat().join(" | ").replace("integer", "number");
  if (schema.properties === undefined) return `Record<string, ${typeOf(schema.additionalProperties)}>`;
  const members = propertiesOf(schema).map(({ key, isRequired, type }) => `${key}${isRequired ? "" : "?"}: ${type}`);
  return `{ ${members.join("; ")} }`;
}
