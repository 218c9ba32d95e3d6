import {
  childrenOf,
  type Expression,
  type Lambda,
  type Node,
  type Return,
  type SwitchExpression,
} from "../syntax/index.ts";

const returns = new WeakMap<Lambda, readonly Return[]>();

export function returnsOf(lambda: Lambda): readonly Return[] {
  const inside = (node: Node): Return[] => {
    if (node.kind === "Return") return [node];
    return node.kind === "Lambda" || node.kind === "ClassBody" ? [] : childrenOf(node).flatMap(inside);
  };
  const found = returns.get(lambda) ?? (lambda.body.kind === "Block" ? inside(lambda.body) : []);
  returns.set(lambda, found);
  return found;
}

/** The expressions that give a lambda or a switch expression its value (JLS 15.27.2, 15.28.1). */
export function resultsOf(node: Lambda | SwitchExpression): Expression[] {
  if (node.kind === "Lambda") {
    return node.body.kind === "Block" ? returnsOf(node).flatMap((each) => each.expression ?? []) : [node.body];
  }
  const yielded = (inner: Node): Expression[] => {
    if (inner.kind === "Yield") return [inner.expression];
    const isBoundary = inner.kind === "Lambda" || inner.kind === "ClassBody" || inner.kind === "SwitchExpression";
    return isBoundary ? [] : childrenOf(inner).flatMap(yielded);
  };
  return node.cases.flatMap(({ rule, statements }) => {
    if (!rule) return statements.flatMap(yielded);
    return rule.kind === "Block" || rule.kind === "Throw" ? yielded(rule) : [rule];
  });
}

/** What an expression hands on unchanged: the inside of parentheses, and the branches of a choice. */
export function branchesOf(node: Expression): readonly Expression[] | undefined {
  if (node.kind === "Parenthesized") return [node.expression];
  if (node.kind === "Conditional") return [node.consequence, node.alternative];
  return node.kind === "SwitchExpression" ? resultsOf(node) : undefined;
}

export function withoutParentheses(node: Expression): Expression {
  return node.kind === "Parenthesized" ? withoutParentheses(node.expression) : node;
}

export function isImplicitlyTyped({ parameters: [first] }: Lambda): boolean {
  return !!first && (!first.type || first.type.kind === "VarType");
}
