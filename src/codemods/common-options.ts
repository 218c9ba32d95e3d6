import { parseSelector, printSelector, z } from "../engine/api.ts";

export const widenOption = (): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(false).describe("Whether access may be raised, by the least that works.");

export const textOption = (): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(true).describe("Whether names also follow in strings, resources and build files.");

export const subpackagesOption = (): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(true).describe("Whether the packages below it are meant too.");

/** A selector as a title spells it. */
export const spelt = (selector: string): string => printSelector(parseSelector(selector));

/** The selector of a member once it has another owner or name. */
export function relocated(
  selector: string,
  { owner, name }: { readonly owner?: string; readonly name?: string },
): string {
  const from = parseSelector(selector);
  return printSelector({
    owner: owner ?? from.owner,
    member: { ...from.member, name: name ?? from.member?.name ?? "" },
  });
}
