/** A named list of codemods that jsnipe ships. It is plain data, and is checked as a user's preset is. */
export interface Preset {
  readonly name: string;
  /** One sentence. */
  readonly summary: string;
  /** Entries as a config writes them. */
  readonly codemods: readonly PresetEntry[];
}

export type PresetEntry = { readonly use: string } & Readonly<Record<string, unknown>>;
