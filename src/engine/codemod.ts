import type { z } from "zod";
import type { CodemodContext } from "./library/context.ts";

/** Files are keyed by path; `after` lists every file that remains. */
export interface Example {
  readonly options: Readonly<Record<string, unknown>>;
  readonly before: Readonly<Record<string, string>>;
  readonly after: Readonly<Record<string, string>>;
}

/**
 * What a rename or move calls its subject before and after, as selectors. From this alone, jsnipe tells that the change
 * is in place, follows earlier selectors through it, and catches late code up.
 */
export type Relocation = { readonly from: string; readonly to: string } & (
  | { readonly kind: "type"; readonly text: boolean }
  | { readonly kind: "package"; readonly text: boolean; readonly subpackages: boolean }
  | { readonly kind: "field"; readonly accessors: boolean }
  | { readonly kind: "method" | "member" }
  /** `from` and `to` are plain names in the method that `in` selects. */
  | { readonly kind: "variable"; readonly in: string }
);

/** A codemod as one record, from which its help, flags and schema all come. */
export interface Codemod<Options extends z.ZodObject = z.ZodObject> {
  /** What messages call it, such as `use-is-empty`. */
  readonly id: string;
  /** One sentence. */
  readonly summary: string;
  /** Markdown for a reference page. */
  readonly details?: string;
  /** A strict object, best with a `.describe()` text on every key. */
  readonly options: Options;
  readonly example?: Example;
  /** What an entry does, as a commit's subject: "Rename shop.Cart to Basket". The summary by default. */
  title?(options: z.output<Options>): string;
  relocation?(options: z.output<Options>): Relocation;
  /** With "file", each file's edits stand alone, so the hook may leave any out. By default they hold together. */
  readonly scope?: "file";
  /** False where a file that has only the words for which `has` says so is sure to need nothing. */
  mayChange?(options: z.output<Options>, has: (word: string) => boolean): boolean;
  run(context: CodemodContext<z.output<Options>>): void;
}

export function defineCodemod<Options extends z.ZodObject>(codemod: Codemod<Options>): Codemod<Options> {
  return codemod;
}

export function titleOf({
  codemod,
  options,
}: {
  readonly codemod: Codemod;
  readonly options: Readonly<Record<string, unknown>>;
}): string {
  return codemod.title?.(options) ?? codemod.summary.replace(/\.$/, "");
}
