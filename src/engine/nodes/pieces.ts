import {
  type CompilationUnit,
  JavaSyntaxError,
  type Node,
  needsParentheses,
  parseUnit,
  walk,
} from "../../java/syntax/index.ts";
import { Precedence, precedenceOf } from "../../java/syntax/precedence.ts";
import { type Indentation, indentationStepOf, reindent } from "../editing/indentation.ts";
import { indentationAt } from "../editing/lines.ts";
import type { Part } from "../editing/new-code.ts";
import { Failure, placeIn } from "../problem.ts";
import { endsInOpenIf, isBeforeElse, standsAsExpression } from "./positions.ts";
import { type Code, invalidEdit, type Located, locate, type TextRange } from "./targets.ts";

export type Piece = string | Located;

/** Code that has been parsed: it starts at `offset` of the unit's text. */
export interface Parsed {
  readonly unit: CompilationUnit;
  readonly offset: number;
}

export function piecesOf(code: Code, at: TextRange): Piece[] {
  const given = typeof code === "string" || "kind" in code ? [code] : code;
  const pieces: Piece[] = [];
  for (const each of given.filter((part) => !Array.isArray(part) || part.length > 0)) {
    const last = pieces.at(-1);
    if (typeof each !== "string") pieces.push(locate(each));
    else if (typeof last === "string") pieces[pieces.length - 1] = last + each;
    else pieces.push(each);
  }
  if (pieces.some((each) => typeof each !== "string" && each.unit !== at.unit))
    throw invalidEdit(at, "The new code holds a node of another file.", "Give its text, with types named in full.");
  return dedented(pieces);
}

/** A template literal that starts on a line of its own is indented for the TypeScript around it. */
export function dedented(pieces: readonly Piece[]): Piece[] {
  const [first] = pieces;
  const margin = typeof first === "string" ? /^\s*[\r\n]([ \t]*)/.exec(first)?.[1] : undefined;
  return pieces.map((each, index) => {
    if (typeof each !== "string") return each;
    const text = each.replace(/\r\n?/g, "\n");
    if (margin === undefined) return text;
    const flush = text.replaceAll(`\n${margin}`, "\n");
    const headless = index === 0 ? flush.trimStart() : flush;
    return index === pieces.length - 1 ? headless.trimEnd() : headless;
  });
}

const textOfPiece = (piece: Piece): string =>
  typeof piece === "string" ? piece : piece.unit.text.slice(piece.start, piece.end);

export const textOfPieces = (pieces: readonly Piece[]): string => pieces.map(textOfPiece).join("");

/** Puts parentheses or braces around the kept nodes that the code around them would otherwise tear apart. */
export function guarded(pieces: readonly Piece[], parse: (text: string) => Parsed): Piece[] {
  const loose = pieces.map(looseNodeOf);
  if (loose.every((each) => !each)) return [...pieces];
  const texts = pieces.map((piece, index) => {
    const node = loose[index];
    return node ? (standsAsExpression(node) ? "$()" : "{}") : textOfPiece(piece);
  });
  const { unit, offset } = parse(texts.join(""));
  return pieces.flatMap((piece, index) => {
    const node = loose[index];
    if (!node) return [piece];
    const start = offset + texts.slice(0, index).join("").length;
    const end = start + (texts[index]?.length ?? 0);
    const place = [...walk(unit, (from, to) => from <= start && to >= end)].at(-1);
    if (!place) return [piece];
    if (standsAsExpression(node)) return needsParentheses(node, place) ? ["(", piece, ")"] : [piece];
    return isBeforeElse(place) ? ["{ ", piece, " }"] : [piece];
  });
}

function looseNodeOf(piece: Piece): Node | undefined {
  const [node, ...others] = typeof piece === "string" ? [] : piece.nodes;
  if (!node || others.length > 0) return undefined;
  const isLoose = standsAsExpression(node)
    ? precedenceOf(node) < Precedence.primary || node.kind === "NewArray"
    : endsInOpenIf(node);
  return isLoose ? node : undefined;
}

/** Parses the file as it would be with the text in place, for code that is nothing on its own. */
export function parseInPlace({ unit, start, end }: TextRange, text: string): Parsed {
  try {
    const changed = parseUnit(unit.path, unit.text.slice(0, start) + text + unit.text.slice(end));
    Array.from(walk(changed, (from, to) => from <= start + text.length && to >= start));
    return { unit: changed, offset: start };
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
    const offset = Math.max(0, Math.min(text.length, error.offset - start));
    throw new JavaSyntaxError({ path: "", text }, offset, error.message);
  }
}

/** A syntax error in here is the codemod's, and must not be taken for one in the user's file. */
export function blamingNewCode<Result>(at: TextRange | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
    throw new Failure("usage", {
      code: "impossible-edit",
      message: `The new code does not parse. ${error.message}`,
      place: placeIn("(new code)", error.text, error.offset),
      related: at && [{ message: "It was to go here.", place: placeIn(at.unit.path, at.unit.text, at.start, at.end) }],
      remedy: "Mend the code that the codemod writes. Each edit must leave valid Java on its own.",
    });
  }
}

/** Gives every line but the first the indentation and line end of the place. */
export function laidOut(pieces: readonly Piece[], to: Indentation): Part[] {
  const sketch = pieces.map((each) => (typeof each === "string" ? each : "$")).join("");
  const from = { margin: "", step: indentationStepOf(sketch) ?? to.step, eol: "\n" };
  const edits = reindent({ path: "", text: sketch }, { start: 0, end: sketch.length }, from, to);
  let [offset, margin] = [0, to.margin];
  return pieces.flatMap((piece): Part[] => {
    const start = offset;
    offset += typeof piece === "string" ? piece.length : 1;
    if (typeof piece !== "string") return shifted(piece, { ...to, margin });
    let [text, copied] = ["", start];
    for (const edit of edits.filter((each) => each.start >= start && each.end <= offset)) {
      text += sketch.slice(copied, edit.start) + edit.text;
      copied = edit.end;
    }
    text += sketch.slice(copied, offset);
    if (/[\r\n]/.test(text)) margin = indentationAt(text, text.length);
    return [text];
  });
}

/** A kept statement or declaration follows its new margin. The lines of an expression stay as they were wrapped. */
function shifted({ unit, start, end, nodes }: Located, to: Indentation): Part[] {
  const from = { ...to, margin: indentationAt(unit.text, start) };
  const edits =
    nodes.some(standsAsExpression) || from.margin === to.margin ? [] : reindent(unit, { start, end }, from, to);
  const parts = edits.flatMap((edit, index) => [{ start: edits[index - 1]?.end ?? start, end: edit.start }, edit.text]);
  return [...parts, { start: edits.at(-1)?.end ?? start, end }];
}
