import type { Line, ReviewFile, ReviewHunk, Row } from "../review.ts";
import { codeLine } from "./code.ts";
import { counted, element, fragment, inBatches, spoken } from "./elements.ts";

export type Layout = "split" | "unified";

interface NumberedLine {
  readonly kind: "context" | "removed" | "added";
  readonly line: Line;
  readonly number: number;
}

interface Pair {
  readonly before: NumberedLine | undefined;
  readonly after: NumberedLine | undefined;
}

const BATCH = 500;
const COLUMNS: Record<Layout, readonly string[]> = {
  split: ["Old line", "Before", "New line", "After"],
  unified: ["Old line", "New line", "Code"],
};

export function diffTable(file: ReviewFile, wanted: Layout): DocumentFragment {
  // A file that comes or goes has one side, and would leave half of the table empty.
  const layout = file.status === "created" || file.status === "deleted" ? "unified" : wanted;
  const columns = COLUMNS[layout];
  const head = columns.map((name) =>
    element("th", { scope: "col", class: name.endsWith("line") ? "number" : "" }, spoken(name)),
  );
  const body = element("tbody");
  const more = inBatches(body, rowMakers(file, layout), BATCH);
  return fragment([element("table", { class: layout }, element("thead", {}, element("tr", {}, ...head)), body), more]);
}

/** How many rows the table starts with, so that its room can be kept before it is made. */
export function firstRowCount(file: ReviewFile, layout: Layout): number {
  const rows = file.hunks.flatMap((hunk) => hunk.rows);
  const isDoubled = (row: Row): boolean => typeof row !== "string" && !!row.before && !!row.after;
  const gaps = file.hunks.filter((hunk) => hunk.oldStart > 1).length;
  return Math.min(BATCH, rows.length + gaps + (layout === "unified" ? rows.filter(isDoubled).length : 0));
}

function rowMakers({ hunks, path }: ReviewFile, layout: Layout): (() => HTMLElement)[] {
  let next = 1;
  return hunks.flatMap((hunk) => {
    const skipped = hunk.oldStart - next;
    const pairs = pairsOf(hunk);
    next = hunk.oldStart + pairs.filter((pair) => pair.before).length;
    const rows =
      layout === "split"
        ? pairs.map((pair) => () => splitRow(pair, path))
        : unpaired(pairs).map((pair) => () => unifiedRow(pair, path));
    return skipped > 0 ? [() => gapRow(skipped, layout), ...rows] : rows;
  });
}

function pairsOf(hunk: ReviewHunk): Pair[] {
  let { oldStart, newStart } = hunk;
  return hunk.rows.map((row): Pair => {
    if (typeof row === "string") {
      const same = (number: number): NumberedLine => ({ kind: "context", line: { parts: [row] }, number });
      return { before: same(oldStart++), after: same(newStart++) };
    }
    return {
      before: row.before && { kind: "removed", line: row.before, number: oldStart++ },
      after: row.after && { kind: "added", line: row.after, number: newStart++ },
    };
  });
}

/** As in a patch, the removed lines of a run come before its added ones. */
function unpaired(pairs: readonly Pair[]): Pair[] {
  const runs: Pair[][] = [];
  let added: Pair[] = [];
  for (const { before, after } of pairs) {
    if (before?.kind === "context") {
      runs.push(added, [{ before, after }]);
      added = [];
      continue;
    }
    if (before) runs.push([{ before, after: undefined }]);
    if (after) added.push({ before: undefined, after });
  }
  return [...runs, added].flat();
}

function splitRow({ before, after }: Pair, path: string): HTMLElement {
  const cells = [before, after].flatMap((side) => [numberCell(side, side), codeCell(side, path)]);
  return element("tr", {}, ...cells);
}

function unifiedRow({ before, after }: Pair, path: string): HTMLElement {
  const shown = before ?? after;
  return element("tr", {}, numberCell(before, shown), numberCell(after, shown), codeCell(shown, path));
}

function gapRow(skipped: number, layout: Layout): HTMLElement {
  const colspan = String(COLUMNS[layout].length);
  return element("tr", {}, element("td", { class: "gap", colspan }, counted(skipped, "unchanged line")));
}

function numberCell(side: NumberedLine | undefined, shown: NumberedLine | undefined): HTMLElement {
  return element("td", { class: `number ${shown?.kind ?? "absent"}` }, side && String(side.number));
}

function codeCell(side: NumberedLine | undefined, path: string): HTMLElement {
  if (side === undefined) return element("td", { class: "absent" });
  const code = codeLine(side.line, path, side.kind === "removed" ? "del" : "ins");
  const cell = element("td", { class: `code ${side.kind}` }, element("div", {}, code));
  const indent = /^[ \t]*/.exec(side.line.parts.join(""))?.[0] ?? "";
  // A line that wraps goes on under its own indentation. Tab stops would shift with it.
  if (!indent.includes("\t")) cell.style.setProperty("--hang", `${indent.length + 2}ch`);
  return cell;
}
