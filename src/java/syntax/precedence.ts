import { unitOf } from "./navigate.ts";
import type { BinaryOperator, Expression, Node } from "./tree.ts";

/** How tightly an expression holds together (JLS 15). */
export const Precedence = {
  assignment: 1,
  conditional: 2,
  or: 3,
  and: 4,
  relational: 9,
  unary: 13,
  postfix: 14,
  primary: 15,
} as const;

const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ["||"],
  ["&&"],
  ["|"],
  ["^"],
  ["&"],
  ["==", "!="],
  ["<", ">", "<=", ">="],
  ["<<", ">>", ">>>"],
  ["+", "-"],
  ["*", "/", "%"],
];

const precedenceOfOperator = (operator: BinaryOperator): number =>
  Precedence.or + LEVELS.findIndex((level) => level.includes(operator));

export function precedenceOf(node: Expression): number {
  switch (node.kind) {
    case "Assignment":
    case "Lambda":
      return Precedence.assignment;
    case "Conditional":
      return Precedence.conditional;
    case "Binary":
      return precedenceOfOperator(node.operator);
    case "InstanceOf":
      return Precedence.relational;
    case "Cast":
      return node.expression.kind === "Lambda" ? Precedence.assignment : Precedence.unary;
    case "SwitchExpression":
      return Precedence.unary;
    case "Unary":
      return node.postfix ? Precedence.postfix : Precedence.unary;
    default:
      return Precedence.primary;
  }
}

/** Whether an expression needs parentheses to stand where `place` does. */
export function needsParentheses(expression: Expression, place: Node): boolean {
  const { parent } = place;
  const isBelow = (precedence: number): boolean => precedenceOf(expression) < precedence;
  const sign =
    expression.kind === "Unary" && !expression.postfix && /[+-]/.test(expression.operator)
      ? expression.operator[0]
      : undefined;
  switch (parent?.kind) {
    case "FieldAccess":
    case "MethodCall":
    case "MethodReference":
      return parent.target === place && isBelow(Precedence.primary);
    case "NewObject":
    case "ConstructorCall":
      return parent.outer === place && isBelow(Precedence.primary);
    case "ArrayAccess":
      return parent.array === place && (isBelow(Precedence.primary) || expression.kind === "NewArray");
    case "Unary":
      // `- -x` must not become `--x`.
      return isBelow(parent.postfix ? Precedence.postfix : Precedence.unary) || sign === parent.operator[0];
    case "Cast":
      // `(Integer) -x` is a subtraction.
      return (
        expression.kind !== "Lambda" && (isBelow(Precedence.unary) || (!!sign && parent.type.kind !== "PrimitiveType"))
      );
    case "InstanceOf":
      return isBelow(Precedence.relational);
    case "Conditional":
      if (parent.condition === place) return isBelow(Precedence.or);
      return parent.alternative === place && expression.kind === "Assignment";
    case "Binary": {
      const own = precedenceOfOperator(parent.operator);
      if (parent.left === place) return isBelow(own);
      const isAssociative =
        expression.kind === "Binary" &&
        expression.operator === parent.operator &&
        /^(?:&&|\|\|)$/.test(parent.operator);
      const isGlued = sign === parent.operator && unitOf(place).text[place.start - 1] === sign;
      return isGlued || (isBelow(own + 1) && !isAssociative);
    }
    default:
      return false;
  }
}
