import picocolors from "picocolors";
import type { Place } from "../../engine/problem.ts";
import type { Stream } from "../host.ts";

export type Colors = ReturnType<typeof picocolors.createColors>;

export const NO_COLORS: Colors = picocolors.createColors(false);

export function colorsFor(stream: Stream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  // FORCE_COLOR is set wholesale in CI, so it never turns colours on: `jsnipe diff > file` must stay a patch.
  return picocolors.createColors(stream.isTerminal && !NO_COLOR && FORCE_COLOR !== "0" && TERM !== "dumb");
}

/** Keeps text from driving the terminal or reordering a line. One character stays one, so columns hold. */
export function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character < " " ? String.fromCharCode(0x2400 + character.charCodeAt(0)) : "\ufffd",
  );
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function asLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

/** Two columns, the second aligned. */
export function aligned(rows: readonly (readonly [string, string])[], indent: string): string[] {
  const width = rows.reduce((widest, [left]) => Math.max(widest, left.length), 0);
  return rows.map(([left, right]) => `${indent}${left.padEnd(width)}  ${right}`.trimEnd());
}

export function placeLabel({ path, line, column }: Place, colors: Colors): string {
  return colors.bold(printable(`${path}:${line}:${column}`));
}

/** A place's line, trimmed, with the place itself in colour. */
export function markedLine({ column, length, source }: Place, colors: Colors): string {
  const [start, end, text] = [column - 1, column - 1 + length, printable(source)];
  return text.slice(0, start).trimStart() + colors.cyan(text.slice(start, end)) + text.slice(end).trimEnd();
}
