import type { Review, ReviewFile, ReviewWarning, Row } from "../review.ts";

export interface Filter {
  /** Each word must occur, in any case. */
  readonly text: string;
  readonly codemod: number | undefined;
}

export interface Matches {
  readonly files: readonly number[];
  readonly warnings: readonly ReviewWarning[];
}

/** Looks in paths, changed lines and warnings. A browser's own search sees only the diffs that were made so far. */
export function searchIn(review: Review): (filter: Filter) => Matches {
  const texts = new Map<ReviewFile, string>();
  const textOf = (file: ReviewFile): string => {
    const text = texts.get(file) ?? fileText(file);
    texts.set(file, text);
    return text;
  };
  return ({ text, codemod }: Filter): Matches => {
    const words = text.toLowerCase().match(/\S+/g) ?? [];
    const isWanted = (codemods: readonly number[], content: () => string): boolean =>
      (codemod === undefined || codemods.includes(codemod)) && words.every((word) => content().includes(word));
    return {
      files: review.files.flatMap((file, index) => (isWanted(file.codemods, () => textOf(file)) ? [index] : [])),
      warnings: review.warnings.filter((warning) => isWanted([warning.codemod], () => warningText(warning))),
    };
  };
}

function fileText({ path, oldPath, hunks }: ReviewFile): string {
  const changed = (row: Row): (string | undefined)[] =>
    typeof row === "string" ? [] : [row.before?.parts.join(""), row.after?.parts.join("")];
  return [path, oldPath, ...hunks.flatMap((hunk) => hunk.rows.flatMap(changed))].join("\n").toLowerCase();
}

function warningText(warning: ReviewWarning): string {
  const notes = [warning, ...warning.related].flatMap(({ message, place }) => [message, place?.path]);
  return [warning.code, ...notes].join("\n").toLowerCase();
}
