import { describeWithKind } from "../../java/model/describe.ts";
import { capitalized } from "../../java/model/names.ts";
import { declaredName, type JavaSymbol } from "../../java/model/symbols.ts";
import { type CompilationUnit, type Node, parseMembers, type Span, unitOf } from "../../java/syntax/index.ts";
import { type Indentation, indentationStepOf, reindent } from "../editing/indentation.ts";
import { indentationAt } from "../editing/lines.ts";
import { extentOf, indentationOf } from "../editing/members.ts";
import { applyEdits } from "../files/edits.ts";
import type { Entry } from "../plan.ts";
import type { Project } from "../project/project.ts";
import { overlaps } from "./parameters.ts";
import { type Original, parsed, type Replacement, templateFailure } from "./template.ts";

/** Code without the blank lines around it. Its margin is that of its first line, or else of a closing brace. */
export function originalOfCode(unit: CompilationUnit, offset: number, code: string, roots: readonly Node[]): Original {
  const start = code.length - code.trimStart().length;
  const margin = indentationAt(code, start) || (/\n([ \t]*)\};?\s*$/.exec(code)?.[1] ?? "");
  const step = indentationStepOf(code.slice(start).replace(/^/, margin)) ?? "    ";
  const span = { start: offset + start, end: offset + code.trimEnd().length };
  return { unit, span, roots, indentation: { margin, step, eol: "" } };
}

export function originalOfMembers(entry: Entry, code: string): Original {
  const { unit, offset, root } = parsed(entry, { option: "code", code, what: "The code" }, parseMembers);
  if (root.length > 0) return originalOfCode(unit, offset, code, root);
  throw templateFailure(entry, "code", "The code declares nothing.", "Give a field, method, initializer or type.");
}

/** The written declaration of a member or type, with all its declarators. */
export function declarationOf(symbol: JavaSymbol): Node | undefined {
  const node = "declaration" in symbol && symbol.declaration ? declaredName(symbol)?.parent : undefined;
  return node?.kind === "VariableDeclarator" ? node.parent : node;
}

/** Of `int a, b;`, the other declarators are cut out. */
export function originalOf(project: Project, entry: Entry, symbol: JavaSymbol): Original & { cuts: Replacement[] } {
  const node = declarationOf(symbol);
  if (!node || node.kind === "Parameter" || node.kind === "EnumConstant") {
    const message = `${capitalized(describeWithKind(symbol))} has no declaration that could stand on its own.`;
    throw templateFailure(entry, "like", message, "Choose a field, method or type that is written out.");
  }
  const all = node.kind === "FieldDeclaration" ? node.declarators : [];
  const [first, own, last] = [all[0], all.find((each) => each.name.text === symbol.name), all.at(-1)];
  const cuts: Span[] =
    first && own && last
      ? [
          { start: first.start, end: own.start },
          { start: own.end, end: last.end },
        ]
      : [];
  return {
    unit: unitOf(node),
    span: extentOf(node),
    roots: [node],
    indentation: indentationOf(project, node),
    cuts: cuts.filter(({ start, end }) => end > start).map((span) => ({ ...span, text: "" })),
  };
}

/** The original's text with the replacements, laid out for another place. Of those that overlap, the first counts. */
export function copyOf(original: Original, replacements: readonly Replacement[], to: Indentation): string {
  const { unit, span, indentation } = original;
  const kept: Replacement[] = [];
  const laidOut = replacements.map((each) => ({ ...each, text: each.text.replace(/\r\n?|\n/g, to.eol + to.margin) }));
  for (const each of [...laidOut, ...reindent(unit, span, indentation, to)])
    if (!kept.some((other) => overlaps(other, each))) kept.push(each);
  return applyEdits(
    unit.text.slice(span.start, span.end),
    kept.map(({ start, end, text }) => ({ path: unit.path, start: start - span.start, end: end - span.start, text })),
  );
}
