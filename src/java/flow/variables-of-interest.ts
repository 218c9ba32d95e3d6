import { withoutParentheses } from "../resolve/index.ts";
import { type CompilationUnit, isExpression, type Node, unitOf } from "../syntax/index.ts";

const nullMethods = new WeakMap<CompilationUnit, ReadonlySet<string>>();

/**
 * The names in a body that can have a bearing on null: those that meet the literal or are asked about, what they are
 * copied to and from, and flags. A method's name ends in `()`. Following only these spares resolving nearly every call.
 */
export function namesOfInterest(body: Node, asked: readonly Node[]): ReadonlySet<string> {
  const givesNull = methodsGivingNull(unitOf(body));
  const names = new Set(asked.flatMap(sourcesOf));
  const copies: string[][] = [];
  const flags: string[] = [];
  for (const node of body.getDescendants()) {
    if (node.kind === "MethodCall" && givesNull.has(node.name.text)) names.add(`${node.name.text}()`);
    const isCompared = node.kind === "Binary" && (node.operator === "==" || node.operator === "!=");
    const [target, value] =
      node.kind === "VariableDeclarator"
        ? [node.name, node.initializer]
        : node.kind === "Assignment"
          ? [node.target, node.value]
          : isCompared
            ? [node.left, node.right]
            : [];
    if (!target || !value) continue;
    const linked = [target, value].flatMap(sourcesOf);
    if (linked.includes("null")) for (const name of linked) names.add(name);
    else if (!isCompared && linked.includes("boolean")) flags.push(...linked);
    else if (!isCompared) copies.push(linked);
  }
  names.delete("null");
  if (names.size === 0) return names;
  for (const name of flags) names.add(name);
  const byName = new Map<string, string[][]>();
  for (const copy of copies) for (const name of copy) byName.set(name, [...(byName.get(name) ?? []), copy]);
  for (const name of names) for (const other of byName.get(name)?.flat() ?? []) names.add(other);
  return names;
}

/** Where an expression's value comes from: names, calls, and the words "null" and "boolean", which no variable can have. */
function sourcesOf(written: Node): string[] {
  const node = isExpression(written) ? withoutParentheses(written) : written;
  switch (node.kind) {
    case "Identifier":
      return [node.text];
    case "MethodCall":
      return [`${node.name.text}()`];
    case "Literal":
      return node.form === "null" || node.form === "boolean" ? [node.form] : [];
    case "Binary":
      return ["==", "!=", "&&", "||"].includes(node.operator) ? ["boolean"] : [];
    case "Cast":
      return sourcesOf(node.expression);
    case "Assignment":
      return [node.target, node.value].flatMap(sourcesOf);
    case "Conditional":
      return [node.consequence, node.alternative].flatMap(sourcesOf);
    case "SwitchExpression":
      return [
        ...node.cases.flatMap(({ rule }) => rule ?? []),
        ...node.getDescendants("Yield").map((each) => each.expression),
      ].flatMap(sourcesOf);
    default:
      return [];
  }
}

/** The methods of a file that end in `return null;`. */
function methodsGivingNull(unit: CompilationUnit): ReadonlySet<string> {
  let names = nullMethods.get(unit);
  if (!names) {
    const endsInNull = (last: Node | undefined): boolean =>
      last?.kind === "Return" && !!last.expression && sourcesOf(last.expression).join() === "null";
    const methods = unit.text.includes("null") ? unit.getDescendants("MethodDeclaration") : [];
    names = new Set(methods.filter(({ body }) => endsInNull(body?.statements.at(-1))).map(({ name }) => name.text));
    nullMethods.set(unit, names);
  }
  return names;
}
