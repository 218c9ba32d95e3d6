import { capitalized } from "../../java/model/names.ts";
import { isQualifier } from "../../java/resolve/index.ts";
import {
  descendants,
  docCommentsOf,
  isIdentifierPart,
  isInDocComment,
  type Node,
  needsParentheses,
  parseExpression,
  parseMembers,
  type Span,
} from "../../java/syntax/index.ts";
import { standsAsExpression } from "../nodes/positions.ts";
import type { Entry } from "../plan.ts";
import { isDeclaration } from "../verify/uses.ts";
import {
  type Original,
  parsed,
  type Replacement,
  type TemplateParameter,
  type TemplateParameters,
  templateFailure,
} from "./template.ts";

const BOXES = new Map([
  ...["boolean", "byte", "short", "long", "float", "double", "void"].map((each) => [each, capitalized(each)] as const),
  ["int", "Integer"],
  ["char", "Character"],
]);

export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

/** What the parameters make of each original, all at once. Of two matches that overlap, the longer counts. */
export function substitutions(
  entry: Entry,
  originals: readonly Original[],
  parameters: TemplateParameters,
): Replacement[][] {
  const unmatched = new Set(Object.keys(parameters));
  const all = originals.map((original) => {
    const nodes = nodesOf(original);
    const matches = Object.entries(parameters).flatMap(([key, parameter]) =>
      matchesOf(entry, original, nodes, key, parameter).map((match) => ({ ...match, key })),
    );
    const isExact = ({ key, start }: (typeof matches)[number]): number =>
      Number(original.unit.text.startsWith(key, start));
    const chosen: Replacement[] = [];
    for (const match of matches.sort((a, b) => b.end - b.start - (a.end - a.start) || isExact(b) - isExact(a))) {
      if (chosen.some((each) => overlaps(each, match))) continue;
      chosen.push(match);
      unmatched.delete(match.key);
    }
    return chosen;
  });
  const [key] = unmatched;
  if (key === undefined) return all;
  const [kind = ""] = Object.keys(parameters[key] ?? {});
  const wanted = kind === "name" ? "identifier, or part of one," : kind === "type" ? "type" : "expression";
  const message = `The parameter ${JSON.stringify(key)} matches nothing: the template has no ${wanted} of that spelling.`;
  throw templateFailure(entry, "with", message, "Spell the key as the template does, or leave it out.");
}

/** Those of the doc comments included. */
export function nodesOf({ unit, span, roots }: Original): Node[] {
  const comments = docCommentsOf(unit).filter((each) => overlaps(each, span));
  return [...roots, ...comments].flatMap((root) => [root, ...descendants(root)]).filter((node) => overlaps(node, span));
}

function matchesOf(
  entry: Entry,
  { unit: { text } }: Original,
  nodes: readonly Node[],
  key: string,
  parameter: TemplateParameter,
): Replacement[] {
  const what = `The parameter ${JSON.stringify(key)}`;
  const isSpelt = ({ start, end }: Span): boolean =>
    text[start] === key[0] && text.slice(start, end).replace(/\s+/g, "") === key.replace(/\s+/g, "");
  if ("name" in parameter) {
    if (parameter.name === "" || ![...parameter.name].every(isIdentifierPart))
      throw templateFailure(entry, "with", `${what} is no name.`, "Give it as a `type`, a `literal` or `code`.");
    const holders = nodes.filter((node) => node.kind === "DocComment" || node.kind === "Identifier");
    return holders.flatMap((node) => wordsIn(text, node, key, parameter.name));
  }
  if ("type" in parameter) {
    parsed(entry, { option: "with", code: parameter.type, what }, (code) => parseMembers(`${code} $();`));
    return nodes.flatMap((node) => typeMatch(node, isSpelt, parameter.type) ?? []);
  }
  const code = "code" in parameter ? parameter.code : literalOf(parameter.literal);
  const { root, offset } = parsed(entry, { option: "with", code, what }, parseExpression);
  // A line comment at the end would swallow what follows.
  const closed = code.slice(root.end - offset).includes("//") ? `${code}\n` : code;
  const isQuoted = (node: Node): boolean => node.kind === "Literal" && node.text === `"${key}"`;
  return nodes
    .filter((node) => isValue(node) && (isSpelt(node) || isQuoted(node)))
    .map((node) => ({ start: node.start, end: node.end, text: needsParentheses(root, node) ? `(${closed})` : closed }));
}

/** `sale` is a word of `saleId` and `lastSale`, but not of `wholesale` or `sales`. */
function wordsIn(text: string, holder: Node, key: string, name: string): Replacement[] {
  const own = text.slice(holder.start, holder.end);
  const lowered = (word: string): string => word.charAt(0).toLowerCase() + word.slice(1);
  const spellings = new Map([
    [lowered(key), lowered(name)],
    [capitalized(key), capitalized(name)],
    [key, name],
  ]);
  const isBoundary = (at: number): boolean =>
    !/^\p{L}\p{Ll}|^\p{Lu}\p{Lu}(?!\p{Ll})/u.test(at === 0 ? "" : own.slice(at - 1, at + 2));
  const isMarkup = (at: number, end: number): boolean =>
    /[@&]$/.test(own.slice(0, at)) ||
    (holder.kind === "DocComment" && /<\/?$/.test(own.slice(0, at)) && /^\p{Ll}+$/u.test(own.slice(at, end)));
  return [...spellings].flatMap(([word, replacement]) => {
    const found: Replacement[] = [];
    for (let at = word === "" ? -1 : own.indexOf(word); at >= 0; at = own.indexOf(word, at + word.length)) {
      const end = at + word.length;
      if (isBoundary(at) && isBoundary(end) && !isMarkup(at, end))
        found.push({ start: holder.start + at, end: holder.start + end, text: replacement });
    }
    return found;
  });
}

/** A primitive is boxed, and type arguments are left out, where Java asks for that. */
function typeMatch(node: Node, isSpelt: (span: Span) => boolean, type: string): Replacement | undefined {
  const { start, end, parent } = node;
  const raw = type.replace(/<.*>/s, "");
  const boxed = (text: string): string => BOXES.get(text) ?? text;
  const isScope = (node.kind === "Identifier" || node.kind === "FieldAccess") && isQualifier(node);
  if (isScope || node.kind === "QualifiedName") return isSpelt(node) ? { start, end, text: boxed(raw) } : undefined;
  if (!parent || !node.kind.endsWith("Type")) return undefined;
  const isArgument = "typeArguments" in parent && parent.typeArguments?.some((each) => each === node);
  const isErased = isInDocComment(node) || parent.kind === "ClassLiteral";
  const text = isErased ? raw : isArgument || parent.kind === "WildcardType" ? boxed(type) : type;
  if (isSpelt(node)) return { start, end, text };
  if (node.kind !== "NamedType" || !(isSpelt(node.name) || isSpelt({ start, end: node.name.end }))) return undefined;
  const from = node.qualifier ? start : node.name.start;
  const keepsArguments = node.typeArguments?.length === 0 || (raw === type && !BOXES.has(type));
  return keepsArguments ? { start: from, end: node.name.end, text: raw } : { start: from, end, text };
}

function isValue(node: Node): boolean {
  if (node.kind !== "Identifier")
    return ["Literal", "FieldAccess", "MethodCall", "NewObject", "Unary", "Binary", "This"].includes(node.kind);
  return standsAsExpression(node) && !isDeclaration(node);
}

function literalOf(value: string | number | boolean | null): string {
  // JSON's escapes are Java's too, and it writes no line end as a unicode escape (JLS 3.10.5).
  if (typeof value !== "number") return JSON.stringify(value);
  if (!Number.isInteger(value) || (value >= -(2 ** 31) && value < 2 ** 31)) return String(value);
  return Number.isSafeInteger(value) ? `${value}L` : value.toExponential();
}
