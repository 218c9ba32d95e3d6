import { withoutParentheses } from "../resolve/index.ts";
import { type CompilationUnit, descendants, isExpression, type Node, nodeAt, unitOf } from "../syntax/index.ts";

const nullMethods = new WeakMap<CompilationUnit, ReadonlySet<string>>();

/**
 * The names in a body that can have a bearing on null: those that meet the literal or are asked about, what they are
 * copied to and from, and flags. A method's name ends in `()`. Following only these spares resolving nearly every call.
 */
export function namesOfInterest(body: Node, asked: readonly Node[]): ReadonlySet<string> {
  const givesNull = methodsGivingNull(unitOf(body));
  const names = new Set(asked.flatMap(sourcesOf));
  const text = body.getText();
  const mayMeetNull =
    text.includes("null") || text.includes("\\u") || [...givesNull].some((name) => text.includes(name));
  if (names.size === 0 && !mayMeetNull) return names;
  const copies: string[][] = [];
  const flags: string[] = [];
  for (const node of descendants(body)) {
    if (node.kind === "MethodCall" && givesNull.has(node.name.text)) names.add(`${node.name.text}()`);
    const sides = sidesOf(node);
    if (!sides) continue;
    const isCompared = node.kind === "Binary";
    const linked = [...sourcesOf(sides[0]), ...sourcesOf(sides[1])];
    if (linked.includes("null")) for (const name of linked) names.add(name);
    else if (!isCompared && linked.includes("boolean")) flags.push(...linked);
    else if (!isCompared) copies.push(linked);
  }
  names.delete("null");
  if (names.size === 0) return names;
  for (const name of flags) names.add(name);
  const byName = new Map<string, string[][]>(copies.flat().map((name) => [name, []]));
  for (const copy of copies) for (const name of copy) byName.get(name)?.push(copy);
  for (const name of names) for (const copy of byName.get(name) ?? []) for (const other of copy) names.add(other);
  return names;
}

/** What an assignment, an initializer or a test for equality brings together. */
function sidesOf(node: Node): readonly [Node, Node] | undefined {
  switch (node.kind) {
    case "VariableDeclarator":
      return node.initializer && [node.name, node.initializer];
    case "Assignment":
      return [node.target, node.value];
    case "Binary":
      return node.operator === "==" || node.operator === "!=" ? [node.left, node.right] : undefined;
    default:
      return undefined;
  }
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
    // By the text first, so that the file of a method that is only called need not be parsed in full.
    const methods = [...unit.text.matchAll(/null[\s)]*;\s*[/}]/g)].flatMap(({ index }) => {
      const last = nodeAt(unit, index).getParent("Return");
      const method = last?.parent.parent;
      const isLast = method?.kind === "MethodDeclaration" && method.body?.statements.at(-1) === last;
      return isLast && last?.expression && sourcesOf(last.expression).join() === "null" ? method : [];
    });
    names = new Set(methods.map(({ name }) => name.text));
    nullMethods.set(unit, names);
  }
  return names;
}
