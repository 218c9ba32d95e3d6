import type { Place } from "../../engine/problem.ts";

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Converts between offsets and positions in one text, as `placeIn` counts them, without reading it each time. */
export interface TextLines {
  positionOf(offset: number): Position;
  offsetOf(position: Position): number;
  placeOf(path: string, start: number, end: number): Place;
}

export function textLines(text: string): TextLines {
  const breaks = Array.from(text.matchAll(/\r\n?|\n/g));
  const starts = [text.startsWith("\ufeff") ? 1 : 0, ...breaks.map((match) => match.index + match[0].length)];
  const startOf = (line: number): number => starts[line - 1] ?? text.length;

  function positionOf(offset: number): Position {
    let [line, past] = [1, starts.length + 1];
    while (past - line > 1) {
      const middle = (line + past) >>> 1;
      if (startOf(middle) <= offset) line = middle;
      else past = middle;
    }
    return { line, column: Math.max(0, offset - startOf(line)) + 1 };
  }

  return {
    positionOf,
    offsetOf: ({ line, column }) => startOf(line) + column - 1,
    placeOf(path: string, start: number, end: number): Place {
      const { line, column } = positionOf(start);
      const source = text.slice(startOf(line), breaks[line - 1]?.index);
      return { path, line, column, length: Math.max(1, Math.min(end - start, source.length - column + 1)), source };
    },
  };
}
