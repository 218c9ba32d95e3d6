import { capitalized } from "../names.ts";

/** A plural's ending, and what replaces it; nothing where the word has no singular that Lombok is sure of. */
type Rule = readonly [ending: RegExp, singular?: string];

/** The ending must be the whole name or its last camel-case word. */
const word = (plural: string): RegExp => new RegExp(`(?:^${plural}|${capitalized(plural)})$`);
const ending = (plural: string): RegExp => new RegExp(`${plural}$`, "i");
/** The ending must follow something. */
const suffix = (plural: string): RegExp => new RegExp(`(?<=.)${plural}$`, "i");

const drop = (count: number, plural: string): Rule => [ending(plural), plural.slice(0, -count)];

/** The first that matches decides. */
const RULES: readonly Rule[] = [
  ...["alias", "species", "series"].map((plural): Rule => [ending(plural)]),
  ...["axes", "news"].map((plural): Rule => [word(plural)]),
  ...["movies", "zombies", "shoes", "moves", "hives", "saves", "bases", "minutiae"].map((plural) => drop(1, plural)),
  ...["statuses", "aliases", "sexes", "buses"].map((plural) => drop(2, plural)),
  ...["quizzes", "children"].map((plural) => drop(3, plural)),
  ...["synops", "prognos", "thes", "diagnos", "analys"].map((stem): Rule => [ending(`${stem}es`), `${stem}is`]),
  ...["test", "cris"].map((stem): Rule => [word(`${stem}es`), `${stem}is`]),
  ...["ind", "vert"].map((stem): Rule => [ending(`${stem}ices`), `${stem}ex`]),
  ...["m", "l"].map((stem): Rule => [word(`${stem}ice`), `${stem}ouse`]),
  ...["m", "wom"].map((stem): Rule => [word(`${stem}en`), `${stem}an`]),
  [ending("matrices"), "matrix"],
  [ending("octopodes"), "octopus"],
  [word("leaves"), "leaf"],
  ...["axe", "tive"].map((stem): Rule => [suffix(`${stem}s`), stem]),
  ...["o", "ss", "ch", "x", "sh"].map((stem): Rule => [suffix(`${stem}es`), stem]),
  ...["l", "r"].map((stem): Rule => [suffix(`${stem}ves`), `${stem}f`]),
  [suffix("ies"), "y"],
  [suffix("(?:us|is|ss|ves)")],
  [suffix("s"), ""],
];

/** The name that `@Singular` gives the method that adds one element. */
export function singularOf(plural: string): string | undefined {
  const [pattern, singular] = RULES.find(([each]) => each.test(plural)) ?? [];
  if (!pattern || singular === undefined) return undefined;
  return plural.replace(pattern, (matched) => (/^\p{Lu}/u.test(matched) ? capitalized(singular) : singular));
}
