import { childrenOf, JavaSyntaxError, type Node, parseUnit, unitOf } from "../../../src/java/syntax/index.ts";

export const textOf = (node: Node) => unitOf(node).text.slice(node.start, node.end);

/** `Binary(a b)`: kinds and children, with leaves as they are written. */
export function shape(node: Node): string {
  const children = childrenOf(node);
  for (const child of children) {
    if (child.parent !== node) throw new Error(`${child.kind} is not tied to its ${node.kind}`);
    if (child.start < node.start || child.end > node.end) throw new Error(`${child.kind} is outside its ${node.kind}`);
  }
  if (node.kind === "NamedType" && children.length === 1) return `'${textOf(node)}`;
  return children.length === 0 ? textOf(node) : `${node.kind}(${children.map(shape).join(" ")})`;
}

export function membersOf(code: string) {
  return parseUnit("A.java", `class A { ${code} }`).types[0].body.members;
}

export function statementsOf(code: string) {
  return membersOf(`A() { ${code} }`)[0].body.statements;
}

export function expressionOf(code: string) {
  return statementsOf(`return ${code};`)[0].expression;
}

export function errorOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof JavaSyntaxError) return error;
    throw error;
  }
  throw new Error("The code was accepted.");
}
