import type { Edit } from "../change.ts";

/** One file's edits in the order of the text, without repeats. Insertions at one offset keep their order. */
export function inOrder(edits: readonly Edit[]): Edit[] {
  const distinct = new Map(edits.map((edit) => [`${edit.start} ${edit.end} ${edit.text}`, edit]));
  return [...distinct.values()].sort((a, b) => a.start - b.start || a.end - b.end);
}

/**
 * For one file's edits: where the character at an old offset stands in the new text, which is after any insertions
 * at that offset. A replaced character maps to the start of its replacement. Texts must be `Workspace.encodable`.
 */
export function offsetMapper(edits: readonly Edit[]): (offset: number) => number {
  let growth = 0;
  const shifts = inOrder(edits).map(({ start, end, text }) => {
    const before = growth;
    growth += text.length - (end - start);
    return { start, end, before };
  });
  return (offset) => {
    let low = 0;
    let high = shifts.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((shifts[middle]?.end ?? offset) <= offset) low = middle + 1;
      else high = middle;
    }
    const next = shifts[low];
    return next === undefined ? offset + growth : Math.min(offset, next.start) + next.before;
  };
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let copied = 0;
  let result = "";
  for (const edit of inOrder(edits)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
