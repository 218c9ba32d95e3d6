import { presets as builtIns } from "../codemods/presets/index.ts";
import type { Entry } from "../engine/plan.ts";
import { Failure } from "../engine/problem.ts";
import { didYouMean } from "./suggestion.ts";

/** Which codemods to run: those of the config, or of the presets after `--preset`, or the one that `--use` describes. */
export type Selection =
  | { readonly kind: "configured"; readonly names: readonly string[] }
  | { readonly kind: "presets"; readonly presets: readonly string[]; readonly names: readonly string[] }
  | { readonly kind: "given"; readonly entry: Entry };

/** A name selects every entry that has it as its `name`, its `use` or a preset of its. The config's order holds. */
export function selectEntries(entries: readonly Entry[], names: readonly string[]): readonly Entry[] {
  if (names.length === 0) return entries;
  const namesOf = ({ name, codemod, own, presets = [] }: Entry): string[] =>
    [name ?? [], codemod.id, own?.use ?? [], presets].flat();
  const known = [...new Set(entries.flatMap(namesOf))];
  const problems = names
    .filter((name) => !known.includes(name))
    .map((name) => ({
      code: "unknown-name",
      message: `The config has no codemod named "${name}".`,
      remedy: builtIns.some((preset) => preset.name === name)
        ? `Add it to the config's "presets", or run it alone with --preset ${name}.`
        : didYouMean(name, known, "See the names with `jsnipe list`, or run a codemod of your choice with --use."),
    }));
  if (problems.length > 0) throw new Failure("usage", ...problems);
  return entries.filter((entry) => namesOf(entry).some((name) => names.includes(name)));
}
