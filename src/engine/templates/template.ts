import { type CompilationUnit, JavaSyntaxError, type Node, type Span } from "../../java/syntax/index.ts";
import type { Indentation } from "../editing/indentation.ts";
import type { Entry } from "../plan.ts";
import { Failure, type Place, placeIn } from "../problem.ts";

/** What takes the place of a word of a template. */
export type TemplateParameter =
  /** Replaces identifiers and parts of them in either capitalisation, and the same words in Javadoc. */
  | { readonly name: string }
  | { readonly type: string }
  /** Is written as a Java literal, with escapes. */
  | { readonly literal: string | number | boolean | null }
  /** An expression, which gets parentheses where it needs them. */
  | { readonly code: string };

export type TemplateParameters = Readonly<Record<string, TemplateParameter>>;

/** The code that a template stands for: declarations of the project, or of a wrapper around given code. */
export interface Original {
  readonly unit: CompilationUnit;
  readonly span: Span;
  readonly roots: readonly Node[];
  readonly indentation: Indentation;
}

export interface Replacement extends Span {
  readonly text: string;
}

export function templateFailure(entry: Entry, option: string, message: string, remedy: string): Failure {
  return new Failure("usage", { code: "invalid-template", message, place: entry.placeOf?.(option), remedy });
}

/** Parses code from an option. An error points into the code, in the config where it stands there on one line. */
export function parsed<Result>(
  entry: Entry,
  { option, code, what }: { readonly option: string; readonly code: string; readonly what: string },
  parse: (code: string) => Result,
): Result {
  try {
    return parse(code);
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
    const offset = Math.min(error.offset, code.length);
    const own = placeIn(option, code, offset);
    const value = entry.placeOf?.(option);
    const exact = value && placeWithin(value, code, offset);
    throw new Failure("usage", {
      code: "invalid-template",
      message: `${what} does not parse. ${error.message}`,
      place: exact ?? value ?? own,
      related: value && !exact ? [{ message: "In the code.", place: own }] : [],
      remedy: "Write it as it would stand in a Java file.",
    });
  }
}

function placeWithin(value: Place, code: string, offset: number): Place | undefined {
  for (const spell of [(text: string): string => JSON.stringify(text).slice(1, -1), String]) {
    const start = value.source.indexOf(spell(code), value.column - 1);
    if (start >= 0) return { ...value, column: start + spell(code.slice(0, offset)).length + 1, length: 1 };
  }
  return undefined;
}
