import { type CompilationUnit, type Span, skimLiterals } from "../../java/syntax/index.ts";
import type { Edit } from "../change.ts";
import { isBlank } from "./lines.ts";

/** How lines are laid out at a place. */
export interface Indentation {
  /** What each line starts with. */
  readonly margin: string;
  /** One level. */
  readonly step: string;
  readonly eol: string;
}

/** The step by which a file most often indents after an opening brace; none where it never does. */
export function indentationStepOf(text: string): string | undefined {
  const counts = new Map<string, number>();
  for (const [, outer = "", inner = ""] of text.matchAll(/^([ \t]*)[^\s*].*\{[ \t]*[\r\n]+(?=([ \t]+)\S)/gm)) {
    const step = inner.startsWith(outer) ? inner.slice(outer.length) : "";
    if (step !== "") counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

interface Line {
  /** Where the line end before it starts. */
  readonly breakStart: number;
  readonly start: number;
  readonly lead: string;
  readonly isEmpty: boolean;
}

/** Lays out each line of a span but its first for another place. A text block keeps its value (JLS 3.10.6). */
export function reindent(
  { path, text }: Pick<CompilationUnit, "path" | "text">,
  span: Span,
  from: Indentation,
  to: Indentation,
): Edit[] {
  const lines: Line[] = [...text.slice(span.start, span.end).matchAll(/(\r\n?|\n)([ \t]*)(?=(.?))/g)].map((match) => ({
    breakStart: span.start + match.index,
    start: span.start + match.index + (match[1]?.length ?? 0),
    lead: match[2] ?? "",
    isEmpty: isBlank(match[3] ?? ""),
  }));
  const blocks = skimLiterals(text)
    .filter(({ start, end }) => start >= span.start && end <= span.end)
    .map(({ start, end }) => lines.filter((line) => line.start > start && line.start <= end));
  const quoted = new Map(blocks.flatMap((block) => block.map((line) => [line, block])));
  const hasMargin = (line: Line): boolean => line.lead.startsWith(from.margin);
  const leadOf = (line: Line): string => {
    const block = quoted.get(line);
    if (line.isEmpty || !hasMargin(line) || block?.some((each) => !each.isEmpty && !hasMargin(each))) return line.lead;
    const rest = line.lead.slice(from.margin.length);
    return to.margin + (block ? rest : withStep(rest, from.step, to.step));
  };
  return lines.flatMap((line) => {
    const eol = text.slice(line.breakStart, line.start);
    const wanted = (from.eol === to.eol ? eol : to.eol) + leadOf(line);
    const end = line.start + line.lead.length;
    return wanted === eol + line.lead ? [] : [{ path, start: line.breakStart, end, text: wanted }];
  });
}

function withStep(lead: string, from: string, to: string): string {
  let levels = 0;
  while (lead.startsWith(from, levels * from.length)) levels++;
  return to.repeat(levels) + lead.slice(levels * from.length);
}
