import { commentAt } from "../../java/syntax/comments.ts";
import { type CompilationUnit, type Node, type Span, unitOf } from "../../java/syntax/index.ts";
import { indentationAt, isBlank, lineEnd, lineStart, startsLine } from "../editing/lines.ts";
import { extentOf } from "../editing/members.ts";
import type { Editor } from "../editor.ts";
import { blamingNewCode, parseInPlace } from "./pieces.ts";
import { isBeforeElse, isMember, listHolding, type SeparatedList, statementPlaceOf } from "./positions.ts";
import { endOfCodeBefore, invalidEdit, keywordBefore, rangeOf, type TextRange } from "./targets.ts";

/** Removes code. Neighbours share separators and white space, so it remembers what has gone. */
export class Remover {
  readonly #editor: Editor;
  readonly #gone = new Set<Node>();
  readonly #cuts = new Map<CompilationUnit, Set<number>>();

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  node(node: Node): void {
    if (this.#gone.has(node)) return;
    this.#gone.add(node);
    const unit = unitOf(node);
    const list = listHolding(node);
    const place = statementPlaceOf(node);
    if (list) this.#item(node, list);
    else if (node.kind === "ImportDeclaration") this.#editor.removeImport(node);
    else if (node.kind === "Annotation" || node.kind === "Modifier") this.#modifier(node);
    else if (isMember(node)) this.#editor.remove(unit, extentOf(node));
    else if (place === "list") this.#editor.remove(unit, node);
    else if (place === "single") this.#onlyStatement(node);
    else this.range(rangeOf(node));
  }

  range(range: TextRange): void {
    const { unit, start, end } = range;
    const { text } = unit;
    const comment = commentAt(unit, start);
    if (typeof comment !== "object" || end > comment.end) blamingNewCode(range, () => parseInPlace(range, " "));
    const first = lineStart(text, start);
    const isWholeLines = isBlank(text.slice(end, lineEnd(text, end)));
    const isStarred = !!comment && /^[ \t]*(?:\*+|\/\/\/)[ \t]*$/.test(text.slice(first, start));
    const from = isWholeLines && isStarred ? first + indentationAt(text, start).length : start;
    // Removing lines takes their trailing comment too, which is right for code alone.
    if (comment && !isWholeLines && startsLine(text, start)) this.#cut(unit, range);
    else this.#editor.remove(unit, { start: from, end });
  }

  #onlyStatement(node: Node): void {
    const unit = unitOf(node);
    const { parent } = node;
    if (parent?.kind === "If" && parent.alternative === node && !isBeforeElse(parent)) {
      const keyword = keywordBefore(unit, node.start);
      if (startsLine(unit.text, keyword.start)) this.#editor.remove(unit, { start: keyword.start, end: node.end });
      else this.#cut(unit, { start: startOfSpace(unit, keyword.start), end: node.end });
    } else this.#editor.write(unit, node, ["{}"]);
  }

  #modifier(node: Node): void {
    const unit = unitOf(node);
    const { text } = unit;
    const last = lineEnd(text, node.end);
    const isLast = isBlank(text.slice(node.end, last)) && !startsLine(text, node.start);
    this.#cut(
      unit,
      isLast
        ? { start: startOfSpace(unit, node.start), end: last }
        : { start: node.start, end: endOfSpace(unit, node.end) },
    );
    let at = lineStart(text, node.start) + indentationAt(text, node.start).length;
    while (this.#cuts.get(unit)?.has(at)) at++;
    if (at === last) this.#cut(unit, { start: last, end: endOfSpace(unit, last) });
  }

  /** Every item that stays keeps the separator after it, save the last. */
  #item(node: Node, { items, whenEmpty }: SeparatedList): void {
    const unit = unitOf(node);
    const staying = items.filter((each) => !this.#gone.has(each));
    const startOf = (item: Node): number => (item.kind === "EnumConstant" ? extentOf(item).start : item.start);
    if (staying.length === 0 && whenEmpty === "invalid") {
      const message = `This ${node.kind} is the last of a list that cannot be empty.`;
      throw invalidEdit(rangeOf(node), message, "Remove or replace what holds the list.");
    }
    this.#cut(unit, { start: startOf(node), end: node.end });
    const before = staying.some((each) => each.start > node.start) ? node : staying.at(-1);
    const next = before && items[items.indexOf(before) + 1];
    if (before && next) {
      const mark = endOfCodeBefore(unit, next.start) - 1;
      const gap = { start: before.end, end: startOf(next) };
      const isBare = isBlank(unit.text.slice(gap.start, mark)) && isBlank(unit.text.slice(mark + 1, gap.end));
      this.#cut(unit, isBare ? gap : { start: mark, end: mark + 1 });
    } else if (whenEmpty === "goes" && items[0]) {
      const keyword = keywordBefore(unit, items[0].start);
      const space = startOfSpace(unit, keyword.start);
      const start = endOfCodeBefore(unit, keyword.start) === space ? space : keyword.start;
      this.#cut(unit, { start, end: endOfSpace(unit, keyword.end) });
    }
  }

  #cut(unit: CompilationUnit, span: Span): void {
    const gone = this.#cuts.get(unit) ?? new Set<number>();
    this.#cuts.set(unit, gone);
    for (let end = span.start; end < span.end; end++) {
      const start = end;
      while (end < span.end && !gone.has(end)) gone.add(end++);
      if (end > start) this.#editor.write(unit, { start, end }, []);
    }
  }
}

function startOfSpace({ text }: CompilationUnit, offset: number): number {
  let start = offset;
  while (/\s/.test(text.charAt(start - 1))) start--;
  return start;
}

function endOfSpace({ text }: CompilationUnit, offset: number): number {
  let end = offset;
  while (/\s/.test(text.charAt(end))) end++;
  return end;
}
