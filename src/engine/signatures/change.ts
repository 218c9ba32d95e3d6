import type { MethodSymbol } from "../../java/model/symbols.ts";
import type { Node } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import type { Family } from "../families.ts";
import type { Rewrites } from "./rewrites.ts";

/** A parameter to add. Its type and its value are Java code, with qualified type names. */
export interface NewParameter {
  readonly name: string;
  readonly type: string;
  /** What each call passes. Only a variable arity parameter can do without. */
  readonly value?: string | undefined;
  /** The text of its `@param` tag. */
  readonly doc?: string | undefined;
}

/** A place in the new list: the index of an old parameter, or a new one. */
export type Slot = number | NewParameter;

/** What the parts of one change of signature share. */
export interface SignatureChange {
  readonly edit: Editor;
  readonly method: MethodSymbol;
  readonly family: Family;
  readonly slots: readonly Slot[];
  readonly rewrites: Rewrites;
  /** The arguments that go. */
  readonly dropped: Node[];
}

export const isNew = (slot: Slot): slot is NewParameter => typeof slot !== "number";

/** The new list, made of what stood for each old parameter and what stands for each new one. */
export function arranged<Item>(
  slots: readonly Slot[],
  old: readonly (readonly Item[])[],
  fresh: (parameter: NewParameter) => readonly Item[],
): Item[] {
  return slots.flatMap((slot) => (isNew(slot) ? fresh(slot) : (old[slot] ?? [])));
}

/** Arguments by the parameter that takes them: the last may take any number. */
export function byParameter<Item>({ parameterTypes: { length } }: MethodSymbol, items: readonly Item[]): Item[][] {
  return Array.from({ length }, (_, at) => items.slice(at, at === length - 1 ? undefined : at + 1));
}

export const valuesOf = ({ value }: NewParameter): string[] => (value === undefined ? [] : [value]);
