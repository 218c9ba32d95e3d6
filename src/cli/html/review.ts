// What the page is given, as JSON. Each page carries the script that reads it, so this is not a stored format.

export interface Review {
  /** The name of the project's folder. */
  readonly project: string;
  readonly codemods: readonly ReviewCodemod[];
  readonly files: readonly ReviewFile[];
  readonly warnings: readonly ReviewWarning[];
}

export interface ReviewCodemod {
  readonly id: string;
  readonly title: string;
  readonly changedFiles: number;
}

export interface ReviewFile {
  readonly status: "created" | "deleted" | "renamed" | "modified";
  readonly path: string;
  /** Only where the file is renamed. */
  readonly oldPath?: string | undefined;
  readonly added: number;
  readonly removed: number;
  readonly isBinary: boolean;
  /** Indexes into the review's codemods. */
  readonly codemods: readonly number[];
  readonly hunks: readonly ReviewHunk[];
}

export interface ReviewHunk {
  /** The number of its first line on each side. */
  readonly oldStart: number;
  readonly newStart: number;
  readonly rows: readonly Row[];
}

/** A line that stays, or one that goes beside one that comes. */
export type Row = string | ChangedRow;

export interface ChangedRow {
  readonly before?: Line | undefined;
  readonly after?: Line | undefined;
}

export interface Line {
  /** Plain and marked text in turn: `["  ", "Cart", " cart;"]`. */
  readonly parts: readonly string[];
  /** Only where the line across from it ends otherwise. */
  readonly lineEnd?: string | undefined;
}

export interface ReviewNote {
  readonly message: string;
  readonly place?: ReviewPlace | undefined;
}

export interface ReviewPlace {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly source: Line;
  /** An index into the review's files, where the place is in one of them. */
  readonly file?: number | undefined;
}

export interface ReviewWarning extends ReviewNote {
  readonly code: string;
  readonly codemod: number;
  readonly related: readonly ReviewNote[];
  readonly remedy: string;
}
