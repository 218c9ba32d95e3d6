import type { Note, Place, Problem } from "../../engine/problem.ts";
import { asLines, type Colors, printable } from "./style.ts";

export type Severity = "error" | "warning";

const MOST_SHOWN = 20;
const FRAME_WIDTH = 120;
const LEAD_IN = 40;

export function formatProblems(severity: Severity, problems: readonly Problem[], colors: Colors): string {
  const shown = problems.slice(0, MOST_SHOWN).map((problem) => asLines(problemLines(severity, problem, colors)));
  return [...shown, ...more(problems.length, `${severity}s`).map((line) => `${line}\n`)].join("\n");
}

function problemLines(severity: Severity, problem: Problem, colors: Colors): string[] {
  const tint = severity === "error" ? colors.red : colors.yellow;
  const related = problem.related ?? [];
  return [
    `${colors.bold(tint(`${severity}[${problem.code}]`))}: ${colors.bold(prose(problem.message))}`,
    ...frame(problem.place, tint, colors),
    ...related.slice(0, MOST_SHOWN).flatMap((note) => noteLines(note, colors)),
    ...more(related.length, "places").map((line) => `  ${line}`),
    `  ${colors.green("help")}: ${prose(problem.remedy)}`,
  ];
}

function noteLines({ message, place }: Note, colors: Colors): string[] {
  return [`  ${colors.cyan("note")}: ${prose(message)}`, ...frame(place, colors.cyan, colors)];
}

function more(count: number, what: string): string[] {
  return count > MOST_SHOWN ? [`… and ${count - MOST_SHOWN} more ${what}; --json lists them all.`] : [];
}

function prose(text: string): string {
  return text.split(/\r?\n/).map(printable).join("\n    ");
}

function frame(place: Place | undefined, tint: (text: string) => string, colors: Colors): string[] {
  if (place === undefined) return [];
  const { path, line, column, length, source } = place;
  // Generated code can be one line of megabytes.
  const from = column + length > FRAME_WIDTH ? Math.max(0, column - 1 - LEAD_IN) : 0;
  const to = from + FRAME_WIDTH;
  const before = (from > 0 ? "…" : "") + source.slice(from, column - 1);
  const text = before + source.slice(column - 1, to) + (source.length > to ? "…" : "");
  const marks = "^".repeat(Math.max(1, Math.min(length, to - column + 1)));
  const gutter = " ".repeat(String(line).length);
  return [
    `    ${printable(path)}:${line}:${column}`,
    `    ${colors.dim(`${line} |`)} ${printable(text)}`,
    `    ${colors.dim(`${gutter} |`)} ${blanked(before)}${tint(marks)}`,
  ];
}

/** Space as wide as the text: tabs stay, combining marks take no column, and East Asian characters take two. */
function blanked(text: string): string {
  return text
    .replace(/\p{Mn}/gu, "")
    .replace(/[\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/g, "  ")
    .replace(/[^\t]/g, " ");
}
