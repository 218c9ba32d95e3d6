import type { z } from "zod";
import { codemods } from "../../codemods/index.ts";
import type { Entry } from "../../engine/plan.ts";
import { Failure, type Place } from "../../engine/problem.ts";
import { guarded, tryUsersCode } from "../library/guard.ts";
import { optionDocs } from "../option-docs.ts";
import { isObject, type Origin, problemsOf, type Subject } from "./issues.ts";
import { checkCodemod, type Imports, isCodemod, type OwnCodemod, unknownCodemod } from "./own-codemods.ts";
import { entrySchema } from "./schema.ts";

/** Where entries were written, as far as users' own codemods go. */
export interface Home {
  readonly root: string;
  readonly imports: Imports;
  readonly sources?: OwnCodemod["sources"];
}

/** A codemod, with all that an entry has to know of it. */
export type Chosen = Pick<Entry, "codemod" | "own" | "explain">;

const NOWHERE: Home = { root: ".", imports: new Map() };

/** `use` is a built-in codemod's id, a file or package among the imports, or a codemod itself. */
export function chooseCodemod(use: unknown, home: Home = NOWHERE, placeOf?: () => Place | undefined): Chosen {
  const builtIn = codemods.find(({ id }) => id === use);
  if (builtIn !== undefined) return { codemod: builtIn };
  const own: OwnCodemod | Failure =
    typeof use === "string" ? (home.imports.get(use) ?? unknownCodemod(use)) : { value: use, sources: home.sources };
  if (own instanceof Failure)
    throw new Failure(
      own.kind,
      ...own.problems.map((problem) => ({ ...problem, place: problem.place ?? placeOf?.() })),
    );
  const codemod = checkCodemod(own, () => placeOf?.());
  const sources = own.sources ?? ((): string[] => [String(codemod.run)]);
  return { ...guarded(codemod, home.root), own: { use: own.use, sources } };
}

/** One element of a config's `codemods`. */
export function entryFromConfig(value: unknown, origin: Origin, home: Home = NOWHERE): Entry {
  const { use, ...given } = isCodemod(value) ? { use: value } : isObject(value) ? value : { use: undefined };
  if (typeof use !== "string" && !isCodemod(use)) {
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
    chooseCodemod(use, home, () => origin.placeOf(["use"], "value")),
    given,
    origin,
  );
}

export function checkEntry(chosen: Chosen, given: Readonly<Record<string, unknown>>, origin: Origin): Entry {
  const { codemod } = chosen;
  const { name, message, note, include, exclude, ...own } = given;
  const common = entrySchema.safeParse({ name, message, note, include, exclude });
  // A plain `z.object` would pass over a misspelt key.
  const schema = codemod.options.def.catchall ? codemod.options : codemod.options.strict();
  const options = chosen.own ? tryUsersCode(codemod.id, ".", () => schema.safeParse(own)) : schema.safeParse(own);
  if (!common.success || !options.success) {
    const issues = [options, common].flatMap((result) => result.error?.issues ?? []);
    throw new Failure(
      "usage",
      ...problemsOf(issues, subjectOf(codemod.id, given, codemod.options, entrySchema), origin),
    );
  }
  return { ...chosen, options: options.data, ...common.data, placeOf: (option) => origin.placeOf([option], "value") };
}

export function subjectOf(name: string, value: unknown, ...schemas: readonly z.ZodObject[]): Subject {
  const docs = schemas.flatMap(optionDocs);
  const keys = docs.map(({ key }) => key);
  return { name, value, keys, describe: (key) => docs.find((doc) => doc.key === key)?.description };
}
