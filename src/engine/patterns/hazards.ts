import { mayDrop, mayRepeat, maySwap } from "../../java/flow/index.ts";
import { namesClass } from "../../java/model/selector.ts";
import { functionTypeOf, lookupVariable, targetTypeOf, typeOf, withoutParentheses } from "../../java/resolve/index.ts";
import {
  commentsOf,
  isExpression,
  isStatementExpression,
  type Node,
  type Span,
  unitOf,
} from "../../java/syntax/index.ts";
import type { Project } from "../project/project.ts";
import { isDeclaration } from "../verify/uses.ts";
import { typeSpeltBy } from "./names.ts";
import type { Hole, Pattern } from "./pattern.ts";
import type { Found } from "./search.ts";

/** One match, about to be rewritten. */
export interface Rewriting extends Found {
  readonly project: Project;
  readonly match: Pattern;
  readonly replacement: Pattern;
  readonly span: Span;
  /** The spans of the old code that the new code has. */
  readonly kept: readonly Span[];
}

/** Why a match has to stay as it is, to follow "it would". */
export function hazardOf(rewriting: Rewriting): string | undefined {
  for (const check of [lostComment, disturbedEffect, wrongPlace, capturedName, endlessCall]) {
    const hazard = check(rewriting);
    if (hazard) return hazard;
  }
  return undefined;
}

const quoted = (node: Node): string =>
  `\`${node
    .getText()
    .replace(/\s+/g, " ")
    .replace(/(?<=^.{60}).+/, "…")}\``;

function lostComment({ nodes: [first], span, kept }: Rewriting): string | undefined {
  const isWithin = (inner: Span, outer: Span): boolean => inner.start >= outer.start && inner.end <= outer.end;
  const comments =
    first && /\/[/*]/.test(unitOf(first).text.slice(span.start, span.end)) ? commentsOf(unitOf(first)) : [];
  return comments.some((each) => isWithin(each, span) && !kept.some((part) => isWithin(each, part)))
    ? "drop a comment"
    : undefined;
}

/** Under which conditions a part of a pattern runs: "" for exactly once. */
function circumstancesOf({ node }: Hole, { roots }: Pattern): string {
  let marks = "";
  for (let child = node; child.parent && !roots.includes(child); child = child.parent) {
    const { parent } = child;
    if (parent.kind === "Lambda" || parent.kind === "ClassBody") marks += "later ";
    else if (parent.kind === "While" || parent.kind === "Do") marks += "loop ";
    else if (
      parent.kind === "For"
        ? !parent.initializers.some((each) => each === child)
        : parent.kind === "ForEach" && child === parent.body
    )
      marks += "loop ";
    else if ((parent.kind === "If" || parent.kind === "Conditional") && child !== parent.condition) marks += "maybe ";
    else if (parent.kind === "Binary" && child === parent.right && ["&&", "||"].includes(parent.operator))
      marks += "maybe ";
    else if (parent.kind === "SwitchCase" || parent.kind === "Catch" || parent.kind === "Assert") marks += "maybe ";
  }
  return marks;
}

function disturbedEffect({ project, match, replacement, bindings }: Rewriting): string | undefined {
  const runsOf = (pattern: Pattern, name: string): string[] =>
    pattern.holes.filter((hole) => hole.name === name).map((hole) => circumstancesOf(hole, pattern));
  const codeOf = (name: string): Node[] =>
    (bindings.get(name) ?? []).filter(
      (node) => !(node.kind === "Identifier" && "name" in node.parent && node.parent.name === node),
    );
  for (const name of bindings.keys()) {
    const [before, after] = [runsOf(match, name), runsOf(replacement, name)];
    if (before.join() === after.join() && before.length === after.length) continue;
    const isRepeated =
      after.length > before.length ||
      (after.length > 0 && after.length < before.length) ||
      after.some((marks) => /loop|later/.test(marks));
    const node = codeOf(name).find((each) => !(isRepeated ? mayRepeat : mayDrop)(project.contextOf(each), each));
    if (!node) continue;
    if (after.length !== before.length)
      return `${after.length > before.length ? "repeat" : "drop"} the side effect of ${quoted(node)}`;
    return `change whether ${quoted(node)} runs`;
  }
  const order = (pattern: Pattern): string[] => [...new Set(pattern.holes.map((hole) => hole.name))];
  const [before, after] = [order(match), order(replacement)];
  for (const [at, name] of after.entries()) {
    const isBranch = (each: string): boolean =>
      [match, replacement].every((pattern) => runsOf(pattern, each).join() === "maybe ");
    const passed = after
      .slice(at + 1)
      .filter((other) => before.indexOf(other) < before.indexOf(name) && !(isBranch(name) && isBranch(other)));
    for (const node of codeOf(name)) {
      const other = passed.flatMap(codeOf).find((each) => !maySwap(project.contextOf(node), node, each));
      if (other) return `run ${quoted(node)} before ${quoted(other)}`;
    }
  }
  return undefined;
}

/** Where the syntax takes only some expressions. */
function wrongPlace({ project, nodes: [node], replacement, bindings }: Rewriting): string | undefined {
  for (const { node: hole, name } of replacement.holes) {
    const [bound] = bindings.get(name) ?? [];
    const { parent } = hole;
    if (!bound || !isExpression(bound)) continue;
    if (hole.kind === "ExpressionStatement" && !isStatementExpression(bound))
      return `make ${quoted(bound)} a statement`;
    if (!parent || parent.kind === "Assignment" || !("target" in parent) || parent.target !== hole) continue;
    const { kind } = withoutParentheses(bound);
    const type = kind === "Lambda" || kind === "MethodReference" ? undefined : typeOf(project.contextOf(bound), bound);
    if (!type || type.kind === "null" || type.kind === "primitive") return `select a member of ${quoted(bound)}`;
  }
  const result = resultOf(replacement, bindings);
  const parent = node?.parent;
  if (!node || !parent || !result || !isExpression(result)) return undefined;
  const context = project.contextOf(node);
  const target = parent.kind === "Lambda" ? targetTypeOf(context, parent) : undefined;
  const isVoid =
    parent.kind === "Lambda" && target && functionTypeOf(context, target, parent)?.returnType.kind === "void";
  const isRule = parent.kind === "SwitchCase" && parent.rule === node && parent.parent.kind === "SwitchStatement";
  if ((parent.kind === "ExpressionStatement" || isVoid || isRule) && !isStatementExpression(result))
    return "leave an expression where a statement must be";
  const isStored =
    (parent.kind === "Assignment" && parent.target === node) ||
    (parent.kind === "Unary" && isStatementExpression(parent));
  if (isStored && !["Identifier", "FieldAccess", "ArrayAccess"].includes(result.kind))
    return "assign to what is no variable";
  const holder = node.getParent((each) => !isExpression(each) && each.kind !== "ArrayInitializer");
  const needsConstant =
    holder?.kind === "AnnotationArgument" ||
    (holder?.kind === "SwitchCase" && holder.labels.some((each) => each.start <= node.start && node.end <= each.end));
  const calls = [result, ...result.getDescendants()].some(
    (each) => each.kind === "MethodCall" || each.kind === "NewObject",
  );
  return needsConstant && calls ? "put a call where a constant must be" : undefined;
}

/** The expression that a replacement comes to: its own, or the bound one where it is only a variable. */
export function resultOf({ form, roots: [root], holes }: Pattern, bindings: Found["bindings"]): Node | undefined {
  const hole = holes.find((each) => each.node === root);
  return form !== "expression" ? undefined : hole ? bindings.get(hole.name)?.[0] : root;
}

function capturedName({ project, nodes, replacement, bindings, kept }: Rewriting): string | undefined {
  const [first] = nodes;
  if (!first) return undefined;
  const context = project.contextOf(first);
  const namesIn = (roots: readonly Node[]): Extract<Node, { kind: "Identifier" }>[] =>
    roots.flatMap((root) => [root, ...root.getDescendants()]).filter((each) => each.kind === "Identifier");
  const declaredIn = (roots: readonly Node[]): string[] =>
    namesIn(roots)
      .filter(isDeclaration)
      .map((name) => name.text);
  const later =
    first.parent && "statements" in first.parent
      ? first.parent.statements.filter((each) => each.start > (nodes.at(-1) ?? first).start)
      : [];
  const [old, fresh] = [declaredIn(nodes), declaredIn(replacement.roots).filter((name) => !name.startsWith("$"))];
  for (const name of fresh.filter((each) => !old.includes(each))) {
    const reached = [...[...bindings.values()].flat(), ...(replacement.form === "statements" ? later : [])];
    const isTaken =
      lookupVariable(context, first, name).found?.symbols[0]?.kind === "local" ||
      namesIn(reached).some((each) => each.text === name);
    if (isTaken) return `declare ${name}, which is in use there`;
  }
  const isKept = (node: Node): boolean => kept.some(({ start, end }) => start <= node.start && node.end <= end);
  const lost = namesIn(nodes).filter((name) => isDeclaration(name) && !isKept(name) && !fresh.includes(name.text));
  const users = lost.length > 0 ? [...namesIn(nodes).filter(isKept), ...namesIn(later)] : [];
  const orphan = users.find((name) =>
    lost.some((each) => each.text === name.text && project.bind(name).symbols[0] === project.declaredBy(each.parent)),
  );
  if (orphan) return `drop the declaration of ${orphan.text}`;
  const deferred = replacement.holes.filter((hole) => circumstancesOf(hole, replacement).includes("later"));
  const changing = namesIn(deferred.flatMap((hole) => bindings.get(hole.name) ?? [])).find((name) =>
    isReassigned(project, name),
  );
  return changing && `use ${changing.text} in a lambda, though it is not effectively final`;
}

function isReassigned(project: Project, name: Extract<Node, { kind: "Identifier" }>): boolean {
  const [symbol] = project.bind(name).symbols;
  const scope =
    symbol?.kind === "local"
      ? symbol.declaration.getParent((each) => ["Block", "MethodDeclaration", "Lambda"].includes(each.kind))
      : undefined;
  return !!scope?.getDescendants("Identifier").some((each) => {
    const { parent } = each;
    const isStored =
      (parent.kind === "Assignment" && parent.target === each) ||
      (parent.kind === "Unary" && isStatementExpression(parent));
    return isStored && each.text === name.text && project.bind(each).symbols[0] === symbol;
  });
}

/** `this.size() == 0` must not become `this.isEmpty()` inside `isEmpty()`. */
function endlessCall({ project, nodes: [node], replacement, bindings }: Rewriting): string | undefined {
  const method = node?.getParent("MethodDeclaration");
  const owner = method && project.contextOf(method).enclosingClass(method);
  if (!method || !owner || !node) return undefined;
  const calls = replacement.roots
    .flatMap((root) => [root, ...root.getDescendants()])
    .filter((each) => each.kind === "MethodCall");
  const isOwn = calls.some(({ name, target, arguments: given }) => {
    const hole = replacement.holes.find((each) => each.node === target);
    const type = typeSpeltBy(project, target, node);
    const isSelf =
      !target ||
      target.kind === "This" ||
      (hole && bindings.get(hole.name)?.[0]?.kind === "This") ||
      (type && namesClass(type, owner));
    const count = given.reduce(
      (sum, each) => sum + (bindings.get(replacement.holes.find((own) => own.node === each)?.name ?? "")?.length ?? 1),
      0,
    );
    return isSelf && name.text === method.name.text && count === method.parameters.length;
  });
  return isOwn ? `make ${method.name.text} call itself` : undefined;
}
