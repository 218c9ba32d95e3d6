import type { Node } from "../tree.ts";
import type { Annotation, Modifier } from "./declarations.ts";

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Base<Kind extends string> extends Span {
  readonly kind: Kind;
  readonly parent: Node;
}

/** A declaration. Its span starts at its first modifier, after the doc comment. */
export interface Declared<Kind extends string> extends Base<Kind> {
  readonly modifiers: readonly Modifier[];
  readonly annotations: readonly Annotation[];
}
