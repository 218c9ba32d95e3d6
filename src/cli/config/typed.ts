// biome-ignore-all format: generated from the codemods' records by `npm run generate`

export interface Config {
  /** The codemods, which run in this order. */
  codemods: readonly CodemodEntry[];
  /** Jars and folders of class files that the code compiles against. The last part of a path may hold a `*`. */
  classpath?: readonly string[] | undefined;
  /** Globs of the only files that may be edited. */
  include?: readonly string[] | undefined;
  /** Globs of files that must not be edited. */
  exclude?: readonly string[] | undefined;
  /** The encoding of the sources, such as `Shift_JIS`. */
  encoding?: string | undefined;
  /** What to do about a use that a missing library makes undecidable: refuse, or skip it with a warning. Default: "refuse". */
  unresolved?: "refuse" | "skip" | undefined;
}

/** What every codemod takes beside its own options. */
export interface EntryOptions {
  /** Selects the entry on the command line. */
  name?: string | undefined;
  /** The message of the codemod's commit. */
  message?: string | undefined;
  /** Globs of the only files that this codemod may edit. */
  include?: readonly string[] | undefined;
  /** Globs of files that this codemod must not edit. */
  exclude?: readonly string[] | undefined;
}

/** A codemod with its options, as plain data. */
export type CodemodEntry =
  | ({ use: "rename-type" } & RenameTypeOptions);

/** Gives a config its type. */
export function defineConfig(config: Config): Config {
  return config;
}

export interface RenameTypeOptions extends EntryOptions {
  /** The type, such as shop.Cart or shop.Cart.Line. */
  from: string;
  /** Its new simple name. */
  to: string;
  /** Whether its name also follows in strings, resources and build files. Default: true. */
  text?: boolean | undefined;
}

/** Rename a class, interface, enum, record or annotation, with every reference to it. */
export function renameType(options: RenameTypeOptions): CodemodEntry {
  return { ...options, use: "rename-type" };
}
