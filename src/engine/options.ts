import { z } from "zod";
import { parseSelector, type Selector } from "../java/model/selector.ts";
import { isIdentifier, isTypeIdentifier } from "../java/syntax/index.ts";

/** The selector in an option that its schema has accepted. */
export function selectorOf(text: string): Selector {
  return parseSelector(text) ?? { owner: text };
}

export function typeSelectorOption(): z.ZodString {
  const isType = (text: string): boolean => {
    const selector = parseSelector(text);
    return !!selector && !selector.member;
  };
  return z.string().refine(isType, { error: "must name a type, such as shop.Cart or shop.Cart.Line" });
}

export function memberSelectorOption(example: string): z.ZodString {
  return z
    .string()
    .refine((text) => !!parseSelector(text)?.member, { error: `must name a member, such as ${example}` });
}

export function typeNameOption(): z.ZodString {
  return z.string().refine(isTypeIdentifier, { error: ({ input }) => nameFault(String(input), "a type") });
}

export function nameOption(what: string): z.ZodString {
  return z.string().refine(isIdentifier, { error: ({ input }) => nameFault(String(input), what) });
}

function nameFault(name: string, what: string): string {
  if (/[.#]/.test(name)) return "must be a simple name, with nothing in front of it";
  return `must be a name that Java allows for ${what}, and ${JSON.stringify(name)} is not`;
}
