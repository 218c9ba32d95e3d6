import { option, parseSelector, type Template, type TemplateParameter, z } from "../engine/api.ts";

export function declarationOption(): z.ZodString {
  const schemas = [option.type(), option.member("")];
  return z.string().refine((text) => schemas.some((schema) => schema.safeParse(text).success), {
    error: "must name a type or a member, such as shop.Cart or shop.Cart#add(int)",
  });
}

export function withOption(): z.ZodOptional<z.ZodType<Record<string, TemplateParameter>>> {
  const parameter = z.union(
    [
      z.strictObject({ name: z.string() }),
      z.strictObject({ type: z.string() }),
      z.strictObject({ literal: z.union([z.string(), z.number(), z.boolean(), z.null()]) }),
      z.strictObject({ code: z.string() }),
    ],
    { error: 'must say what it is, with one key of name, type, literal and code, such as { "name": "total" }' },
  );
  return z
    .record(z.string(), parameter)
    .optional()
    .describe("For words of the template, what takes their place: a name, a type, a literal or code.");
}

interface TemplateOptions {
  readonly code?: string | undefined;
  readonly like?: string | undefined;
  readonly with?: Template["with"];
}

export const hasOneTemplate = ({ code, like }: TemplateOptions): boolean =>
  (code === undefined) !== (like === undefined);

export const ONE_TEMPLATE = { error: "takes either `code` or `like`" };

export function templateOf({ code = "", like, with: parameters }: TemplateOptions): Template {
  return like === undefined ? { code, with: parameters } : { like, with: parameters };
}

/** Whether a file may be the one that declares what the selector names. */
export function mayDeclare(selector: string, has: (word: string) => boolean): boolean {
  return parseSelector(selector).owner.split(/[.$]/).slice(-1).every(has);
}
