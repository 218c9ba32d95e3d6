import type { Expression, Node, TypeNode } from "./tree.ts";

const EXPRESSIONS: ReadonlySet<string> = new Set<Expression["kind"]>([
  "Identifier",
  "Literal",
  "FieldAccess",
  "MethodCall",
  "MethodReference",
  "NewObject",
  "NewArray",
  "ArrayAccess",
  "This",
  "Super",
  "ClassLiteral",
  "Parenthesized",
  "Cast",
  "Unary",
  "Binary",
  "Assignment",
  "Conditional",
  "InstanceOf",
  "Lambda",
  "SwitchExpression",
]);

const TYPES: ReadonlySet<string> = new Set<TypeNode["kind"]>([
  "NamedType",
  "ArrayType",
  "PrimitiveType",
  "WildcardType",
  "UnionType",
  "IntersectionType",
  "VarType",
]);

const LOOPS: ReadonlySet<string> = new Set<Node["kind"]>(["While", "Do", "For", "ForEach"]);

/** By its kind alone, so a declared name counts. */
export const isExpression = (node: Node): node is Expression => EXPRESSIONS.has(node.kind);

export const isTypeNode = (node: Node): node is TypeNode => TYPES.has(node.kind);

export const isLoop = (node: Node): boolean => LOOPS.has(node.kind);

/** JLS 14.8. */
export function isStatementExpression(node: Expression): boolean {
  if (node.kind === "Unary") return node.operator === "++" || node.operator === "--";
  return node.kind === "Assignment" || node.kind === "MethodCall" || node.kind === "NewObject";
}
