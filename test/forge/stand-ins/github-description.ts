import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import type { LoggedRequest, Reply } from "./dialect.ts";

let loaded = null;
/** The package's own entry point would load every edition, 400 MB in all. */
function description() {
  const path = "@octokit/openapi/generated/api.github.com.json";
  loaded ??= JSON.parse(readFileSync(createRequire(import.meta.url).resolve(path), "utf8"));
  return loaded;
}

const follow = (node) =>
  node?.$ref ? node.$ref.split("/").reduce((at, key) => (key === "#" ? at : at[key]), description()) : node;
const named = (name: string) => description().components.schemas[name];
const FORMATTED = { uri: "https://example.com/", "date-time": "2020-01-01T00:00:00Z", email: "a@example.com" };

function blank(reference) {
  const schema = follow(reference);
  if (schema.nullable) return null;
  if (schema.enum) return schema.enum[0];
  if (schema.type === "string") return FORMATTED[schema.format] ?? "";
  if (schema.type !== "object") return { array: [], boolean: false }[schema.type] ?? 0;
  return Object.fromEntries((schema.required ?? []).map((key) => [key, blank(schema.properties[key])]));
}

/** An object of a named schema: these fields, and a blank for each other one that is required. */
export const shaped = (name: string, fields: object) => ({ ...blank(named(name)), ...fields });

const options = { nullable: true, unknownFormats: "ignore", logger: false, validateSchema: false, inlineRefs: false };
const ajv = new Ajv(options);
const validators = new Map();

/** GitHub writes `nullable` beside `allOf` to allow null, where Ajv would still apply the `allOf`. */
function allowNulls(node) {
  if (typeof node !== "object" || node === null) return node;
  if (node.nullable === true && node.allOf) node.allOf = [{ anyOf: [{ type: "null" }, { allOf: node.allOf }] }];
  for (const child of Object.values(node)) allowNulls(child);
  return node;
}

function errorsOf(schema, value): string[] {
  const key = JSON.stringify(schema);
  if (!validators.has(key)) {
    if (validators.size === 0)
      ajv.addSchema({ components: { schemas: allowNulls(description().components.schemas) } }, "github");
    validators.set(key, ajv.compile(JSON.parse(key.replaceAll('"#/components', '"github#/components'))));
  }
  const validate = validators.get(key);
  return validate(value) ? [] : [ajv.errorsText(validate.errors)];
}

/** Any call can get these, so the description leaves them out of most operations. */
const GENERAL_STATUSES = [301, 307, 401, 403, 404, 429];

export function violations(request: LoggedRequest, path: string, reply: Reply): string[] {
  const segments = path.replace(/^\/repositories\/\d+/, "/repos/owner/name").split("/");
  const template = Object.keys(description().paths).find((candidate) => {
    const parts = candidate.split("/");
    const fits = (part, at) => part === segments[at] || part.startsWith("{");
    return parts.length === segments.length && parts.every(fits);
  });
  const operation = description().paths[template]?.[request.method.toLowerCase()];
  if (!operation) return ["there is no such operation"];

  const found: string[] = [];
  for (const [name, value] of request.query) {
    const parameter = operation.parameters.map(follow).find((it) => it.in === "query" && it.name === name);
    if (!parameter) found.push(`there is no parameter ${name}`);
    else found.push(...errorsOf(parameter.schema, parameter.schema.type === "integer" ? Number(value) : value));
  }
  const input = operation.requestBody?.content["application/json"].schema;
  if (input) found.push(...errorsOf(input, request.body));
  for (const key of input?.properties ? Object.keys(request.body ?? {}) : []) {
    if (!(key in input.properties)) found.push(`there is no field ${key}`);
  }

  const response = follow(operation.responses[reply.status]);
  if (!response && !GENERAL_STATUSES.includes(reply.status)) return [...found, `${reply.status} is not documented`];
  const output = response?.content?.["application/json"].schema ?? { $ref: "#/components/schemas/basic-error" };
  return [...found, ...errorsOf(output, reply.body).map((error) => `in the reply, ${error}`)];
}
