import type { z } from "zod";
import { codemods } from "../../codemods/index.ts";
import type { Codemod } from "../../engine/codemod.ts";
import type { Entry } from "../../engine/plan.ts";
import { Failure, type Place } from "../../engine/problem.ts";
import { optionDocs } from "../option-docs.ts";
import { didYouMean } from "../suggestion.ts";
import { isObject, type Origin, problemsOf, type Subject } from "./issues.ts";
import { entrySchema } from "./schema.ts";

export function codemodNamed(id: string, placeOf?: () => Place | undefined): Codemod {
  const codemod = codemods.find((each) => each.id === id);
  if (codemod !== undefined) return codemod;
  const ids = codemods.map((each) => each.id);
  throw new Failure("usage", {
    code: "unknown-codemod",
    message: `There is no codemod "${id}".`,
    place: placeOf?.(),
    remedy: didYouMean(id, ids, "`jsnipe list` shows the available ones."),
  });
}

/** One element of a config's `codemods`. */
export function entryFromConfig(value: unknown, origin: Origin): Entry {
  const { use, ...given } = isObject(value) ? value : { use: undefined };
  if (typeof use !== "string") {
    throw new Failure("usage", {
      code: "invalid-entry",
      message: 'Each entry of "codemods" must be an object whose "use" names a codemod.',
      place: origin.placeOf(["use"], "value"),
      remedy:
        typeof value === "function"
          ? "Call the function with its options."
          : 'Write it like { "use": "rename-type", "from": "shop.Cart", "to": "Basket" }.',
    });
  }
  return checkEntry(
    codemodNamed(use, () => origin.placeOf(["use"], "value")),
    given,
    origin,
  );
}

export function checkEntry(codemod: Codemod, given: Readonly<Record<string, unknown>>, origin: Origin): Entry {
  const { name, message, note, include, exclude, ...own } = given;
  const common = entrySchema.safeParse({ name, message, note, include, exclude });
  const options = codemod.options.safeParse(own);
  if (!common.success || !options.success) {
    const issues = [options, common].flatMap((result) => result.error?.issues ?? []);
    throw new Failure(
      "usage",
      ...problemsOf(issues, subjectOf(codemod.id, given, codemod.options, entrySchema), origin),
    );
  }
  return { codemod, options: options.data, ...common.data, placeOf: (option) => origin.placeOf([option], "value") };
}

export function subjectOf(name: string, value: unknown, ...schemas: readonly z.ZodObject[]): Subject {
  const docs = schemas.flatMap(optionDocs);
  const keys = docs.map(({ key }) => key);
  return { name, value, keys, describe: (key) => docs.find((doc) => doc.key === key)?.description };
}
