import {
  isIdentifierPart,
  isStatementExpression,
  JavaSyntaxError,
  type Node,
  needsParentheses,
  nodeAt,
  parseExpression,
  parseMembers,
  parseStatements,
  type Statement,
} from "../../java/syntax/index.ts";
import { forEachCommentAndLiteral } from "../../java/syntax/text/scan.ts";
import type { Indentation } from "../editing/indentation.ts";
import { endOfTrailingComment, indentationAt, isBlank, lineEnd, startsLine } from "../editing/lines.ts";
import { extentOf, indentationOf } from "../editing/members.ts";
import type { Editor } from "../editor.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import { putInBraces } from "./braces.ts";
import { blamingNewCode, guarded, laidOut, type Parsed, type Piece, parseInPlace, textOfPieces } from "./pieces.ts";
import {
  endsInOpenIf,
  isBeforeElse,
  isMember,
  listHolding,
  standsAsExpression,
  statementPlaceOf,
} from "./positions.ts";
import { invalidEdit, type Located, type TextRange } from "./targets.ts";

export function replace(editor: Editor, at: Located, code: readonly Piece[]): void {
  const [node] = at.nodes;
  blamingNewCode(at, () => {
    if (node && statementPlaceOf(node)) {
      const pieces = guarded(code, parseStatements);
      const fits = fitsPlaceOf(parseStatements(textOfPieces(pieces)).root, node);
      write(editor, at, pieces, fits ? undefined : putInBraces(editor, node));
    } else if (node && standsAsExpression(node) && at.nodes.length === 1)
      write(editor, at, asExpression(at, node, code));
    else write(editor, at, checked(code, parserAt(at, node)));
  });
}

export function insert(
  editor: Editor,
  side: "before" | "after",
  node: Node,
  at: Located,
  code: readonly Piece[],
): void {
  const { unit } = at;
  const place = statementPlaceOf(node);
  const isAlone = startsLine(unit.text, node.start) && endOfTrailingComment(unit.text, node.end) !== undefined;
  const hasLines = !!place || isMember(node) || node.kind === "ImportDeclaration";
  const isCommented = hasLines || node.kind === "EnumConstant";
  const extent = isCommented && place !== "single" ? extentOf(node) : node;
  const end = hasLines ? (endOfTrailingComment(unit.text, extent.end) ?? extent.end) : node.end;
  const offset = side === "before" ? extent.start : end;
  const point = { unit, start: offset, end: offset, nodes: [] };
  blamingNewCode(at, () => {
    const gap = place === "single" ? "\n" : gapBeside(node, hasLines ? startsLine(unit.text, node.start) : isAlone);
    const joined = side === "before" ? [...code, gap] : [gap, ...code];
    const pieces = checked(joined, place ? parseStatements : parserAt(point, node));
    const inner = place === "single" ? putInBraces(editor, node) : indentationOf(editor.project, node);
    write(editor, point, pieces, inner);
  });
}

function gapBeside(node: Node, isOwnLine: boolean): string {
  const separator = listHolding(node)?.separator;
  if (separator) return startsLine(node.getCompilationUnit().text, node.start) ? `${separator.trimEnd()}\n` : separator;
  if (!isOwnLine) return " ";
  return isMember(node) && node.kind !== "FieldDeclaration" ? "\n\n" : "\n";
}

/** Members are tried on their own first, which is much quicker than parsing the file again. */
function parserAt(at: TextRange, node: Node | undefined): (text: string) => Parsed {
  return (text) => {
    const alone = node?.parent?.kind === "ClassBody" && isMember(node) && orSyntaxError(() => parseMembers(text));
    return alone && !(alone instanceof JavaSyntaxError) ? alone : parseInPlace(at, text);
  };
}

function checked(code: readonly Piece[], parse: (text: string) => Parsed): Piece[] {
  const pieces = guarded(code, parse);
  parse(textOfPieces(pieces));
  return pieces;
}

function asExpression(at: Located, node: Node, code: readonly Piece[]): Piece[] {
  const alone = orSyntaxError(() => {
    const pieces = guarded(code, parseExpression);
    return { pieces, root: parseExpression(textOfPieces(pieces)).root };
  });
  if (alone instanceof JavaSyntaxError) {
    // Some places take more than an expression: several arguments, an array's initializer, a lambda's block.
    const inPlace = orSyntaxError(() => checked(code, (text) => parseInPlace(at, text)));
    if (inPlace instanceof JavaSyntaxError) throw alone;
    return inPlace;
  }
  const { pieces, root } = alone;
  if (node.parent?.kind === "ExpressionStatement" && !isStatementExpression(root))
    throw invalidEdit(
      at,
      `\`${root.getText()}\` cannot stand as a statement.`,
      "Replace or remove the whole statement.",
    );
  return needsParentheses(root, node) ? ["(", ...closed(pieces), ")"] : pieces;
}

function fitsPlaceOf([first, ...others]: readonly Statement[], place: Node): boolean {
  if (statementPlaceOf(place) === "list") return true;
  if (!first || others.length > 0) return false;
  if (place.parent?.kind === "SwitchCase") return first.kind === "Block" || first.kind === "Throw";
  const isDeclaration = first.kind === "LocalVariableDeclaration" || first.kind === "TypeDeclaration";
  return !isDeclaration && !(endsInOpenIf(first) && isBeforeElse(place));
}

/** Code that ends in a `//` comment would swallow what follows it. */
function closed(pieces: readonly Piece[]): readonly Piece[] {
  const text = textOfPieces(pieces);
  let isOpen = false;
  forEachCommentAndLiteral(text, (from, to) => {
    isOpen = to === text.length && text.startsWith("//", from);
  });
  return isOpen ? [...pieces, "\n"] : pieces;
}

function write(editor: Editor, at: Located, code: readonly Piece[], indentation?: Indentation): void {
  const { unit, start, end } = at;
  const { text } = unit;
  const pieces = isBlank(text.slice(end, lineEnd(text, end))) ? code : closed(code);
  const written = textOfPieces(pieces);
  const isWord = (char: string): boolean => char !== "" && isIdentifierPart(char);
  // `return(x)` must not become `returnx`.
  const gap = (left: string, right: string): string[] => (isWord(left) && isWord(right) ? [" "] : []);
  const layout = indentation ?? {
    ...indentationOf(editor.project, nodeAt(unit, start)),
    margin: indentationAt(text, start),
  };
  // A last line that is still empty goes on with the file's own text, and so needs its margin.
  const parts = [
    ...laidOut(pieces, layout),
    ...(written.endsWith("\n") && !isBlank(text.slice(end, lineEnd(text, end))) ? [layout.margin] : []),
  ];
  const [lead, tail] =
    at.nodes.length > 0
      ? [gap(text.charAt(start - 1), written.charAt(0)), gap(written.slice(-1), text.charAt(end))]
      : [[], []];
  editor.write(unit, { start, end }, [...lead, ...parts, ...tail]);
}
