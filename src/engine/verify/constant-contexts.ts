import { unboxed } from "../../java/model/boxing.ts";
import type { Type } from "../../java/model/types.ts";
import { type Context, constantOf, isCall, targetTypeOf, typeOf } from "../../java/resolve/index.ts";
import type { Expression, Identifier, Node } from "../../java/syntax/index.ts";

/** Whether the code depends on a name being a constant expression, which `this.x` never is (JLS 15.29). */
export function needsConstant(context: Context, identifier: Identifier): boolean {
  let node: Expression = identifier;
  let largest: Expression | undefined = constantOf(context, node) === undefined ? undefined : node;
  while (isOperator(node.parent)) {
    node = node.parent;
    if (constantOf(context, node) !== undefined) largest = node;
  }
  let holder: Node | undefined = node.parent;
  while (holder?.kind === "ArrayInitializer") holder = holder.parent;
  if (holder?.kind === "AnnotationArgument") return true;
  if (holder?.kind === "SwitchCase" && holder.labels.some((each) => each.start === node.start)) return true;
  return !!largest && mattersAsConstant(context, largest);
}

function isOperator(node: Node | undefined): node is Expression {
  return ["Binary", "Unary", "Parenthesized", "Cast", "Conditional"].includes(node?.kind ?? "");
}

function mattersAsConstant(context: Context, node: Expression): boolean {
  const { parent } = node;
  // `while (true)` cannot complete normally (JLS 14.22).
  if (parent.kind === "While" || parent.kind === "For" || parent.kind === "Do") return true;
  if (parent.kind === "VariableDeclarator" && "modifiers" in parent.parent) {
    if (parent.parent.modifiers.some((each) => each.keyword === "final")) return true;
  }
  if (isCall(parent)) return false;
  // A constant narrows by itself in `byte b = x` (JLS 5.2) and in `c ? 'a' : x` (JLS 15.25).
  const isBranch = parent.kind === "Conditional" && node !== parent.condition;
  const wanted = narrowName(isBranch ? typeOf(context, parent) : targetTypeOf(context, node));
  return wanted !== undefined && wanted !== narrowName(typeOf(context, node));
}

function narrowName(type: Type | undefined): string | undefined {
  const name = type && unboxed(type)?.name;
  return name === "byte" || name === "short" || name === "char" ? name : undefined;
}
