import { constantOf, typeNamedBy, withoutParentheses } from "../../java/resolve/index.ts";
import { isExpression, type Node, slotsOf } from "../../java/syntax/index.ts";
import type { Project } from "../project/project.ts";
import { lastNameIn, meansMemberOf, meansType, typeSpeltBy } from "./names.ts";
import type { Hole, Pattern } from "./pattern.ts";

/** What each variable stands for: one node, or any number for a list. */
export type Bindings = ReadonlyMap<string, readonly Node[]>;

/** The words and operators by which two nodes of one kind can differ, apart from their children. */
const DETAILS = [
  "operator",
  "postfix",
  "form",
  "keyword",
  "callee",
  "isDefault",
  "isStatic",
  "variance",
  "text",
] as const;

function haveSameDetails(a: Node, b: Node): boolean {
  if (a.kind === "PrimitiveType" && b.kind === "PrimitiveType") return a.name === b.name;
  return a.kind === b.kind && DETAILS.every((key) => Reflect.get(a, key) === Reflect.get(b, key));
}

const bare = (node: Node): Node => (node.kind === "Parenthesized" ? withoutParentheses(node) : node);
const listOf = (slot: Node | readonly Node[] | undefined): readonly Node[] => [slot ?? []].flat();

/** Whether two pieces of code are the same but for layout, comments and parentheses. */
function isSameCode(first: readonly Node[], second: readonly Node[]): boolean {
  return (
    first.length === second.length &&
    first.every((node, index) => {
      const [a, b] = [bare(node), bare(second[index] ?? node)];
      const slots = haveSameDetails(a, b) ? slotsOf(b) : undefined;
      return !!slots && slotsOf(a).every((slot, at) => isSameCode(listOf(slot), listOf(slots[at])));
    })
  );
}

/** Matches one pattern. With no project it goes by spelling alone, as it must against another pattern. */
export class Matcher {
  readonly #project: Project | undefined;
  readonly #holes: ReadonlyMap<Node, Hole>;

  constructor(project: Project | undefined, pattern: Pattern) {
    this.#project = project;
    this.#holes = new Map(
      pattern.holes.flatMap((hole) => [[hole.node, hole] as const, [hole.identifier, hole] as const]),
    );
  }

  /** Every way in which the patterns match all of the nodes, shorter lists first. */
  *list(patterns: readonly Node[], nodes: readonly Node[], bound: Bindings): Generator<Bindings> {
    const [pattern, ...rest] = patterns;
    if (!pattern) {
      if (nodes.length === 0) yield bound;
      return;
    }
    const hole = this.#holes.get(pattern);
    if (hole?.isList) {
      for (let count = rest.length === 0 ? nodes.length : 0; count <= nodes.length; count++) {
        const next = withBinding(bound, hole.name, nodes.slice(0, count));
        if (next) yield* this.list(rest, nodes.slice(count), next);
      }
      return;
    }
    const [node] = nodes;
    if (node) for (const next of this.#node(pattern, node, bound)) yield* this.list(rest, nodes.slice(1), next);
  }

  *#node(written: Node, given: Node, bound: Bindings): Generator<Bindings> {
    const pattern = bare(written);
    const hole = this.#holes.get(pattern);
    if (hole) {
      const next = this.#mayBind(pattern, given) ? withBinding(bound, hole.name, [given]) : undefined;
      if (next) yield next;
      return;
    }
    const node = bare(given);
    const pairs = this.#byMeaning(pattern, node) ?? (haveSameDetails(pattern, node) ? zipped(pattern, node) : false);
    if (pairs) yield* this.#pairs(pairs, bound);
  }

  *#pairs([pair, ...rest]: readonly Pair[], bound: Bindings): Generator<Bindings> {
    if (!pair) yield bound;
    else for (const next of this.list(...pair, bound)) yield* this.#pairs(rest, next);
  }

  /** In an expression, a variable stands for a value: not for `super`, a type or a package. */
  #mayBind(pattern: Node, node: Node): boolean {
    if (pattern.kind !== "Identifier" || !this.#project || !isExpression(node)) return node.kind !== "ArrayInitializer";
    const name = lastNameIn(node);
    const isName = "name" in node.parent && node.parent.name === node;
    if (isName || !name) return node.kind !== "Super";
    return !typeNamedBy(this.#project.contextOf(node), node) && this.#project.bind(name).symbols[0]?.kind !== "package";
  }

  /** What is left to match once a name is compared by what it means; false if it differs; none where there is no name. */
  #byMeaning(pattern: Node, node: Node): readonly Pair[] | false | undefined {
    const project = this.#project;
    if (!project) return undefined;
    if (pattern.kind === "Literal" && node.kind === "Literal") {
      const context = project.contextOf(node);
      const value = constantOf(context, node);
      // A long can be too large for a number to tell it from its neighbour.
      const isExact =
        typeof value === "string" || (value !== undefined && Math.abs(Number(value)) <= Number.MAX_SAFE_INTEGER);
      return isExact ? pattern.form === node.form && value === constantOf(context, pattern) && [] : undefined;
    }
    const isMemberName = pattern.kind === "Identifier" && "name" in pattern.parent && pattern.parent.name === pattern;
    const type = isMemberName ? undefined : typeSpeltBy(project, pattern, node);
    if (type !== undefined) {
      const typeArguments = (each: Node): readonly Node[] | undefined =>
        each.kind === "NamedType" ? each.typeArguments : undefined;
      const isAnnotated = node.kind === "NamedType" && node.annotations.length > 0;
      const isAlike = !isAnnotated && !typeArguments(pattern) === !typeArguments(node);
      return isAlike && meansType(project, node, type) && [[typeArguments(pattern) ?? [], typeArguments(node) ?? []]];
    }
    if (pattern.kind !== "MethodCall" && pattern.kind !== "FieldAccess") return undefined;
    const owner = typeSpeltBy(project, pattern.target, node);
    if (owner === undefined) return undefined;
    const name = pattern.kind === "FieldAccess" ? lastNameIn(node) : node.kind === "MethodCall" ? node.name : undefined;
    if (
      !name ||
      (pattern.name.text !== name.text && !this.#holes.has(pattern.name)) ||
      !meansMemberOf(project, name, owner)
    )
      return false;
    const names: Pair = [[pattern.name], [name]];
    if (pattern.kind !== "MethodCall" || node.kind !== "MethodCall") return [names];
    return [names, [pattern.typeArguments, node.typeArguments], [pattern.arguments, node.arguments]];
  }
}

type Pair = readonly [patterns: readonly Node[], nodes: readonly Node[]];

function zipped(pattern: Node, node: Node): Pair[] {
  const slots = slotsOf(node);
  return slotsOf(pattern).map((slot, at) => [listOf(slot), listOf(slots[at])]);
}

function withBinding(bound: Bindings, name: string, nodes: readonly Node[]): Bindings | undefined {
  const earlier = bound.get(name);
  if (earlier) return isSameCode(earlier, nodes) ? bound : undefined;
  return new Map([...bound, [name, nodes]]);
}
