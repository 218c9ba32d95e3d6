import type { Span } from "../java/syntax/index.ts";
import type { Requests } from "./requests.ts";

/** Edits that can be taken or left on their own. */
export interface Fix {
  readonly key: string;
  readonly path: string;
  readonly span: Span;
  readonly message: string;
  readonly requests: Requests;
}

export const keyOfFix = (path: string, { start, end }: Span): string => `${path}\0${start}-${end}`;

/** The file that a finding's key is about. */
export const pathOfKey = (key: string): string => key.split("\0", 1)[0] ?? key;

/** The fixes of one pass, of which no two overlap. */
export class Fixes {
  readonly all: Fix[] = [];
  readonly #spans = new Map<string, Span[]>();

  /** Whether the span is free. A fix that finds it taken gets its turn in the next pass. */
  admits(path: string, { start, end }: Span): boolean {
    return !this.#spans.get(path)?.some((each) => each.start < end && start < each.end);
  }

  add(fix: Fix): void {
    this.all.push(fix);
    if (!this.#spans.has(fix.path)) this.#spans.set(fix.path, []);
    this.#spans.get(fix.path)?.push(fix.span);
  }
}
