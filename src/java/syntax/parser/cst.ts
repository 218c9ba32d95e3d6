import type { Source } from "../text/source.ts";
import type { Span } from "../tree.ts";

/** A stretch of code, and the rule of java-parser that reads it. */
export interface Fragment {
  readonly source: Source;
  readonly rule: string;
  readonly from: number;
  readonly to: number;
  readonly inSwitchExpression: boolean;
  /** Where it ends in a block whose brackets have been matched, the index at which that starts. */
  readonly lastBlock: number | undefined;
  /** False where every method is going to be read, so that passing over its header would only add work. */
  readonly defersMethods: boolean;
}

/** A node of the parse tree, named after java-parser's rule (`typeArguments`) or token (`Identifier`). */
export interface Cst extends Span {
  name: string;
  /** A token's text. */
  readonly image: string;
  /** In source order. */
  readonly children: readonly Cst[];
  /** Set where the rule was skipped. Its only child is then a method's name. */
  readonly deferred: Fragment | undefined;
}

/** Code that java-parser's grammar, which is wider than Java's, lets through. */
export class Misplaced extends Error {
  readonly offset: number;

  constructor(at: Span, message: string) {
    super(message);
    this.offset = at.start;
  }
}

/** This and `each` use an index, since an iterator is slow until V8 has optimized it, and a short run is over by then. */
export function find(node: Cst | undefined, name: string): Cst | undefined {
  if (!node) return undefined;
  const { children } = node;
  for (let at = 0; at < children.length; at++) {
    const child = children[at] as Cst;
    if (child.name === name) return child;
  }
  return undefined;
}

export function has(node: Cst, name: string): boolean {
  return find(node, name) !== undefined;
}

export function get(node: Cst, name: string): Cst {
  return find(node, name) ?? incomplete(node);
}

export function nth(node: Cst, index: number): Cst {
  return node.children[index] ?? incomplete(node);
}

export function last(node: Cst): Cst {
  return nth(node, node.children.length - 1);
}

export function firstToken(node: Cst): Cst {
  let first = node;
  while (first.children[0]) first = first.children[0];
  return first;
}

export const NONE: readonly never[] = Object.freeze([]);

/** Lowers each child of that name. */
export function each<T>(node: Cst | undefined, name: string, lower: (child: Cst) => T): readonly T[] {
  let lowered: T[] | undefined;
  if (!node) return NONE;
  const { children } = node;
  for (let at = 0; at < children.length; at++) {
    const child = children[at] as Cst;
    if (child.name !== name) continue;
    if (lowered) lowered.push(lower(child));
    else lowered = [lower(child)];
  }
  return lowered ?? NONE;
}

/** Lowers the child of that name, if there is one. */
export function optional<T>(node: Cst | undefined, name: string, lower: (child: Cst) => T): T | undefined {
  const child = find(node, name);
  return child && lower(child);
}

export function incomplete(node: Span): never {
  throw new Misplaced(node, "This is not valid Java here.");
}
