import { distance } from "fastest-levenshtein";

/** Asks after the choice that the word is a likely slip for, or else gives the fallback. */
export function didYouMean(word: string, choices: readonly string[], fallback: string): string {
  const bare = (text: string): string => text.toLowerCase().replace(/[-_]/g, "");
  const sorted = (text: string): string => [...bare(text)].sort().join("");
  // Swapped letters, as in `form`, count as one slip.
  const slips = (choice: string): number =>
    Math.min(distance(bare(word), bare(choice)), sorted(word) === sorted(choice) ? 1 : Number.POSITIVE_INFINITY);
  const [nearest] = choices.toSorted((a, b) => slips(a) - slips(b));
  const isNear = nearest !== undefined && slips(nearest) <= Math.max(1, Math.floor(nearest.length / 3));
  return isNear ? `Did you mean "${nearest}"?` : fallback;
}
