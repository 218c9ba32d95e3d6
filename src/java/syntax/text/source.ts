import type { Span } from "../tree.ts";
import { countLeading } from "./sorted.ts";

/** A file with its unicode escapes translated (JLS 3.3). An index points into `code`, an offset into `text`. */
export interface Source {
  readonly path: string;
  readonly text: string;
  readonly code: string;
  /** Where each escape ends, as an index and as an offset. */
  readonly indexes: readonly number[];
  readonly offsets: readonly number[];
  /** True only where `code` is known to be printable ASCII and white space. */
  readonly isPlain: boolean;
}

const BACKSLASH = 92;
const U = 117;

/** `isPlain` is for a caller that knows as much of the text. */
export function translate(text: string, path = "", isPlain = false): Source {
  const indexes: number[] = [];
  const offsets: number[] = [];
  let code = "";
  let copied = 0;
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", at)) {
    const start = at++;
    if (text.charCodeAt(at) === BACKSLASH) at++;
    else if (text.charCodeAt(at) === U) {
      while (text.charCodeAt(at) === U) at++;
      const unit = hexAt(text, at);
      if (unit < 0) continue;
      code += text.slice(copied, start) + String.fromCharCode(unit);
      at += 4;
      copied = at;
      indexes.push(code.length);
      offsets.push(at);
    }
  }
  code = copied === 0 ? text : code + text.slice(copied);
  // A final Ctrl-Z is ignored (JLS 3.5).
  if (code.endsWith("\x1a")) code = code.slice(0, -1);
  return { path, text, code, indexes, offsets, isPlain: isPlain && copied === 0 };
}

/** The value of four hexadecimal digits, or -1. */
function hexAt(text: string, from: number): number {
  let value = 0;
  for (let at = from; at < from + 4; at++) {
    const unit = text.charCodeAt(at);
    const letter = unit | 32;
    if (unit >= 48 && unit <= 57) value = value * 16 + unit - 48;
    else if (letter >= 97 && letter <= 102) value = value * 16 + letter - 87;
    else return -1;
  }
  return value;
}

export function offsetOf(source: Source, index: number): number {
  return source.indexes.length === 0 ? index : offsetPastEscapes(source, index);
}

function offsetPastEscapes({ indexes, offsets }: Source, index: number): number {
  const last = countLeading(indexes, (end) => end <= index) - 1;
  return last < 0 ? index : index + (offsets[last] ?? 0) - (indexes[last] ?? 0);
}

export function spanOf(source: Source, from: number, to: number): Span {
  return { start: offsetOf(source, from), end: offsetOf(source, to) };
}
