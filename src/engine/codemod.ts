import type { z } from "zod";
import type { Selector } from "../java/model/selector.ts";
import type { CodemodContext } from "./context.ts";

/** Shown in the reference and run as a test. Files are keyed by path; `after` lists every file that remains. */
export interface Example {
  readonly options: Readonly<Record<string, unknown>>;
  readonly before: Readonly<Record<string, string>>;
  readonly after: Readonly<Record<string, string>>;
}

/** A codemod as one record, from which its help, schema and reference page all come. */
export interface Codemod<Options extends z.ZodObject = z.ZodObject> {
  /** What a config writes after `use`. */
  readonly id: string;
  /** One sentence. */
  readonly summary: string;
  /** Markdown for the reference page. */
  readonly details: string;
  /** A strict object whose every key has a `.describe()` text. */
  readonly options: Options;
  readonly example: Example;
  /** What an entry does, as a commit's subject: "Rename shop.Cart to Basket". */
  title(options: z.output<Options>): string;
  /** For a codemod that changes what something is called: the selector for it before and after. */
  relocation?(options: z.output<Options>): { readonly from: Selector; readonly to: Selector };
  /** With "file", each file's edits stand alone, so any may be left out. By default they hold together. */
  readonly scope?: "file";
  /** False where a file that has only the words for which `has` says so is sure to need nothing. */
  mayChange?(options: z.output<Options>, has: (word: string) => boolean): boolean;
  /** Brings up to date, file by file, code that was written before the change and arrived after it. */
  catchUp?(context: CodemodContext<z.output<Options>>): void;
  run(context: CodemodContext<z.output<Options>>): void;
}

export function defineCodemod<Options extends z.ZodObject>(codemod: Codemod<Options>): Codemod<Options> {
  return codemod;
}
