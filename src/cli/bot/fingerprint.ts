import type { Entry, Plan } from "../../engine/plan.ts";
import { digest } from "../../git/bot/marks.ts";
import { optionDocs } from "../option-docs.ts";

/**
 * A digest of what the config asks for, whatever its format. It is kept in pull requests, so it leaves out what differs
 * between machines, and options that have their default, which a later release may add.
 */
export function fingerprintOf({ entries, selected = entries, settings }: Plan): string {
  const { include, exclude } = settings;
  const described = selected.map((entry) => ({
    use: entry.codemod.id,
    code: entry.own?.sources(),
    options: givenOptions(entry),
    message: entry.message,
    include: entry.include,
    exclude: entry.exclude,
  }));
  return digest(canonical({ codemods: described, include, exclude }));
}

export function givenOptions({ codemod, options }: Entry): Record<string, unknown> {
  const defaults = new Map(optionDocs(codemod.options).map((doc) => [doc.key, canonical(doc.defaultValue)]));
  return Object.fromEntries(Object.entries(options).filter(([key, value]) => canonical(value) !== defaults.get(key)));
}

function canonical(value: unknown): string {
  return JSON.stringify(value, (_key: string, part: unknown) => {
    if (typeof part === "function") return String(part).replace(/\s+/g, "");
    const isRecord = typeof part === "object" && part !== null && !Array.isArray(part);
    return isRecord ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  });
}
