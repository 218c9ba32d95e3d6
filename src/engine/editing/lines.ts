import type { Span } from "../../java/syntax/index.ts";

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return start === 0 && text.startsWith("\ufeff") ? Math.min(1, offset) : start;
}

/** Where the line's own characters end. */
export function lineEnd(text: string, offset: number): number {
  let end = offset;
  while (end < text.length && text[end] !== "\n" && text[end] !== "\r") end++;
  return end;
}

export function nextLineStart(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith("\r\n", end) ? 2 : 1));
}

function previousLineStart(text: string, start: number): number {
  return lineStart(text, Math.max(0, start - (text.startsWith("\r\n", start - 2) ? 2 : 1)));
}

export const isBlank = (text: string): boolean => /^[ \t\f\r\n]*$/.test(text);

export function indentationAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), lineEnd(text, offset)))?.[0] ?? "";
}

export const startsLine = (text: string, offset: number): boolean =>
  isBlank(text.slice(lineStart(text, offset), offset));

/** The end of the comments that follow on the same line, if nothing else does. */
export function endOfTrailingComment(text: string, offset: number): number | undefined {
  const rest = text.slice(offset, lineEnd(text, offset));
  const isOnlyComment = /^(?:[ \t]*\/\*(?:(?!\*\/).)*\*\/)*[ \t]*(?:\/\/(?:(?!\\u+000[aAdD]).)*)?$/.test(rest);
  return isOnlyComment ? offset + rest.trimEnd().length : undefined;
}

/** What to delete so that the spans go with the lines that they have to themselves, and leave no double gap. */
export function removalsOf(text: string, spans: readonly Span[]): Span[] {
  const merged: { start: number; end: number; isLines: boolean }[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const isFirst = startsLine(text, span.start);
    const isLines = isFirst && endOfTrailingComment(text, span.end) !== undefined;
    const spaceAfter = /^[ \t]*/.exec(text.slice(span.end, lineEnd(text, span.end)))?.[0].length ?? 0;
    const spaceBefore = /[ \t]*$/.exec(text.slice(lineStart(text, span.start), span.start))?.[0].length ?? 0;
    const start = isLines ? lineStart(text, span.start) : span.start - (isFirst ? 0 : spaceBefore);
    const end = isLines ? nextLineStart(text, span.end) : span.end + (isFirst ? spaceAfter : 0);
    const last = merged.at(-1);
    const joins = last && (last.end >= start || (last.isLines && isLines && isBlank(text.slice(last.end, start))));
    if (last && joins) last.end = Math.max(last.end, end);
    else merged.push({ start, end, isLines });
  }
  return merged.map(({ start, end, isLines }) => {
    if (!isLines) return { start, end };
    const isTop = start <= (text.startsWith("\ufeff") ? 1 : 0);
    const above = isTop ? "" : text.slice(previousLineStart(text, start), start);
    const below = text.slice(end, nextLineStart(text, end));
    const opens = isBlank(above) || above.trimEnd().endsWith("{");
    if (opens && below !== "" && isBlank(below)) return { start, end: end + below.length };
    const closes = below === "" || below.trimStart().startsWith("}");
    return { start: !isTop && isBlank(above) && closes ? start - above.length : start, end };
  });
}
