import { createRequire } from "node:module";
import type * as Babel from "@babel/parser";
import type { Node, Statement } from "@babel/types";
import { type Outline, type Part, type Source, type Span, syntaxFailure } from "./source.ts";

type Constants = ReadonlyMap<string, Node>;

/** Follows the default export through calls such as `defineConfig({…})` and through top-level constants. */
export function scriptOutline(source: Source): Outline | undefined {
  const statements = parse(source);
  const constants = new Map<string, Node>();
  let exported: Node | undefined;
  for (const statement of statements) {
    if (statement.type === "ExportDefaultDeclaration") exported = statement.declaration;
    if (statement.type === "ExpressionStatement" && statement.expression.type === "AssignmentExpression") {
      if (source.text.startsWith("module.exports", statement.start ?? 0)) exported = statement.expression.right;
    }
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    for (const { id, init } of declaration?.type === "VariableDeclaration" ? declaration.declarations : []) {
      if (id.type === "Identifier" && init) constants.set(id.name, init);
    }
  }
  return exported && outlineOf(exported, constants);
}

function parse(source: Source): Statement[] {
  const babel: typeof Babel = createRequire(import.meta.url)("@babel/parser");
  try {
    return babel.parse(source.text, { sourceType: "module", plugins: ["typescript"] }).program.body;
  } catch (error) {
    if (!(error instanceof SyntaxError && "pos" in error && typeof error.pos === "number")) throw error;
    throw syntaxFailure(source, error.message.replace(/ \(\d+:\d+\)$/, ""), { start: error.pos, end: error.pos + 1 });
  }
}

function outlineOf(node: Node, constants: Constants): Outline {
  if (node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression") {
    return outlineOf(node.expression, constants);
  }
  const constant = node.type === "Identifier" ? constants.get(node.name) : undefined;
  // Without the constant itself, so that a cycle ends.
  if (constant !== undefined) return outlineOf(constant, new Map([...constants].filter(([, it]) => it !== constant)));
  return { ...spanOf(node), parts: partsOf(node, constants) };
}

function partsOf(node: Node, constants: Constants): readonly Part[] {
  if (node.type === "CallExpression") {
    const [first] = node.arguments;
    return first === undefined || node.callee.type !== "Identifier" ? [] : outlineOf(first, constants).parts;
  }
  if (node.type === "ArrayExpression") {
    // After `...more`, an element's index is not known.
    const spread = node.elements.findIndex((element) => element?.type === "SpreadElement");
    const known = spread < 0 ? node.elements : node.elements.slice(0, spread);
    return known.flatMap((element, key) => (element ? { key, value: outlineOf(element, constants) } : []));
  }
  if (node.type !== "ObjectExpression") return [];
  return node.properties.flatMap((property) => {
    if (property.type === "SpreadElement") return outlineOf(property.argument, constants).parts;
    if (property.type !== "ObjectProperty" || property.computed) return [];
    const { key, value } = property;
    const name = key.type === "Identifier" ? key.name : key.type === "StringLiteral" ? key.value : undefined;
    return name === undefined ? [] : { key: name, keySpan: spanOf(key), value: outlineOf(value, constants) };
  });
}

function spanOf({ start, end }: Node): Span {
  return { start: start ?? 0, end: end ?? 0 };
}
