import { childAt, childrenOf } from "./children.ts";
import type { CompilationUnit, NamedType, Node, QualifiedName } from "./tree.ts";

/** One codemod after another asks for them. */
const descendantsOfUnits = new WeakMap<CompilationUnit, readonly Node[]>();
const kindsOfUnits = new WeakMap<CompilationUnit, Map<Node["kind"], Node[]>>();

/** Every node under this one, each before its children and in source order. Parses all that is on demand. */
export function descendants(root: Node): readonly Node[] {
  const known = root.kind === "CompilationUnit" ? descendantsOfUnits.get(root) : undefined;
  if (known) return known;
  const found: Node[] = [];
  const stack = childrenOf(root).reverse();
  for (let node = stack.pop(); node; node = stack.pop()) {
    found.push(node);
    if (node.kind === "Identifier") continue;
    const children = childrenOf(node);
    for (let child = children.pop(); child; child = children.pop()) stack.push(child);
  }
  if (root.kind === "CompilationUnit") descendantsOfUnits.set(root, found);
  return found;
}

export function descendantsOfKind(unit: CompilationUnit, kind: Node["kind"]): readonly Node[] {
  let byKind = kindsOfUnits.get(unit);
  if (!byKind) {
    byKind = new Map();
    for (const node of descendants(unit)) {
      const known = byKind.get(node.kind);
      if (known) known.push(node);
      else byKind.set(node.kind, [node]);
    }
    kindsOfUnits.set(unit, byKind);
  }
  return byKind.get(kind) ?? [];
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
export function nodeAt(root: Node, offset: number): Node {
  let innermost = root;
  for (let child = childAt(root, offset); child; child = childAt(child, offset)) innermost = child;
  return innermost;
}

export function unitOf(node: Node): CompilationUnit {
  let outer = node;
  while (outer.kind !== "CompilationUnit") outer = outer.parent;
  return outer;
}

export function isInDocComment(node: Node): boolean {
  return node.kind === "DocComment" || (!!node.parent && isInDocComment(node.parent));
}

/** The identifiers joined by dots, without annotations or type arguments. */
export function nameText(name: QualifiedName | NamedType): string {
  let text = name.name.text;
  for (let level = name.qualifier; level; level = level.qualifier) text = `${level.name.text}.${text}`;
  return text;
}
