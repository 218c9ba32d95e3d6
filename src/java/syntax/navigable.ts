import { childrenOf } from "./children.ts";
import { descendants, descendantsOfKind, unitOf } from "./navigate.ts";
import type { Navigable, NodeOf } from "./nodes/base.ts";
import type { CompilationUnit, Node } from "./tree.ts";

/** The path of a unit that only wraps a piece of code. */
export const DETACHED = "";

type Test = Node["kind"] | ((node: Node) => boolean);

const passes = (node: Node, test: Test | undefined): boolean =>
  test === undefined || (typeof test === "string" ? node.kind === test : test(node));

const roots = new WeakSet<Node>();

/** Hides from `getParent` what a piece of code was wrapped in to be parsed. */
export function detach<Root extends Node>(root: Root): Root {
  roots.add(root);
  return root;
}

const parentOf = (node: Node): Node | undefined => (roots.has(node) ? undefined : node.parent);

/** The methods that every node has. */
export abstract class NodeMethods implements Navigable {
  getParent(): Node | undefined;
  getParent<Kind extends Node["kind"]>(kind: Kind): NodeOf<Kind> | undefined;
  getParent<Found extends Node>(test: (node: Node) => node is Found): Found | undefined;
  getParent(test: (node: Node) => boolean): Node | undefined;
  getParent(this: Node, test?: Test): Node | undefined {
    let node = parentOf(this);
    while (node && !passes(node, test)) node = parentOf(node);
    return node;
  }

  getChildren(this: Node): Node[] {
    return childrenOf(this);
  }

  getDescendants(): Node[];
  getDescendants<Kind extends Node["kind"]>(kind: Kind): NodeOf<Kind>[];
  getDescendants<Found extends Node>(test: (node: Node) => node is Found): Found[];
  getDescendants(test: (node: Node) => boolean): Node[];
  getDescendants(this: Node, test?: Test): Node[] {
    if (this.kind === "CompilationUnit" && typeof test === "string") return [...descendantsOfKind(this, test)];
    return descendants(this).filter((node) => passes(node, test));
  }

  getCompilationUnit(this: Node): CompilationUnit {
    const unit = unitOf(this);
    if (unit.path !== DETACHED) return unit;
    throw new Error(
      `This ${this.kind} has no compilation unit: it was parsed from a piece of code, and is in no file.`,
    );
  }

  getText(this: Node): string {
    return unitOf(this).text.slice(this.start, this.end);
  }
}
