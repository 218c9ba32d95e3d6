/** Makes nodes and ties each to its parent. */

import { NodeMethods } from "../navigable.ts";
import type { Navigable } from "../nodes/base.ts";
import { type Cst, incomplete, NONE } from "../parser/cst.ts";
import type { Identifier, Node, NodeOf, QualifiedName, Span } from "../tree.ts";

type Orphan<T> = T extends Node ? Omit<T, "parent" | keyof Navigable> & { readonly parent: undefined } : never;

/** Completes a node, which becomes the parent of the nodes among its properties. */
export function make<Kind extends Node["kind"]>(node: { readonly kind: Kind } & Orphan<NodeOf<Kind>>): NodeOf<Kind> {
  const properties = node as Record<string, unknown>;
  for (const key in properties) {
    const value = properties[key];
    if (typeof value === "object") adopt(node, value);
  }
  return Object.setPrototypeOf(node, NodeMethods.prototype);
}

export function adopt<T>(parent: object, children: T): T {
  if (Array.isArray(children)) for (const child of children) child.parent = parent;
  else if (children) (children as { parent?: object }).parent = parent;
  return children;
}

/** The base of nodes with properties that are parsed on demand. */
export abstract class LazyNode extends NodeMethods implements Span {
  declare readonly parent: Node;
  declare readonly start: number;
  declare readonly end: number;

  constructor({ start, end }: Span) {
    super();
    this.start = start;
    this.end = end;
  }
}

/** Over a third of all nodes. Its fields are assigned and not defined, which V8 does several times as fast. */
class Name extends NodeMethods implements Identifier {
  declare readonly kind: "Identifier";
  declare readonly parent: Node;
  declare readonly start: number;
  declare readonly end: number;
  declare readonly text: string;

  constructor({ start, end, image }: Pick<Cst, "start" | "end" | "image">) {
    super();
    this.kind = "Identifier";
    this.start = start;
    this.end = end;
    this.text = image;
  }
}

export function identifier(token: Pick<Cst, "start" | "end" | "image">): Identifier {
  return new Name(token);
}

export function qualify(qualifier: QualifiedName | undefined, name: Identifier): QualifiedName {
  const start = (qualifier ?? name).start;
  return make({ kind: "QualifiedName", parent: undefined, start, end: name.end, qualifier, name });
}

/** The dotted name that the identifiers among the children spell. */
export function qualifiedName(cst: Cst): QualifiedName {
  let name: QualifiedName | undefined;
  for (const child of cst.children) if (child.name === "Identifier") name = qualify(name, identifier(child));
  return name ?? incomplete(cst);
}

/** A copy to keep in the tree. An array that has grown holds room for 16 more. */
export function trimmed<Item>(items: readonly Item[]): readonly Item[] {
  return items.length === 0 ? NONE : items.slice();
}
