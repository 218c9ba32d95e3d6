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

export function qualifiedTypeOption(): z.ZodString {
  const isQualified = (text: string): boolean => {
    const { owner, member } = selectorOf(text);
    const parts = owner.split(".");
    return !member && parts.length > 1 && parts.every(isIdentifier) && isTypeIdentifier(parts.at(-1) ?? "");
  };
  return z.string().refine(isQualified, { error: "must be a type's qualified name, such as java.util.List" });
}

export function packageOption(): z.ZodString {
  return z.string().refine((text) => text.split(".").every(isIdentifier), {
    error: ({ input }) =>
      `must be names that Java allows with dots between them, such as shop.cart, and ${JSON.stringify(input)} is not`,
  });
}

export function folderOption(): z.ZodString {
  const isFolder = (text: string): boolean =>
    text === "" || text.split("/").every((name) => !/^\.{0,2}$|\\/.test(name));
  return z
    .string()
    .refine(isFolder, { error: "must be a folder's path from the repository's root, with no slash at either end" });
}

export const widenOption = (): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(false).describe("Whether access may be raised, by the least that works.");

export const textOption = (): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(true).describe("Whether names also follow in strings, resources and build files.");

export const subpackagesOption = (): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(true).describe("Whether the packages below it are meant too.");

function nameFault(name: string, what: string): string {
  if (/[.#]/.test(name)) return "must be a simple name, with nothing in front of it";
  return `must be a name that Java allows for ${what}, and ${JSON.stringify(name)} is not`;
}

/** The last name in a selector: the member's, or else the type's own. */
export function lastNameOf(text: string): string {
  const { owner, member } = selectorOf(text);
  return member?.name ?? owner.split(/[.$]/).at(-1) ?? owner;
}
