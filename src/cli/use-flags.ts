import { InvalidArgumentError, Option } from "commander";
import type { Codemod } from "../engine/codemod.ts";
import type { Entry } from "../engine/plan.ts";
import { type Chosen, checkEntry } from "./config/entries.ts";
import type { Origin } from "./config/issues.ts";
import { entrySchema } from "./config/schema.ts";
import { type OptionDoc, optionDocs, optionHelp } from "./option-docs.ts";

/** `toPackage` is `--to-package`. */
export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The options of the codemod that `--use` names, as flags. */
export function flagsOf(codemod: Codemod): Option[] {
  return docsOf(codemod).flatMap((doc) => {
    const [name, help] = [flagName(doc.key), optionHelp(doc)];
    if (doc.type === "boolean") {
      const negation = new Option(name.replace("--", "--no-"), `The same as ${name}=false.`);
      return [new Option(`${name} [boolean]`, help).argParser(parseBoolean), negation];
    }
    if (doc.type === "string[]") return new Option(`${name} <text>`, `${help} May be repeated.`).argParser(append);
    if (/^(?:string|")/.test(doc.type)) return new Option(`${name} <text>`, help);
    return new Option(`${name} <${doc.type === "number" ? "number" : "json"}>`, help).argParser(parseJson);
  });
}

export function entryFromFlags(chosen: Chosen, values: Readonly<Record<string, unknown>>): Entry {
  const given = docsOf(chosen.codemod).flatMap(({ key }) => (values[key] === undefined ? [] : [[key, values[key]]]));
  const origin: Origin = {
    placeOf: () => undefined,
    spell: ([key, ...inner]) => [flagName(String(key)), ...inner].join("."),
  };
  return checkEntry(chosen, Object.fromEntries(given), origin);
}

function docsOf(codemod: Codemod): OptionDoc[] {
  return [...optionDocs(codemod.options), ...optionDocs(entrySchema.omit({ name: true }))];
}

function parseBoolean(text: string): boolean {
  if (text === "true" || text === "false") return text === "true";
  throw new InvalidArgumentError("It takes true or false.");
}

export function append(text: string, earlier: readonly string[] | undefined): string[] {
  return [...(earlier ?? []), text];
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidArgumentError("It takes JSON, as the config would have it.");
  }
}
