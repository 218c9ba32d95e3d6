import { diffArrays } from "diff";

/** Each line as unchanged and changed text in turn: `["new ", "Cart", "()"]`. */
export interface WordChanges {
  readonly before: readonly string[];
  readonly after: readonly string[];
}

const WORD = /[\p{L}\p{M}\p{N}_$]+|\s+|./gsu;
/** Comparing words is quadratic, and marks on lines that differ more than this would help nobody. */
const MOST_EDITS = 200;

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function wordChanges(before: string, after: string): WordChanges {
  const changes = diffArrays(wordsOf(before), wordsOf(after), { maxEditLength: MOST_EDITS });
  if (changes === undefined) return { before: [before], after: [after] };
  const without = (other: "added" | "removed"): string[] => {
    const parts = [""];
    for (const { added, removed, value } of changes.filter((change) => !change[other])) {
      const continues = (added || removed) === (parts.length % 2 === 0);
      parts.push((continues ? parts.pop() : "") + value.join(""));
    }
    return parts;
  };
  return { before: without("added"), after: without("removed") };
}
