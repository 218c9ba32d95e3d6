import type { Expression, JavaProject, Node, NodeOf } from "../../engine/api.ts";
import { hasPattern, mayDelete } from "./dead-code.ts";
import { bare, type Formula, introducedBy, keepsComments, operandsOf, type Parts, partsOf } from "./formula.ts";

const OPPOSITES: Readonly<Record<string, string>> = {
  "==": "!=",
  "!=": "==",
  "<": ">=",
  ">=": "<",
  ">": "<=",
  "<=": ">",
};

const constant = (value: boolean): Formula => ({ form: "constant", value });

const constantValueOf = (formula: Formula): boolean | undefined =>
  formula.form === "constant" ? formula.value : undefined;

/** Builds conditions in their simplest form. Each operand that has an effect, or may throw, runs as often as before. */
export class Simplifier {
  readonly #project: JavaProject;
  readonly #known: ReadonlyMap<Expression, boolean>;

  /** `known` gives the value of operands that do nothing and cannot throw. */
  constructor(project: JavaProject, known: ReadonlyMap<Expression, boolean> = new Map()) {
    this.#project = project;
    this.#known = known;
  }

  read(written: Expression): Formula {
    const node = bare(written);
    const known = this.#known.get(node);
    if (known !== undefined) return constant(known);
    const asWritten = (formula: Formula, ...parts: readonly Formula[]): Formula =>
      parts.every((each) => each.written) ? { ...formula, written } : formula;
    const operand: Formula = { form: "operand", node, written };
    if (node.kind === "Literal" && node.form === "boolean") return asWritten(constant(node.text === "true"));
    if (node.kind === "Unary" && node.operator === "!") {
      const inner = this.read(node.operand);
      return this.#negated(inner) ?? asWritten({ form: "not", inner }, inner);
    }
    if (node.kind === "Binary" && (node.operator === "&&" || node.operator === "||")) {
      const [left, right] = [this.read(node.left), this.read(node.right)];
      const joint = { unit: node.getCompilationUnit(), start: node.left.end, end: node.right.start };
      const whole: Formula = { form: node.operator, left, right, joint };
      return inSameScope(whole, this.#joined(node.operator, left, right)) ?? asWritten(whole, left, right);
    }
    if (node.kind === "Binary" && (node.operator === "==" || node.operator === "!="))
      return inSameScope(operand, this.#compared(node)) ?? operand;
    if (node.kind !== "Conditional" || ![node.consequence, node.alternative].every((each) => this.isBoolean(each)))
      return operand;
    const [condition, yes, no] = [this.read(node.condition), this.read(node.consequence), this.read(node.alternative)];
    // Between two boxes, a choice unboxes neither.
    if (![node.consequence, node.alternative].some((each) => this.isPrimitive(each))) return operand;
    const whole: Formula = { form: "choice", condition, yes, no };
    return inSameScope(whole, this.choice(condition, yes, no)) ?? asWritten(whole, condition, yes, no);
  }

  /** `condition ? yes : no` without the choice, where a constant allows that. */
  choice(condition: Formula, yes: Formula, no: Formula): Formula | undefined {
    const [decided, ifYes, ifNo] = [condition, yes, no].map(constantValueOf);
    if (decided !== undefined) return this.#mayLeaveOut(decided ? no : yes) ? unmoored(decided ? yes : no) : undefined;
    if (ifYes !== undefined && ifYes === ifNo) return this.#isInert(condition) ? constant(ifYes) : undefined;
    const not = (inner: Formula): Formula => this.#negated(inner) ?? { form: "not", inner };
    const join = (form: "&&" | "||", left: Formula, right: Formula): Formula =>
      this.#joined(form, left, right) ?? { form, left, right };
    if (ifYes !== undefined) return ifYes ? join("||", condition, no) : join("&&", not(condition), no);
    if (ifNo !== undefined) return ifNo ? join("||", not(condition), yes) : join("&&", condition, yes);
    return undefined;
  }

  isBoolean(node: Expression): boolean {
    return this.#project.typeOf(node).unboxed.qualifiedName === "boolean";
  }

  isPrimitive(node: Expression): boolean {
    return this.#project.typeOf(node).kind === "primitive";
  }

  /** None where a type is unknown, or where a lone operand would keep its box in a place that does not open it. */
  codeOf(formula: Formula, isUnboxed: boolean): Parts | undefined {
    const isKnown = operandsOf(formula).every((each) => this.isBoolean(each));
    const isBoxed = formula.form === "operand" && !this.isPrimitive(formula.node);
    return isKnown && (isUnboxed || !isBoxed) ? partsOf(formula) : undefined;
  }

  /** The code for a formula in the place of the expression that it was read from; none where that is not safe. */
  replacementOf(root: Expression, formula: Formula): Parts | undefined {
    const isConstant = operandsOf(formula).every((each) => this.#project.constantOf(each) !== undefined);
    if (isConstant && this.#project.constantOf(root) === undefined && mindsConstants(root)) return undefined;
    const parts = this.codeOf(formula, unboxes(this.#project, root));
    return parts && keepsComments(root, parts) ? parts : undefined;
  }

  #negated(inner: Formula): Formula | undefined {
    if (inner.form === "constant") return constant(!inner.value);
    if (inner.form === "not") return unmoored(inner.inner);
    if (inner.form === "opposite") return { form: "operand", node: inner.node };
    const node = inner.form === "operand" ? inner.node : undefined;
    const operator = node?.kind === "Binary" ? OPPOSITES[node.operator] : undefined;
    if (node?.kind !== "Binary" || operator === undefined) return undefined;
    const types = [node.left, node.right].map((each) => this.#project.typeOf(each));
    // NaN is neither less than a number nor at least that.
    const isOrdered = types.every((type) =>
      ["int", "long", "short", "byte", "char"].includes(type.unboxed.qualifiedName),
    );
    const isEquality = operator === "==" || operator === "!=";
    return isOrdered || (isEquality && types.every((type) => type.kind !== "unknown"))
      ? { form: "opposite", node, operator }
      : undefined;
  }

  #compared({ left, right, operator }: NodeOf<"Binary">): Formula | undefined {
    const mayBeConstant = (node: Expression): boolean => /^(?:[!(\s]*(?:true|false)[)\s]*)$/.test(node.getText());
    const [literal, other] = mayBeConstant(right) ? [right, left] : [left, right];
    if (!mayBeConstant(literal) || !this.isBoolean(other)) return undefined;
    const inner = unmoored(this.read(other));
    return constantValueOf(this.read(literal)) === (operator === "==")
      ? inner
      : (this.#negated(inner) ?? { form: "not", inner });
  }

  #joined(form: "&&" | "||", left: Formula, right: Formula): Formula | undefined {
    const neutral = form === "&&";
    if (constantValueOf(left) === neutral) return unmoored(right);
    if (constantValueOf(right) === neutral) return unmoored(left);
    if (constantValueOf(left) === !neutral) return this.#mayLeaveOut(right) ? constant(!neutral) : undefined;
    if (constantValueOf(right) === !neutral) return this.#isInert(left) ? constant(!neutral) : undefined;
    const pairOf = (each: Formula): Formula[] => (each.form === (neutral ? "||" : "&&") ? [each.left, each.right] : []);
    const [[leftFirst, leftSecond], [rightFirst, rightSecond]] = [pairOf(left), pairOf(right)];
    // `a || a`, `a || a && b` and `a || b && a`, in the last of which b runs.
    if (this.#isSame(left, right)) return unmoored(left);
    if (this.#isSame(left, rightFirst) && rightSecond && this.#mayLeaveOut(rightSecond)) return unmoored(left);
    if (this.#isSame(left, rightSecond) && rightFirst && this.#isInert(rightFirst)) return unmoored(left);
    // `a && b || a` and `b && a || a`.
    const other = this.#isSame(right, leftFirst) ? leftSecond : this.#isSame(right, leftSecond) ? leftFirst : undefined;
    return other && this.#isInert(other) ? unmoored(right) : undefined;
  }

  /** The same code, which gives the same value when it runs again. */
  #isSame(a: Formula, b: Formula | undefined): boolean {
    const spelling = (formula: Formula): string =>
      partsOf(formula)
        .map((part) =>
          typeof part === "string"
            ? part
            : "kind" in part
              ? `(${part.getText()})`
              : part.unit.text.slice(part.start, part.end),
        )
        .join("");
    const isRepeatable = (node: Expression): boolean =>
      !this.#project.hasSideEffects(node) &&
      !hasPattern(node) &&
      [node, ...node.getDescendants()].every((each) => each.kind !== "MethodCall" && !each.kind.startsWith("New"));
    return !!b && a.form === b.form && spelling(a) === spelling(b) && operandsOf(a).every(isRepeatable);
  }

  /** For what runs: leaving it out must lose neither an effect nor an exception. */
  #isInert(formula: Formula): boolean {
    const project = this.#project;
    return operandsOf(formula).every(
      (node) => this.isPrimitive(node) && !project.hasSideEffects(node) && !project.mayThrow(node) && !hasPattern(node),
    );
  }

  /** For what never runs. An assignment in it may still be what makes a variable definitely assigned. */
  #mayLeaveOut(formula: Formula): boolean {
    const assigns = (node: Node): boolean =>
      [node, ...node.getDescendants()].some((each) => each.kind === "Assignment");
    return operandsOf(formula).every((node) => !hasPattern(node) && !assigns(node) && mayDelete(this.#project, node));
  }
}

/** A part that takes the place of the whole keeps its own text, but is no longer what the file has there. */
function unmoored(formula: Formula): Formula {
  return { ...formula, written: undefined };
}

/** A simpler formula must not bring a pattern's variable into scope, where it could hide a field, nor take one out. */
function inSameScope(old: Formula, simpler: Formula | undefined): Formula | undefined {
  const count = (formula: Formula): string => [true, false].map((when) => introducedBy(formula, when).length).join();
  return simpler && count(old) === count(simpler) ? simpler : undefined;
}

/** The largest expression that the simplifier reads as one with this one. */
export function rootOf(node: Expression): Expression {
  const { parent } = node;
  const continues =
    parent.kind === "Parenthesized" ||
    (parent.kind === "Unary" && parent.operator === "!") ||
    (parent.kind === "Binary" && (parent.operator === "&&" || parent.operator === "||"));
  return continues ? rootOf(parent) : node;
}

/** A constant condition makes code unreachable (JLS 14.22), and a final variable with a constant value is a constant too. */
function mindsConstants(node: Node): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (["Parenthesized", "Unary", "Binary", "Conditional", "Cast"].includes(parent.kind)) return mindsConstants(parent);
  if (parent.kind !== "VariableDeclarator")
    return ["While", "Do", "For"].includes(parent.kind) || (parent.kind === "SwitchCase" && parent.guard === node);
  const declaration = parent.parent;
  return declaration.kind === "FieldDeclaration" || ("modifiers" in declaration && declaration.modifiers.length > 0);
}

/** Whether the place of an expression takes a primitive `boolean`. */
export function unboxes(project: JavaProject, node: Node): boolean {
  const { parent } = node;
  if (parent && "condition" in parent && parent.condition === node) return true;
  const taker =
    parent?.kind === "Return"
      ? parent.getParent((each) => each.kind === "MethodDeclaration" || each.kind === "Lambda")
      : parent;
  if (taker?.kind === "MethodDeclaration") return taker.result?.kind === "PrimitiveType";
  if (taker?.kind === "Assignment") return project.typeOf(taker.target).kind === "primitive";
  return taker?.kind === "VariableDeclarator" && "type" in taker.parent && taker.parent.type?.kind === "PrimitiveType";
}
