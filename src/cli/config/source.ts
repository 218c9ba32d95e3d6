import { Failure, type Place, placeIn } from "../../engine/problem.ts";

/** A config's text. */
export interface Source {
  /** Absolute. */
  readonly file: string;
  /** As messages show it. */
  readonly path: string;
  readonly text: string;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Where a value and its parts are written, whatever the language. */
export interface Outline extends Span {
  readonly parts: readonly Part[];
}

export interface Part {
  readonly key: string | number;
  /** Absent in a list. */
  readonly keySpan?: Span | undefined;
  readonly value: Outline;
}

export interface Parsed {
  readonly value: unknown;
  /** Asked for only when a message needs a place. */
  outline(): Outline | undefined;
  /** The texts of a script and of what it imports. */
  readonly sources?: () => readonly string[];
}

export type KeyPath = readonly PropertyKey[];

/** The place of the value or its key. Where that is missing or computed, the place of what holds it. */
export function placeAt(source: Source, outline: Outline | undefined, path: KeyPath, side: "key" | "value"): Place {
  let part: Part = { key: "", value: outline ?? { start: 0, end: 1, parts: [] } };
  let isExact = true;
  for (const key of path) {
    const inner = part.value.parts.findLast((each) => each.key === key);
    isExact = inner !== undefined;
    if (inner === undefined) break;
    part = inner;
  }
  const { start, end } = (isExact && side === "key" && part.keySpan) || part.value;
  return placeIn(source.path, source.text, start, end);
}

export function syntaxFailure(source: Source, cause: string, { start, end }: Span): Failure {
  return new Failure("usage", {
    code: "config-syntax",
    message: `The config does not parse: ${cause.charAt(0).toLowerCase()}${cause.slice(1).replace(/\.$/, "")}.`,
    place: placeIn(source.path, source.text, start, end),
    remedy: "Correct it here or just before: a comma, quote or bracket that is missing shows only further on.",
  });
}
