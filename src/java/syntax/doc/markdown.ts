/** The little of CommonMark that decides what is a link in a `///` comment (JEP 467). */

import type { Span } from "../tree.ts";

export function blank(text: string): string {
  return text.replace(/[^\n\r]/g, " ");
}

/** Blanks stretches that are in order and do not overlap. */
export function blankAll(text: string, stretches: readonly Span[]): string {
  let result = "";
  for (const { start, end } of stretches) result += text.slice(result.length, start) + blank(text.slice(start, end));
  return result + text.slice(result.length);
}

const BACKTICKS_OR_BLANK_LINE = /`+|\n[ \t]*\r?\n/g;
const LIST_MARKER = /^\s*(?:[-+*]|\d+[.)])\s+/;

/** Blanks the slashes, code blocks and code spans. Indentation counts from the slashes, wherever they stand. */
export function blankMarkdownCode(text: string): string {
  const written = text.split(/(?<=\n|\r(?!\n))/);
  const lines = written.map((line) => line.replace(/^[ \t\f]*\/\/\//, ""));
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), text.length);
  let fence: string | undefined;
  let inParagraph = false;
  let contentIndent = margin;
  const prose = lines.map((line) => {
    const content = line.trim();
    const indent = line.search(/\S/);
    if (fence) {
      if (content.startsWith(fence) && /^(?:`+|~+)$/.test(content)) fence = undefined;
      return blank(line);
    }
    if (content === "") inParagraph = false;
    if (content === "" || (!inParagraph && indent >= contentIndent + 4)) return blank(line);
    contentIndent = LIST_MARKER.exec(line)?.[0].length ?? (indent < contentIndent ? margin : contentIndent);
    fence = /^(?:`{3,}(?=[^`]*$)|~{3,})/.exec(content)?.[0];
    inParagraph = !fence && !content.startsWith("#");
    return fence ? blank(line) : line;
  });
  const aligned = prose.map((line, index) => line.padStart(written[index]?.length ?? 0));
  const joined = aligned.join("");
  return blankAll(joined, codeSpans(joined));
}

/** A run of backticks is closed by the next one of its length in the paragraph. */
function codeSpans(text: string): Span[] {
  const candidates: Span[] = [];
  const lastOfLength = new Map<number, number>();
  for (const { 0: run, index } of text.matchAll(BACKTICKS_OR_BLANK_LINE)) {
    if (run.startsWith("\n")) lastOfLength.clear();
    else {
      const start = lastOfLength.get(run.length);
      if (start !== undefined && text[start - 1] !== "\\") candidates.push({ start, end: index + run.length });
      lastOfLength.set(run.length, index);
    }
  }
  const spans: Span[] = [];
  for (const span of candidates.sort((a, b) => a.start - b.start)) {
    if (span.start >= (spans.at(-1)?.end ?? 0)) spans.push(span);
  }
  return spans;
}

// CommonMark allows a label 999 characters. Without a bound, a long one would overflow the matcher's stack.
const LABEL = String.raw`\[((?:[^[\]\\]|\\[\s\S]){0,999})\]`;
const LINK = new RegExp(String.raw`(?<!\\)${LABEL}(?:${LABEL}|(\())?`, "g");
const DEFINITION = new RegExp(String.raw`^[ \t]*${LABEL}:[ \t]*\S+[ \t]*(?:["'(].*)?$`, "gm");

export interface MarkdownLink {
  readonly from: number;
  readonly to: number;
  readonly tag: "link" | "linkplain";
}

/** The labels of `[label]`, `[label][]` and `[text][label]`, save those that the comment gives a URL. */
export function markdownLinks(text: string): MarkdownLink[] {
  const defined = new Set([...text.matchAll(DEFINITION)].map(([, label]) => label?.toLowerCase()));
  return [...text.matchAll(LINK)].flatMap((match): MarkdownLink[] => {
    const [, first = "", second, parenthesis] = match;
    const label = second || first;
    if (parenthesis || defined.has(label.toLowerCase())) return [];
    const from = match.index + (second ? first.length + "[][".length : "[".length);
    return [{ from, to: from + label.length, tag: second ? "linkplain" : "link" }];
  });
}
