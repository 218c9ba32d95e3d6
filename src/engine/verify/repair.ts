import type { JavaSymbol } from "../../java/model/symbols.ts";
import type { Binding } from "../../java/resolve/index.ts";
import type { Identifier } from "../../java/syntax/index.ts";
import type { NewImport } from "../editing/imports.ts";
import type { Use } from "./uses.ts";

/** A name that no longer means what it should, as it stands in the changed code. */
export interface Drift {
  readonly use: Use;
  readonly identifier: Identifier;
  readonly now: Binding;
  readonly wanted: JavaSymbol | undefined;
}

/** Edits to the file of a drifted name that should give it its meaning back. */
export interface Repair {
  readonly edits: readonly { readonly start: number; readonly end: number; readonly text: string }[];
  readonly imports: readonly NewImport[];
}

export const insertion = (at: number, text: string): Repair["edits"][number] => ({ start: at, end: at, text });
