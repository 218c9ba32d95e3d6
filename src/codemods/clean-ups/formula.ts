import { commentsIn, type Expression, type NodeOf, type Target, type TextRange } from "../../engine/api.ts";

/** A condition over operands that are not looked into. `written` is set while it is still as the file has it. */
export type Formula = { readonly written?: Expression | undefined } & (
  | { readonly form: "constant"; readonly value: boolean }
  | { readonly form: "operand"; readonly node: Expression }
  /** A comparison with the opposite operator. */
  | { readonly form: "opposite"; readonly node: NodeOf<"Binary">; readonly operator: string }
  | { readonly form: "not"; readonly inner: Formula }
  | {
      readonly form: "&&" | "||";
      readonly left: Formula;
      readonly right: Formula;
      readonly joint?: TextRange | undefined;
    }
  | { readonly form: "choice"; readonly condition: Formula; readonly yes: Formula; readonly no: Formula }
);

export type Parts = readonly (string | Expression | TextRange)[];

export const bare = (node: Expression): Expression => (node.kind === "Parenthesized" ? bare(node.expression) : node);

/** The file's own expressions that a formula is made of. */
export function operandsOf(formula: Formula): Expression[] {
  switch (formula.form) {
    case "constant":
      return [];
    case "operand":
    case "opposite":
      return [formula.node];
    case "not":
      return operandsOf(formula.inner);
    case "choice":
      return [formula.condition, formula.yes, formula.no].flatMap(operandsOf);
    default:
      return [formula.left, formula.right].flatMap(operandsOf);
  }
}

/** The patterns whose variables are in scope where the formula has that value (JLS 6.3.1). */
export function introducedBy(formula: Formula, when: boolean): Expression[] {
  if (formula.form === "not") return introducedBy(formula.inner, !when);
  if (formula.form === "&&" || formula.form === "||")
    return when === (formula.form === "&&")
      ? [formula.left, formula.right].flatMap((each) => introducedBy(each, when))
      : [];
  const node = formula.form === "operand" ? formula.node : undefined;
  return when && node?.kind === "InstanceOf" && node.test.kind.endsWith("Pattern") ? [node] : [];
}

const TIGHTNESS = { choice: 0, "||": 1, "&&": 2, opposite: 3, not: 4, constant: 4, operand: 4 };

/** Code for `edit.replace`, which gives the operands the parentheses that they need. */
export function partsOf(formula: Formula): Parts {
  const within = (inner: Formula, tightness: number): Parts => {
    if (inner.written) return [formula.form === "not" ? bare(inner.written) : inner.written];
    return TIGHTNESS[inner.form] < tightness ? ["(", ...partsOf(inner), ")"] : partsOf(inner);
  };
  if (formula.written) return [bare(formula.written)];
  switch (formula.form) {
    case "constant":
      return [String(formula.value)];
    case "operand":
      return [formula.node];
    case "opposite": {
      const { left, right, operator } = formula.node;
      const between = left.getCompilationUnit().text.slice(left.end, right.start);
      const gap = between.trim() === operator && !/[\r\n]/.test(between) ? between : ` ${operator} `;
      return [left, gap.replace(operator, formula.operator), right];
    }
    case "not":
      return ["!", ...within(formula.inner, TIGHTNESS.not)];
    case "choice":
      return [...within(formula.condition, 1), " ? ", ...within(formula.yes, 1), " : ", ...within(formula.no, 0)];
    default: {
      const tightness = TIGHTNESS[formula.form];
      return [
        ...within(formula.left, tightness),
        formula.joint ?? ` ${formula.form} `,
        ...within(formula.right, tightness),
      ];
    }
  }
}

export function keepsComments(old: Target, parts: Parts): boolean {
  const kept = parts.filter((part) => typeof part !== "string");
  return commentsIn(old).every((comment) =>
    kept.some(({ start, end }) => start <= comment.start && comment.end <= end),
  );
}

export function lengthOf(parts: Parts): number {
  return parts.reduce((sum, part) => sum + (typeof part === "string" ? part.length : part.end - part.start), 0);
}
