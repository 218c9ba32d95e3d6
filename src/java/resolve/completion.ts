import { childrenOf, isLoop, type Node, type Statement, type SwitchStatement } from "../syntax/index.ts";
import { constantOf } from "./constants.ts";
import type { Context } from "./context.ts";

/** JLS 14.22, for code in which every statement is reachable. */
export function canCompleteNormally(context: Context, statement: Statement): boolean {
  const completes = (inner: Statement | undefined): boolean => !inner || canCompleteNormally(context, inner);
  switch (statement.kind) {
    case "Return":
    case "Throw":
    case "Break":
    case "Continue":
    case "Yield":
      return false;
    case "Block":
      return completes(statement.statements.at(-1));
    case "If":
      return !statement.alternative || completes(statement.consequence) || completes(statement.alternative);
    case "Labeled":
      return completes(statement.body) || isJumpedTo(context, statement, "Break");
    case "Synchronized":
      return completes(statement.body);
    case "While":
    case "For":
    case "Do": {
      if (isJumpedTo(context, statement, "Break")) return true;
      if (!statement.condition || constantOf(context, statement.condition) === true) return false;
      return statement.kind !== "Do" || completes(statement.body) || isJumpedTo(context, statement, "Continue");
    }
    case "Try":
      return (
        completes(statement.finalizer) &&
        (completes(statement.body) || statement.catches.some((clause) => completes(clause.body)))
      );
    case "SwitchStatement":
      return switchCompletes(context, statement);
    default:
      return true;
  }
}

function switchCompletes(context: Context, statement: SwitchStatement): boolean {
  const { cases } = statement;
  const isExhaustive = cases.some(
    ({ isDefault, labels }) =>
      isDefault ||
      labels.some((label) => label.kind.endsWith("Pattern") || (label.kind === "Literal" && label.form === "null")),
  );
  if (!isExhaustive || isJumpedTo(context, statement, "Break")) return true;
  const last = cases.at(-1);
  if (!last?.rule) {
    const final = last?.statements.at(-1);
    return !final || canCompleteNormally(context, final);
  }
  return cases.some(({ rule }) =>
    rule?.kind === "Block" ? canCompleteNormally(context, rule) : rule?.kind !== "Throw",
  );
}

/** Whether a `break` or `continue` inside the statement has it as its target, and no `finally` gets in the way. */
export function isJumpedTo(context: Context, target: Statement, kind: "Break" | "Continue"): boolean {
  const reaches = (node: Node): boolean => {
    if (node.kind === "Break" || node.kind === "Continue") return node.kind === kind && targetOf(node) === target;
    if (node.kind === "Try" && node.finalizer && !canCompleteNormally(context, node.finalizer)) {
      return reaches(node.finalizer);
    }
    return node.kind !== "Lambda" && node.kind !== "ClassBody" && childrenOf(node).some(reaches);
  };
  return reaches(target);
}

function targetOf(jump: Extract<Statement, { kind: "Break" | "Continue" }>): Node | undefined {
  for (let outer: Node | undefined = jump.parent; outer; outer = outer.parent) {
    if (jump.label) {
      if (outer.kind === "Labeled" && outer.label.text === jump.label.text) {
        return jump.kind === "Break" ? outer : outer.body;
      }
    } else if (isLoop(outer) || (jump.kind === "Break" && outer.kind === "SwitchStatement")) return outer;
  }
  return undefined;
}
