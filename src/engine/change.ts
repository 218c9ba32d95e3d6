/** Replaces characters `[start, end)` of a file's decoded text. */
export interface Edit {
  readonly path: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The file that the text comes from. A file that is all ASCII and declares no encoding takes that one's. */
  readonly like?: string | undefined;
  /** The spans of `text` that are new code, whose qualified type names are to be shortened. */
  readonly fresh?: readonly { readonly start: number; readonly end: number }[] | undefined;
}

export interface NewFile {
  readonly path: string;
  readonly text: string;
  /** The file whose encoding the new one takes. */
  readonly like?: string | undefined;
  readonly fresh?: Edit["fresh"];
}

/** Edits as data. Every path but a move's target and a new file's names a file as it is before the change. */
export interface Change {
  readonly edits: readonly Edit[];
  readonly moves: readonly { readonly from: string; readonly to: string }[];
  readonly created: readonly NewFile[];
  readonly deleted: readonly string[];
}

export const NO_CHANGE: Change = { edits: [], moves: [], created: [], deleted: [] };
