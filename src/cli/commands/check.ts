import type { Command, Invocation, Result } from "../command.ts";
import type { ChangedFile } from "../report/changed-files.ts";
import { outcomeJson } from "../report/json.ts";
import { asLines, type Colors, counted, printable } from "../report/style.ts";
import { runCodemods } from "../run-codemods.ts";
import { openSite, workingTreeOf } from "../site.ts";

export const check: Command = {
  name: "check",
  summary: "Report what would change, and exit with 1 if anything would.",
  runsCodemods: true,
  flags: [{ syntax: "--format <format>", description: "How to report. Default: text.", choices: ["text", "json"] }],
  examples: [
    ["jsnipe check", "fail a CI job while the config has work to do"],
    ["jsnipe check --format json", "the same for other programs"],
  ],
  async run(invocation: Invocation): Promise<Result> {
    const site = await openSite(invocation);
    const { outcome, files, warnings, remark } = await runCodemods(invocation, site, await workingTreeOf(site));
    return {
      hasFindings: files.length > 0,
      warnings,
      remark:
        remark ?? `${counted(files.length, "file")} would change. See how with \`diff\`, or do it with \`apply\`.`,
      text: (colors) => asLines(files.map((file) => findingOf(file, colors))),
      json: () => outcomeJson(outcome, files),
    };
  },
};

function findingOf(file: ChangedFile, colors: Colors): string {
  const place = `${file.oldPath ?? file.path}:${file.line}:${file.column}`;
  const titles = file.steps.map((step) => step.title).join("; ");
  return `${colors.bold(printable(place))}: ${printable(titles)} ${colors.dim(`(${printable(effectOn(file))})`)}`;
}

function effectOn({ status, path, added, removed }: ChangedFile): string {
  if (status === "created" || status === "deleted") return `the file would be ${status}`;
  const lines = counted(Math.max(added, removed), "line");
  return status === "renamed" ? `${lines}, and the file would become ${path}` : lines;
}
