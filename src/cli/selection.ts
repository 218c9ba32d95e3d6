import type { Entry } from "../engine/plan.ts";
import { Failure } from "../engine/problem.ts";
import { didYouMean } from "./suggestion.ts";

/** Which codemods to run: those of the config, all where no name is given, or the one that `--use` describes. */
export type Selection =
  | { readonly kind: "configured"; readonly names: readonly string[] }
  | { readonly kind: "given"; readonly entry: Entry };

/** A name selects every entry that has it as its `name` or its `use`. The config's order holds. */
export function selectEntries(entries: readonly Entry[], names: readonly string[]): readonly Entry[] {
  if (names.length === 0) return entries;
  const namesOf = ({ name, codemod }: Entry): string[] => (name === undefined ? [codemod.id] : [name, codemod.id]);
  const known = [...new Set(entries.flatMap(namesOf))];
  const problems = names
    .filter((name) => !known.includes(name))
    .map((name) => ({
      code: "unknown-name",
      message: `The config has no codemod named "${name}".`,
      remedy: didYouMean(name, known, "See the names with `jsnipe list`, or run a codemod of your choice with --use."),
    }));
  if (problems.length > 0) throw new Failure("usage", ...problems);
  return entries.filter((entry) => namesOf(entry).some((name) => names.includes(name)));
}
