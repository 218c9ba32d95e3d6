import type { Finding, Step, Verdict } from "../../engine/plan.ts";
import { Failure } from "../../engine/problem.ts";
import type { Flag } from "../command.ts";
import type { Host } from "../host.ts";
import { formatProblems } from "../report/problems.ts";
import { aligned, asLines, colorsFor, counted } from "../report/style.ts";
import { previewOf } from "./preview.ts";

export const INTERACTIVE: Flag = {
  syntax: "--interactive",
  description: "Show each change, and ask whether to take it.",
};

export interface Reviewer {
  review(step: Step): Promise<Verdict>;
  /** What was decided; absent where there was nothing to decide. */
  summary(): string | undefined;
}

const CHOICES = [
  { key: "y", label: "yes", help: "accept this change" },
  { key: "n", label: "no", help: "skip this change" },
  { key: "a", label: "all", help: "accept this change and all the rest, those of later codemods too" },
  { key: "q", label: "quit", help: "skip this change and all the rest, and write what was accepted" },
  { key: "d", label: "whole diff", help: "show all of this change" },
  { key: "?", label: "help", help: "show this" },
];

/** Talks on stderr, so that stdout stays the result. */
export function openReviewer({ stderr, askKey }: Host): Reviewer {
  if (askKey === undefined || !stderr.isTerminal) throw noTerminal();
  const colors = colorsFor(stderr);
  let [taken, skipped] = [0, 0];
  let lastKey = "";

  const decide = async (finding: Finding, position: string): Promise<string> => {
    const preview = previewOf(finding, position, colors);
    const choices = CHOICES.filter(({ key }) => key !== "d" || preview.isCut);
    const labels = choices.map(({ key, label }) => `${colors.bold(`[${key}]`)} ${label}`);
    const keys = choices.map(({ key }) => key);
    const help = choices.map((choice): [string, string] => [choice.key, choice.help]);
    stderr.write(preview.short);
    for (;;) {
      const key = await askKey(`${colors.cyan("Accept?")} ${labels.join("  ")}: `, keys);
      if (key === "d") stderr.write(preview.whole());
      else if (key === "?") stderr.write(asLines(aligned([...help, ["Ctrl-C", "stop, and write nothing"]], "  ")));
      else return key;
    }
  };

  return {
    async review({ findings, warnings }: Step): Promise<Verdict> {
      const changes = findings.filter(({ differences }) => differences.length > 0);
      const accepted: Finding[] = [];
      if (lastKey !== "a" && changes.length > 0 && warnings.length > 0) {
        stderr.write(`\n${formatProblems("warning", warnings, colors)}`);
      }
      for (const [at, finding] of changes.entries()) {
        if (lastKey !== "a") lastKey = await decide(finding, changes.length > 1 ? `${at + 1}/${changes.length}` : "");
        if (lastKey === "q") break;
        if (lastKey === "n") skipped++;
        else accepted.push(finding);
      }
      taken += accepted.length;
      // One that only warns leaves nothing to decide.
      const notices = findings.filter(({ differences }) => differences.length === 0);
      return { accepted: [...accepted, ...notices], isLast: lastKey === "q" };
    },
    summary(): string | undefined {
      if (lastKey === "") return undefined;
      if (lastKey !== "q") return `Accepted ${counted(taken, "change")} and skipped ${skipped}.`;
      return taken === 0
        ? "Quit with nothing accepted."
        : `Quit, and kept the ${counted(taken, "change")} that you had accepted.`;
    },
  };
}

function noTerminal(): Failure {
  return new Failure("usage", {
    code: "no-terminal",
    message: "--interactive needs a terminal, and the standard input or the standard error is not one.",
    remedy: "Run it in a terminal, with neither redirected. Or look at `jsnipe diff`, and leave the flag out.",
  });
}
