import type { LocalSymbol } from "../model/symbols.ts";
import type { MethodDeclaration, Node, Statement, TypeDeclaration } from "../syntax/index.ts";
import type { Context } from "./context.ts";
import { introducedBy, introducedWhen, variablesOfPattern } from "./pattern-scope.ts";

type Declaration = LocalSymbol["declaration"];

/** The local variable or parameter of that name that `parent` puts in scope for its `child` (JLS 6.3). */
export function localInScope(context: Context, parent: Node, child: Node, name: string): Declaration | undefined {
  const among = (declarations: readonly Declaration[]): Declaration | undefined =>
    declarations.find((each) => each.name.text === name);
  const declaredBefore = (nodes: readonly Node[]): Declaration | undefined => {
    for (const node of nodes) {
      if (node.start >= child.start) break;
      const found = node.kind === "LocalVariableDeclaration" ? among(node.declarators) : undefined;
      if (found) return found;
    }
    return undefined;
  };
  const inStatements = (statements: readonly Statement[]): Declaration | undefined => {
    let found = declaredBefore(statements);
    for (const statement of statements) {
      if (found || statement.start >= child.start) break;
      found = among(introducedBy(context, statement));
    }
    return found;
  };
  switch (parent.kind) {
    case "Block":
      return inStatements(parent.statements);
    case "LocalVariableDeclaration":
      return among(parent.declarators.filter((each) => each.start <= child.start));
    case "MethodDeclaration":
      return child === parent.body ? among(parametersOf(parent)) : undefined;
    case "Lambda":
      return child === parent.body ? among(parent.parameters) : undefined;
    case "Catch":
      return child === parent.body ? among([parent.parameter]) : undefined;
    case "Try":
      return child.start <= parent.body.start ? declaredBefore(parent.resources) : undefined;
    case "ForEach":
      return child === parent.body ? among(parent.variable.declarators) : undefined;
    case "For": {
      const isAfterTest = !!parent.condition && child.start > parent.condition.start;
      return declaredBefore(parent.initializers) ?? among(isAfterTest ? introducedWhen(parent.condition, true) : []);
    }
    case "While":
      return child === parent.body ? among(introducedWhen(parent.condition, true)) : undefined;
    case "If":
    case "Conditional":
      if (child === parent.condition) return undefined;
      return among(introducedWhen(parent.condition, child === parent.consequence));
    case "Binary":
      if (child !== parent.right || (parent.operator !== "&&" && parent.operator !== "||")) return undefined;
      return among(introducedWhen(parent.left, parent.operator === "&&"));
    case "SwitchCase":
      if (parent.labels.some((label) => label === child)) return undefined;
      return (
        inStatements(parent.statements) ??
        among(parent.labels.flatMap(variablesOfPattern)) ??
        among(child === parent.guard ? [] : introducedWhen(parent.guard, true))
      );
    case "SwitchStatement":
    case "SwitchExpression":
      for (const group of parent.cases) {
        const found = group.start < child.start ? declaredBefore(group.statements) : undefined;
        if (found) return found;
      }
      return undefined;
    default:
      return undefined;
  }
}

/**
 * javac reads a declaration's annotations once its variables exist, and so gives them a wider scope than JLS 6.3 does:
 * both `MAX` in `@Size(MAX) void add(@Size(MAX) int MAX)` mean the parameter.
 */
export function localSeenByAnnotation(parent: Node, child: Node, name: string): Declaration | undefined {
  let declared: readonly Declaration[] = [];
  if (parent.kind === "MethodDeclaration") declared = parametersOf(parent);
  else if (parent.kind === "Lambda") declared = parent.parameters;
  else if (parent.kind === "Catch") declared = [parent.parameter];
  else if (parent.kind === "LocalVariableDeclaration" && child.kind !== "VariableDeclarator")
    declared = parent.declarators.slice(0, 1);
  return declared.find((each) => each.name.text === name);
}

function parametersOf(method: MethodDeclaration): readonly Declaration[] {
  const record = method.form === "compact-constructor" ? method.parent.parent : undefined;
  return record?.kind === "TypeDeclaration" ? record.components : method.parameters;
}

/** The local class of that name that a block puts in scope for its `child`, which may be the class itself. */
export function localClassInScope(parent: Node, child: Node, name: string): TypeDeclaration | undefined {
  if (parent.kind !== "Block" && parent.kind !== "SwitchCase") return undefined;
  for (const statement of parent.statements) {
    if (statement.start > child.start) break;
    if (statement.kind === "TypeDeclaration" && statement.name.text === name) return statement;
  }
  return undefined;
}
