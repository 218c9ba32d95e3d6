import { z } from "zod";
import { once } from "../java/syntax/memoize.ts";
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
  /** The method keeps its name and gets other parameters, so `from` and `to` are the same. */
  | { readonly kind: "signature" }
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

/** What every codemod takes beside its own options. */
export interface EntryOptions {
  /** Selects the entry on the command line. */
  name?: string | undefined;
  /** The message of the codemod's commit. */
  message?: string | undefined;
  /** Shown as a warning where this codemod changed something. */
  note?: string | undefined;
  /** Globs of the only files that this codemod may edit. */
  include?: readonly string[] | undefined;
  /** Globs of files that this codemod must not edit. */
  exclude?: readonly string[] | undefined;
}

/** A codemod of your own with its options. */
export type OwnEntry = { readonly use: Codemod; readonly [option: string]: unknown } & EntryOptions;

/** Called with its options, it gives an entry for a config, as `renameType({ … })` does. */
export interface DefinedCodemod<Options extends z.ZodObject = z.ZodObject> extends Codemod<Options> {
  (
    ...options: [keyof Options["shape"]] extends [never]
      ? [options?: EntryOptions]
      : object extends z.input<Options>
        ? [options?: z.input<Options> & EntryOptions]
        : [options: z.input<Options> & EntryOptions]
  ): OwnEntry;
}

export const NO_OPTIONS: z.ZodObject<Record<never, never>, z.core.$strict> = z.strictObject({});

/** `options` may be a function, which is called when the codemod is first used. */
export function defineCodemod<Options extends z.ZodObject = z.ZodObject<Record<never, never>, z.core.$strict>>(
  codemod: Omit<Codemod<Options>, "options"> & { readonly options?: Options | (() => Options) },
): DefinedCodemod<Options>;
export function defineCodemod(
  codemod: Omit<Codemod, "options"> & { readonly options?: z.ZodObject | (() => z.ZodObject) },
): DefinedCodemod {
  const { options: given } = codemod;
  const entryWith = (options: EntryOptions = {}): OwnEntry => ({ ...options, use: defined });
  // A function's own `name` is read-only, and a definition that has one by mistake must still get its clear error.
  Object.defineProperty(entryWith, "name", { writable: true });
  const defined: DefinedCodemod = Object.assign(entryWith, codemod, {
    options: typeof given === "function" ? NO_OPTIONS : (given ?? NO_OPTIONS),
  });
  if (typeof given === "function") Object.defineProperty(defined, "options", { get: once(given) });
  // For messages that point at the definition.
  Error.captureStackTrace(defined);
  return defined;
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
