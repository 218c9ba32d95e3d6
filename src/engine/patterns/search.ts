import { typeOf } from "../../java/resolve/index.ts";
import {
  type CompilationUnit,
  identifiersNamed,
  isExpression,
  isInDocComment,
  JavaSyntaxError,
  type Node,
} from "../../java/syntax/index.ts";
import { isOfTypeNamed } from "../assignability.ts";
import type { Editor } from "../editor.ts";
import { standsAsExpression, statementPlaceOf } from "../nodes/positions.ts";
import { placeOf, syntaxProblem } from "../places.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import type { Project } from "../project/project.ts";
import { didYouMean } from "../select/not-found.ts";
import { type Bindings, Matcher } from "./match.ts";
import { failureAt, type Pattern } from "./pattern.ts";

/** What a variable may stand for: a value of this type or a subtype, or whatever passes the test. */
export type Constraint = { readonly type: string } | ((node: Node) => boolean);

export interface Found {
  /** One expression, or a run of statements. */
  readonly nodes: readonly Node[];
  readonly bindings: Bindings;
}

/** The matches in the editable files, in reading order, each before those inside it. */
export function search(editor: Editor, pattern: Pattern, where: Readonly<Record<string, Constraint>>): Found[] {
  const { project } = editor;
  checkSearchable(pattern, where);
  const words = wordsOf(pattern);
  const matcher = new Matcher(project, pattern);
  const paths = editor.javaPaths.filter(
    (path) => editor.reach(path) === "editable" && words.every((word) => project.mentions(path, word)),
  );
  return paths.flatMap((path) => {
    const found = orSyntaxError(() =>
      startsIn(project.unit(path), pattern, words).flatMap(
        (start) => matchAt(editor, matcher, pattern, where, start) ?? [],
      ),
    );
    if (!(found instanceof JavaSyntaxError)) return found;
    editor.warn({ ...syntaxProblem(found), remedy: "It was skipped. Mend the file, or leave it out with `exclude`." });
    return [];
  });
}

function checkSearchable(pattern: Pattern, where: Readonly<Record<string, Constraint>>): void {
  const [root] = pattern.roots;
  if (
    !root ||
    pattern.roots.every((each) =>
      pattern.holes.some((hole) => hole.node === each && (hole.isList || !where[hole.name])),
    )
  )
    throw failureAt(pattern, root, "would match everything.", "Write some Java around the variables.");
  const names = pattern.holes.map((hole) => hole.name);
  const stray = Object.keys(where).find((key) => !names.includes(key));
  if (stray === undefined) return;
  throw failureAt(
    pattern,
    undefined,
    `has no variable for the key "${stray}" of "where".`,
    didYouMean(names) ?? "Remove the key.",
  );
}

/** Names that every match spells, however it is qualified. A file without them is not parsed. */
function wordsOf({ roots }: Pattern): string[] {
  const words = roots
    .flatMap((root) => [root, ...root.getDescendants()])
    .flatMap((node) => {
      const isLast = node.kind === "FieldAccess" && !("target" in node.parent && node.parent.target === node);
      const isType = node.kind === "NamedType" && !(node.parent.kind === "NamedType" && node.parent.qualifier === node);
      const isNamed = node.kind === "MethodCall" || node.kind === "MethodReference" || isLast || isType;
      return isNamed && node.name && !node.name.text.startsWith("$") ? [node.name.text] : [];
    });
  return [...new Set(words)].sort((a, b) => b.length - a.length);
}

/** The nodes at which a match may start. Only the blocks that hold the longest word are parsed. */
function startsIn(unit: CompilationUnit, { form }: Pattern, [word]: readonly string[]): Node[] {
  const around = new Set<Node>();
  for (const name of word === undefined ? [] : identifiersNamed(unit, word)) {
    if (isInDocComment(name)) continue;
    for (let node: Node | undefined = name; node && !around.has(node); node = node.parent) around.add(node);
  }
  const nodes = word === undefined ? unit.getDescendants() : [...around];
  const starts =
    form === "expression"
      ? nodes.filter(isValue)
      : [...new Set(nodes.flatMap((node) => node.getChildren().filter(isStatement)))];
  return starts.sort((a, b) => a.start - b.start || b.end - a.end);
}

/** A pair of parentheses would match a second time what is inside it, and `super` is no value on its own. */
const isValue = (node: Node): boolean =>
  standsAsExpression(node) && node.kind !== "Parenthesized" && node.kind !== "Super";

const isStatement = (node: Node): boolean => statementPlaceOf(node) !== undefined;

function matchAt(
  editor: Editor,
  matcher: Matcher,
  pattern: Pattern,
  where: Readonly<Record<string, Constraint>>,
  start: Node,
): Found | undefined {
  const { parent } = start;
  const siblings: readonly Node[] =
    pattern.form === "statements" && parent && "statements" in parent && statementPlaceOf(start) === "list"
      ? parent.statements
      : [start];
  const following = siblings.slice(siblings.indexOf(start));
  const lists = pattern.roots.filter((root) => pattern.holes.some((hole) => hole.isList && hole.node === root)).length;
  const most = lists > 0 ? following.length : Math.min(following.length, pattern.roots.length);
  for (let count = Math.max(1, pattern.roots.length - lists); count <= most; count++) {
    const nodes = following.slice(0, count);
    for (const bindings of matcher.list(pattern.roots, nodes, new Map()))
      if (satisfies(editor, where, bindings)) return { nodes, bindings };
  }
  return undefined;
}

function satisfies(editor: Editor, where: Readonly<Record<string, Constraint>>, bindings: Bindings): boolean {
  const verdicts = Object.entries(where).flatMap(([name, constraint]) =>
    (bindings.get(name) ?? []).map((node) => ({ node, constraint, holds: holds(editor.project, constraint, node) })),
  );
  if (verdicts.some((each) => each.holds === false)) return false;
  const open = verdicts.find((each) => each.holds === undefined);
  if (!open || typeof open.constraint === "function") return true;
  editor.warn({
    code: "undecidable-match",
    message: `This may or may not be a ${open.constraint.type}, since its type is not fully known, so it was not matched.`,
    place: placeOf(open.node),
    remedy: "Add the missing library to `classpath`; `jsnipe doctor` names it.",
  });
  return false;
}

function holds(project: Project, constraint: Constraint, node: Node): boolean | undefined {
  if (typeof constraint === "function") return !!constraint(node);
  const context = project.contextOf(node);
  const isType = node.kind === "NamedType" || node.kind === "ArrayType" || node.kind === "PrimitiveType";
  const type = isType ? context.resolveType(node) : isExpression(node) ? typeOf(context, node) : undefined;
  return !!type && type.kind !== "null" && isOfTypeNamed(type, constraint.type.replace(/<.*>|\s/g, ""));
}
