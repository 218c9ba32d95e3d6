import type { Span } from "../tree.ts";
import { countLeading } from "./sorted.ts";

/** A file with its unicode escapes translated (JLS 3.3). An index points into `code`, an offset into `text`. */
export interface Source {
  readonly path: string;
  readonly text: string;
  readonly code: string;
  /** Where each escape ends. */
  readonly escapes: readonly { readonly index: number; readonly offset: number }[];
}

const ESCAPE_OR_PAIR = /\\(?:\\|u+([0-9a-fA-F]{4}))/g;

export function translate(text: string, path = ""): Source {
  const escapes: { index: number; offset: number }[] = [];
  let dropped = 0;
  const code = !text.includes("\\u")
    ? text
    : text.replace(ESCAPE_OR_PAIR, (match: string, digits: string | undefined, at: number): string => {
        if (digits === undefined) return match;
        dropped += match.length - 1;
        escapes.push({ index: at + match.length - dropped, offset: at + match.length });
        return String.fromCharCode(Number.parseInt(digits, 16));
      });
  // A final Ctrl-Z is ignored (JLS 3.5).
  return { path, text, code: code.endsWith("\x1a") ? code.slice(0, -1) : code, escapes };
}

export function offsetOf({ escapes }: Source, index: number): number {
  if (escapes.length === 0) return index;
  const last = escapes[countLeading(escapes, (end) => end.index <= index) - 1];
  return last ? index + last.offset - last.index : index;
}

export function spanOf(source: Source, from: number, to: number): Span {
  return { start: offsetOf(source, from), end: offsetOf(source, to) };
}
