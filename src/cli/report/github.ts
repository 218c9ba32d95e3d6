import type { Place, Problem } from "../../engine/problem.ts";
import { type Findings, sentenceOf, sightingsOf } from "./findings.ts";
import type { Severity } from "./problems.ts";
import { asLines, printable } from "./style.ts";

/** Workflow commands, which GitHub Actions shows as annotations. */
export function formatGithub({ findings, warnings }: Findings): string {
  const lines = sightingsOf(findings).map((sighting) => {
    const { finding, place, effect } = sighting;
    return command(effect ? "error" : "warning", finding.step.entry.codemod.id, place, sentenceOf(sighting));
  });
  return asLines(lines) + formatGithubProblems("warning", warnings);
}

export function formatGithubProblems(severity: Severity, problems: readonly Problem[]): string {
  return asLines(
    problems.map(({ code, message, place, related = [], remedy }) => {
      const notes = related.map(
        ({ message: note, place: at }) => (at ? `${at.path}:${at.line}:${at.column}: ` : "") + note,
      );
      return command(severity, code, place, [message, ...notes, remedy].join("\n"));
    }),
  );
}

function command(severity: Severity, title: string, place: Place | undefined, message: string): string {
  const position = place && {
    file: place.path,
    line: place.line,
    col: place.column,
    endColumn: place.column + place.length - 1,
  };
  const properties = Object.entries({ ...position, title: `jsnipe ${title}` }).map(
    ([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${severity} ${properties.join(",")}::${escaped(message, /[%\r\n]/g)}`;
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
