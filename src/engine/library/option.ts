import { z } from "zod";
import { parseSelector } from "../../java/model/selector.ts";
import { isIdentifier, isTypeIdentifier } from "../../java/syntax/index.ts";
import { selectorOf } from "../options.ts";

function typeSelectorOption(): z.ZodString {
  const isType = (text: string): boolean => {
    const selector = parseSelector(text);
    return !!selector && !selector.member;
  };
  return z.string().refine(isType, { error: "must name a type, such as shop.Cart or shop.Cart.Line" });
}

function memberSelectorOption(example: string): z.ZodString {
  return z
    .string()
    .refine((text) => !!parseSelector(text)?.member, { error: `must name a member, such as ${example}` });
}

function typeNameOption(): z.ZodString {
  return z.string().refine(isTypeIdentifier, { error: ({ input }) => nameFault(String(input), "a type") });
}

function nameOption(what: string): z.ZodString {
  return z.string().refine(isIdentifier, { error: ({ input }) => nameFault(String(input), what) });
}

function qualifiedTypeOption(): z.ZodString {
  const isQualified = (text: string): boolean => {
    const { owner, member } = selectorOf(text);
    const parts = owner.split(".");
    return !member && parts.length > 1 && parts.every(isIdentifier) && isTypeIdentifier(parts.at(-1) ?? "");
  };
  return z.string().refine(isQualified, { error: "must be a type's qualified name, such as java.util.List" });
}

function packageOption(): z.ZodString {
  return z.string().refine((text) => text.split(".").every(isIdentifier), {
    error: ({ input }) =>
      `must be names that Java allows with dots between them, such as shop.cart, and ${JSON.stringify(input)} is not`,
  });
}

function folderOption(): z.ZodString {
  const isFolder = (text: string): boolean =>
    text === "" || text.split("/").every((name) => !/^\.{0,2}$|\\/.test(name));
  return z
    .string()
    .refine(isFolder, { error: "must be a folder's path from the repository's root, with no slash at either end" });
}

function nameFault(name: string, what: string): string {
  if (/[.#]/.test(name)) return "must be a simple name, with nothing in front of it";
  return `must be a name that Java allows for ${what}, and ${JSON.stringify(name)} is not`;
}

/** Schemas for options that hold Java names, with messages that say what is wrong. */
export const option = {
  /** A selector of a type. */
  type: typeSelectorOption,
  /** A selector of a field or method; the example is for the message. */
  member: memberSelectorOption,
  qualifiedType: qualifiedTypeOption,
  package: packageOption,
  /** A simple name that a type may have. */
  typeName: typeNameOption,
  /** A simple name for what the words describe, such as "a field". */
  name: nameOption,
  /** A folder's path from the repository's root. */
  folder: folderOption,
};
