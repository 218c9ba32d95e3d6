import type { Node } from "../tree.ts";
import type { Annotation, CompilationUnit, Modifier } from "./declarations.ts";

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The nodes of one kind. */
export type NodeOf<Kind extends Node["kind"], Each = Node> = Each extends { readonly kind: infer Own }
  ? Kind extends Own
    ? Each
    : never
  : never;

/** What every node can do. */
export interface Navigable {
  /** The nearest node around this one that fits, the compilation unit included, or else `undefined`. */
  getParent(): Node | undefined;
  getParent<Kind extends Node["kind"]>(kind: Kind): NodeOf<Kind> | undefined;
  getParent<Found extends Node>(test: (node: Node) => node is Found): Found | undefined;
  getParent(test: (node: Node) => boolean): Node | undefined;
  /** In source order. Doc comments are nobody's children. */
  getChildren(): Node[];
  /** The nodes under this one that fit, each before its own children. */
  getDescendants(): Node[];
  getDescendants<Kind extends Node["kind"]>(kind: Kind): NodeOf<Kind>[];
  getDescendants<Found extends Node>(test: (node: Node) => node is Found): Found[];
  getDescendants(test: (node: Node) => boolean): Node[];
  /** Throws for a node that is in no file, and says so. */
  getCompilationUnit(): CompilationUnit;
  /** Its source code, exactly as written. */
  getText(): string;
}

export interface Base<Kind extends string> extends Span, Navigable {
  readonly kind: Kind;
  readonly parent: Node;
}

/** A declaration. Its span starts at its first modifier, after the doc comment. */
export interface Declared<Kind extends string> extends Base<Kind> {
  readonly modifiers: readonly Modifier[];
  readonly annotations: readonly Annotation[];
}
