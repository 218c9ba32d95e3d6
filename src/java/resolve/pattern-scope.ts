import type { Expression, Node, Statement, VariableDeclarator } from "../syntax/index.ts";
import { canCompleteNormally, isJumpedTo } from "./completion.ts";
import type { Context } from "./context.ts";

const NONE: readonly VariableDeclarator[] = [];

export function variablesOfPattern(node: Node): readonly VariableDeclarator[] {
  if (node.kind === "TypePattern") return node.variable.declarators;
  return node.kind === "RecordPattern" ? node.components.flatMap(variablesOfPattern) : NONE;
}

/** The pattern variables that an expression introduces when it has the given value (JLS 6.3.1). */
export function introducedWhen(expression: Expression | undefined, value: boolean): readonly VariableDeclarator[] {
  switch (expression?.kind) {
    case "InstanceOf":
      return value ? variablesOfPattern(expression.test) : NONE;
    case "Parenthesized":
      return introducedWhen(expression.expression, value);
    case "Unary":
      return expression.operator === "!" ? introducedWhen(expression.operand, !value) : NONE;
    case "Binary":
      if (expression.operator !== (value ? "&&" : "||")) return NONE;
      return [...introducedWhen(expression.left, value), ...introducedWhen(expression.right, value)];
    default:
      return NONE;
  }
}

/** The pattern variables that a statement introduces to those after it (JLS 6.3.2). */
export function introducedBy(context: Context, statement: Statement): readonly VariableDeclarator[] {
  switch (statement.kind) {
    case "If": {
      const { condition, consequence, alternative } = statement;
      const whenTrue = alternative ? introducedWhen(condition, true) : NONE;
      const whenFalse = introducedWhen(condition, false);
      if (whenTrue.length + whenFalse.length === 0) return NONE;
      const thenCompletes = canCompleteNormally(context, consequence);
      const elseCompletes = !alternative || canCompleteNormally(context, alternative);
      if (thenCompletes === elseCompletes) return NONE;
      return thenCompletes ? whenTrue : whenFalse;
    }
    case "While":
    case "Do":
    case "For": {
      const whenFalse = introducedWhen(statement.condition, false);
      return whenFalse.length > 0 && !isJumpedTo(context, statement, "Break") ? whenFalse : NONE;
    }
    case "Labeled": {
      const inner = introducedBy(context, statement.body);
      return inner.length > 0 && !isJumpedTo(context, statement, "Break") ? inner : NONE;
    }
    default:
      return NONE;
  }
}
