import { childrenOf } from "./children.ts";
import type { CompilationUnit, NamedType, Node, QualifiedName } from "./tree.ts";

/** Every node under this one, each before its children and in source order. Parses all that is on demand. */
export function descendants(node: Node): Iterable<Node> {
  return walk(node, () => true);
}

/** The descendants whose spans pass the test, as do those of all their ancestors. Parses no more than that takes. */
export function* walk(root: Node, wanted: (start: number, end: number) => boolean): Generator<Node> {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (node !== root) yield node;
    for (const child of candidates(node, wanted).reverse()) if (wanted(child.start, child.end)) stack.push(child);
  }
}

/** Looking at the name of a field or an enum constant must not parse its value. */
function candidates(node: Node, wanted: (start: number, end: number) => boolean): Node[] {
  if (node.kind === "VariableDeclarator" && !wanted(node.name.end, node.end)) return [node.name];
  if (node.kind === "EnumConstant" && !wanted(node.name.end, node.end)) return [...node.annotations, node.name];
  return childrenOf(node);
}

/** The innermost node that covers the offset. Doc comments are not entered. */
export function nodeAt(unit: CompilationUnit, offset: number): Node {
  let innermost: Node = unit;
  for (const node of walk(unit, (start, end) => start <= offset && offset < end)) innermost = node;
  return innermost;
}

export function unitOf(node: Node): CompilationUnit {
  let outer = node;
  while (outer.kind !== "CompilationUnit") outer = outer.parent;
  return outer;
}

/** The identifiers joined by dots, without annotations or type arguments. */
export function nameText(name: QualifiedName | NamedType): string {
  let text = name.name.text;
  for (let level = name.qualifier; level; level = level.qualifier) text = `${level.name.text}.${text}`;
  return text;
}
