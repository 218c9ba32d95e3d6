import { isExpression, type Node, needsParentheses, type Span, unitOf } from "../../java/syntax/index.ts";
import { indentationStepOf } from "../editing/indentation.ts";
import { indentationAt } from "../editing/lines.ts";
import { indentationOf } from "../editing/members.ts";
import type { Part } from "../editing/new-code.ts";
import type { Editor } from "../editor.ts";
import { endsInOpenIf, isBeforeElse, statementPlaceOf } from "../nodes/positions.ts";
import { placeOf } from "../places.ts";
import type { Project } from "../project/project.ts";
import { didYouMean } from "../select/not-found.ts";
import { hazardOf, resultOf } from "./hazards.ts";
import { Matcher } from "./match.ts";
import { failureAt, type Hole, type Pattern } from "./pattern.ts";
import { type Constraint, type Found, search } from "./search.ts";

/** Makes a fix of each match, the innermost first. Those around it follow in the next pass, on the new code. */
export function rewrite(
  editor: Editor,
  match: Pattern,
  replacement: Pattern,
  where: Readonly<Record<string, Constraint>>,
  message: string,
): void {
  const { project } = editor;
  checkReplacement(match, replacement, Object.keys(where).length > 0);
  const fixes = search(editor, match, where).flatMap((found) => {
    const [first] = found.nodes;
    if (!first) return [];
    const span = { start: first.start, end: (found.nodes.at(-1) ?? first).end };
    const parts = partsOf(project, first, found, replacement);
    const kept = parts.filter((part) => typeof part !== "string");
    const hazard = hazardOf({ ...found, project, match, replacement, span, kept });
    if (!hazard) return [{ unit: unitOf(first), span, parts }];
    const warning = { code: "unsafe-match", message: `This matches, and stays as it is: the rewrite would ${hazard}.` };
    editor.warn({ ...warning, place: placeOf(first), remedy: "Change it by hand." });
    return [];
  });
  const length = ({ span }: (typeof fixes)[number]): number => span.end - span.start;
  for (const { unit, span, parts } of fixes.sort((a, b) => length(a) - length(b)))
    editor.fix(unit.path, span, message, () =>
      parts.length > 0 ? editor.write(unit, span, parts) : editor.remove(unit, span),
    );
}

function checkReplacement(match: Pattern, replacement: Pattern, isConstrained: boolean): void {
  if (match.form !== replacement.form) {
    const wanted = match.form === "statements" ? "statements, which end in `;` or `}`" : "an expression, with no `;`";
    throw failureAt(
      replacement,
      undefined,
      `must be ${wanted}, as that of "${match.name}" is.`,
      "Add or remove the semicolon.",
    );
  }
  const spelt = ({ identifier }: Hole): string => identifier.text;
  for (const hole of replacement.holes) {
    const own = match.holes.find((each) => spelt(each) === spelt(hole));
    if (!own)
      throw failureAt(
        replacement,
        hole.identifier,
        `uses ${spelt(hole)}, which "${match.name}" does not bind.`,
        didYouMean(match.holes.map(spelt)) ?? "Remove it.",
      );
    if (own.node.kind === "ExpressionStatement" && hole.node.kind !== "ExpressionStatement")
      throw failureAt(
        replacement,
        hole.identifier,
        `uses ${spelt(hole)} as a value, and "${match.name}" binds it to a statement.`,
        "Let it stand alone.",
      );
  }
  const matcher = new Matcher(undefined, match);
  const inside = replacement.roots.flatMap((root) => [root, ...root.getDescendants()]);
  const runs = [replacement.roots, ...inside.map((node) => [node])];
  const again = isConstrained
    ? undefined
    : runs.find((nodes) => !matcher.list(match.roots, nodes, new Map()).next().done);
  if (again)
    throw failureAt(
      replacement,
      again[0],
      `is matched by "${match.name}" again, so the rewrite would never end.`,
      'Narrow "match", or constrain it with "where".',
      "endless-codemod",
    );
}

/** The replacement's text, laid out for the place, with the bound code in its holes. */
function partsOf(project: Project, place: Node, { bindings, nodes }: Found, replacement: Pattern): Part[] {
  const { text } = replacement.unit;
  const { margin, step, eol } = indentationOf(project, place);
  const ownStep = indentationStepOf(text.slice(replacement.start, replacement.end)) ?? "    ";
  const laidOut = (code: string): string =>
    code.replace(
      /\r?\n([ \t]*)(?=(.?))/g,
      (_line: string, lead: string) => eol + margin + lead.replaceAll(ownStep, step),
    );
  const parts: Part[] = [];
  let done = replacement.start;
  for (const hole of replacement.holes) {
    const bound = bindings.get(hole.name) ?? [];
    const [first] = bound;
    const gap = first ? (isExpression(first) ? hole.identifier : hole.node) : gapOfEmptyList(text, hole.node, done);
    parts.push(laidOut(text.slice(done, gap.start)));
    done = gap.end;
    if (first) parts.push(...enclosed([spanOfBound(bound, hole)], bracketsFor(bound, hole, replacement)));
  }
  parts.push(laidOut(text.slice(done, replacement.end)));
  const written = parts.filter((part) => part !== "");
  const result = resultOf(replacement, bindings);
  if (result)
    return enclosed(written, isExpression(result) && needsParentheses(result, place) ? ["(", ")"] : undefined);
  const statements = replacement.roots.flatMap((root) => {
    const bound = bindings.get(replacement.holes.find((hole) => hole.node === root)?.name ?? "");
    return bound && !bound.some(isExpression) ? bound : [root];
  });
  if (!needsBraces(statements, nodes[0] ?? place)) return written;
  const isOwnLine =
    indentationAt(unitOf(place).text, place.start) !== "" &&
    written.some((part) => typeof part === "string" && part.includes(eol));
  return written.length === 0 ? ["{}"] : enclosed(written, ["{ ", isOwnLine ? `${eol}${margin}}` : " }"]);
}

const enclosed = (parts: readonly Part[], brackets: readonly [string, string] | undefined): Part[] =>
  brackets ? [brackets[0], ...parts, brackets[1]] : [...parts];

function bracketsFor(bound: readonly Node[], hole: Hole, { roots }: Pattern): readonly [string, string] | undefined {
  const [first] = bound;
  if (!first || roots.includes(hole.node)) return undefined;
  if (isExpression(first)) return !hole.isList && needsParentheses(first, hole.identifier) ? ["(", ")"] : undefined;
  return hole.node.kind === "ExpressionStatement" && needsBraces(bound, hole.node) ? ["{ ", " }"] : undefined;
}

/** A list of statements that starts or ends its block takes the comments there along. */
function spanOfBound(bound: readonly Node[], { isList }: Hole): Span {
  const [first, last] = [bound[0], bound.at(-1)];
  const span = { start: first?.start ?? 0, end: last?.end ?? 0 };
  const block = first?.parent;
  if (!isList || block?.kind !== "Block") return span;
  const inside = unitOf(block).text.slice(block.start + 1, block.end - 1);
  const endsInLineComment = /\/\/[^\r\n]*$/.test(inside.slice(span.end - block.start - 1).trimEnd());
  return {
    start: block.statements[0] === first ? block.end - 1 - inside.trimStart().length : span.start,
    end: block.statements.at(-1) === last && !endsInLineComment ? block.start + 1 + inside.trimEnd().length : span.end,
  };
}

/** An empty list goes with one of its commas, or with its line. */
function gapOfEmptyList(text: string, { start, end }: Span, done: number): Span {
  const before = /,?\s*$/.exec(text.slice(done, start))?.[0] ?? "";
  const after = /^\s*,\s*/.exec(text.slice(end))?.[0] ?? "";
  return after && !before.startsWith(",") ? { start, end: end + after.length } : { start: start - before.length, end };
}

/** Whether statements cannot stand bare where `place` does: as the one body of something, or before another's `else`. */
function needsBraces(statements: readonly Node[], place: Node): boolean {
  const [only, ...others] = statements;
  if (!place.parent || statementPlaceOf(place) === "list") return false;
  // JLS 14.11.1. In a switch expression, an expression after the arrow would be the value.
  if (place.parent.kind === "SwitchCase")
    return !only || others.length > 0 || (only.kind !== "Block" && only.kind !== "Throw");
  if (!only || others.length > 0 || only.kind === "LocalVariableDeclaration" || only.kind === "TypeDeclaration")
    return true;
  // A variable of the pattern may stand for any statement.
  return endsInOpenIf(only, (body) => body.getText().startsWith("$")) && isBeforeElse(place);
}
