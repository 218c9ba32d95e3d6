import {
  type Comment,
  type CompilationUnit,
  commentsOf,
  type Node,
  type Span,
  unitOf,
} from "../../java/syntax/index.ts";
import { endOfTrailingComment, indentationAt, isBlank } from "../editing/lines.ts";
import type { Part } from "../editing/new-code.ts";
import type { SignatureChange } from "./change.ts";

/** An element with the comments that stay next to it, and those that end its line, after its comma. */
interface Element {
  readonly core: Part;
  readonly tail: readonly Span[];
}

export function commentsBetween(unit: CompilationUnit, start: number, end: number): Comment[] {
  if (!/[/\\]/.test(unit.text.slice(start, end))) return [];
  const all = commentsOf(unit);
  return all.filter((each) => each.start >= start && each.end <= end);
}

/** The first such sign outside comments, which may be spelt as a unicode escape. */
function signBetween(unit: CompilationUnit, sign: "(" | "," | ")", start: number, end: number): Span | undefined {
  const pattern = new RegExp(String.raw`[${sign}]|\\u+00${sign.charCodeAt(0).toString(16)}`, "gi");
  const comments = commentsBetween(unit, start, end);
  for (const match of unit.text.slice(start, end).matchAll(pattern)) {
    const at = start + match.index;
    if (!comments.some((each) => each.start <= at && at < each.end)) return { start: at, end: at + match[0].length };
  }
  return undefined;
}

export const lineBreakOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? "\n";

/**
 * Rewrites the list in the first parentheses of `within`, or gives it parentheses. Comments go with their elements,
 * and the line breaks stay where they are.
 */
export function rewriteList(
  { rewrites }: SignatureChange,
  at: Node,
  within: Span,
  old: readonly Node[],
  wanted: readonly (Node | string)[],
): void {
  if (old.length === wanted.length && old.every((each, index) => each === wanted[index])) return;
  const unit = unitOf(at);
  const open = signBetween(unit, "(", within.start, old[0]?.start ?? within.end);
  const close = open && signBetween(unit, ")", old.at(-1)?.end ?? open.end, within.end);
  if (!open || !close || old.length === 0) {
    const parts = joined(wanted.map((each) => [each]));
    if (open && close) rewrites.add(at, close, [...parts, close]);
    else
      rewrites.add(at, { start: old[0]?.start ?? within.start, end: old[0]?.end ?? within.start }, [
        "(",
        ...parts,
        ")",
      ]);
    return;
  }
  const { elements, head, gaps, foot } = layoutOf(unit, open, close, old);
  const breaks = (gap: Part): boolean =>
    /[\r\n]/.test(typeof gap === "string" ? gap : unit.text.slice(gap.start, gap.end));
  const indentation = indentationAt(unit.text, open.start);
  const newLine = [...gaps, head].find((gap) => breaks(gap) && isBlank(unit.text.slice(gap.start, gap.end)));
  const lineBreak = newLine ?? `${lineBreakOf(unit.text)}${indentation}${indentation.includes("\t") ? "\t" : "    "}`;
  const parts = wanted.flatMap((each, index): Part[] => {
    const { core, tail }: Element = (typeof each === "string" ? undefined : elements.get(each)) ?? {
      core: each,
      tail: [],
    };
    const isLast = index === wanted.length - 1;
    const gap = isLast ? foot : (gaps[index] ?? (gaps.every(breaks) ? gaps.at(-1) : undefined) ?? " ");
    const comments = tail.flatMap((comment, count) => [count === 0 ? " " : lineBreak, comment]);
    return [core, isLast ? "" : ",", ...comments, tail.length > 0 && !breaks(gap) ? lineBreak : gap];
  });
  const keepsHead = wanted.length > 0 || !isBlank(unit.text.slice(head.start, head.end));
  rewrites.add(at, { start: open.start, end: close.end }, [open, keepsHead ? head : "", ...parts, close]);
}

export const joined = (items: readonly (readonly Part[])[]): Part[] =>
  items.flatMap((item, index) => (index === 0 ? item : [", ", ...item]));

function layoutOf(
  unit: CompilationUnit,
  open: Span,
  close: Span,
  nodes: readonly Node[],
): { elements: Map<Node, Element>; head: Span; gaps: Span[]; foot: Span } {
  const { text } = unit;
  const elements = new Map<Node, Element>();
  const gaps: Span[] = [];
  const endOfLine = (from: number, limit: number): number => Math.min(limit, endOfTrailingComment(text, from) ?? from);
  const startOf = (node: Node, from: number): number => commentsBetween(unit, from, node.start)[0]?.start ?? node.start;
  const head = { start: open.end, end: nodes[0] ? startOf(nodes[0], endOfLine(open.end, nodes[0].start)) : open.end };
  let start = head.end;
  for (const [index, node] of nodes.entries()) {
    const next = nodes[index + 1];
    const comma = (next && signBetween(unit, ",", node.end, next.start)) ?? close;
    const after = commentsBetween(unit, node.end, comma.start);
    const firstLine = after.findIndex((each) => text.startsWith("//", each.start));
    const beside = firstLine < 0 ? after : after.slice(0, firstLine);
    const end = next ? endOfLine(comma.end, next.start) : (after.at(-1) ?? node).end;
    const ending = commentsBetween(unit, comma.end, end);
    elements.set(node, {
      core: { start, end: (beside.at(-1) ?? node).end },
      tail: [...after.slice(beside.length), ...ending],
    });
    start = next ? startOf(next, end) : close.start;
    gaps.push({ start: end, end: start });
  }
  return { elements, head, foot: gaps.pop() ?? head, gaps };
}
