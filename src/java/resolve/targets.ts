import { arrayOf, type Type } from "../model/types.ts";
import type { Expression, Initializer, Lambda, Node } from "../syntax/index.ts";
import { declaredBy } from "./bind.ts";
import type { Context } from "./context.ts";
import { componentOf, uncapturedTypeOf } from "./expression-types.ts";
import { functionTypeOf } from "./functional.ts";
import { instantiationOf } from "./inference/instantiation.ts";
import { isPoly } from "./invocations.ts";
import { unknownParameter } from "./unknown-flow.ts";
import { declaredType } from "./variable-types.ts";

/** The type that an expression's context expects of it, where that has a say in the expression's own type. */
export function targetTypeOf(context: Context, expression: Expression): Type | undefined {
  return targetOf(context, expression, expression.kind === "Lambda" || expression.kind === "MethodReference");
}

function targetOf(context: Context, node: Initializer, isFunction: boolean): Type | undefined {
  const { parent } = node;
  const outer = (next: Node | undefined): Type | undefined =>
    next?.kind === "SwitchExpression" ? targetOf(context, next, isFunction) : undefined;
  switch (parent.kind) {
    case "Parenthesized":
      return targetOf(context, parent, isFunction);
    case "Conditional":
      return node !== parent.condition && isPoly(context, parent) ? targetOf(context, parent, isFunction) : undefined;
    case "SwitchCase":
      return node === parent.rule ? outer(parent.parent) : undefined;
    case "Yield":
      return outer(nearest(parent, ["SwitchExpression"]));
    case "Cast":
      return isFunction ? context.resolveType(parent.type) : undefined;
    case "Assignment":
      return parent.operator === "=" && node === parent.value ? uncapturedTypeOf(context, parent.target) : undefined;
    case "VariableDeclarator":
      return declaredType(context, parent);
    case "ArrayInitializer": {
      const array = targetOf(context, parent, false);
      return array && componentOf(array);
    }
    case "NewArray":
      return arrayOf(context.resolveType(parent.element), parent.dimensions.length);
    case "Lambda":
      return lambdaResultType(context, parent);
    case "Return": {
      const owner = nearest(parent, ["Lambda", "MethodDeclaration"]);
      if (owner?.kind === "Lambda") return lambdaResultType(context, owner);
      const method = owner && declaredBy(context, owner);
      return method?.kind === "method" ? method.returnType : undefined;
    }
    case "MethodCall":
    case "NewObject":
    case "ConstructorCall":
    case "EnumConstant": {
      const index = parent.arguments.findIndex((each) => each.start === node.start);
      if (index < 0) return undefined;
      return instantiationOf(context, parent)?.parameterTypes[index] ?? unknownParameter(context, parent, index);
    }
    default:
      return undefined;
  }
}

function lambdaResultType(context: Context, lambda: Lambda): Type | undefined {
  const target = targetTypeOf(context, lambda);
  const result = target && functionTypeOf(context, target, lambda)?.returnType;
  return result?.kind === "void" ? undefined : result;
}

export function nearest(node: Node, kinds: readonly Node["kind"][]): Node | undefined {
  let outer = node.parent;
  while (outer && !kinds.includes(outer.kind)) outer = outer.parent;
  return outer;
}
