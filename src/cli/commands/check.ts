import { Failure } from "../../engine/problem.ts";
import type { Snapshot } from "../../engine/snapshot.ts";
import type { Command, Invocation, Result } from "../command.ts";
import { asFailure } from "../report/crash.ts";
import { type Findings, findingsJson, formatFindings, placedFindings } from "../report/findings.ts";
import { formatGithub, formatGithubProblems } from "../report/github.ts";
import { outcomeJson } from "../report/json.ts";
import { formatSarif, formatSarifFailure } from "../report/sarif.ts";
import { type Colors, counted } from "../report/style.ts";
import { runCodemods } from "../run-codemods.ts";
import { openSite, repositoryOf, type Site, workingTreeOf } from "../site.ts";

export const check: Command = {
  name: "check",
  summary: "Report what would change, and exit with 1 if anything would.",
  runsCodemods: true,
  flags: [
    { syntax: "--staged", description: "Read the index, and look only at the staged files." },
    { syntax: "--since <ref>", description: "Look only at the files that changed since the merge base with this." },
    {
      syntax: "--format <format>",
      description: "How to report. Default: text.",
      choices: ["text", "json", "sarif", "github"],
    },
  ],
  examples: [
    ["jsnipe check", "fail a CI job while the config has work to do"],
    ["jsnipe check --since origin/main --format github", "annotate what a pull request touches"],
    ["jsnipe check --format sarif > jsnipe.sarif", "for code scanning and editors"],
  ],
  async run(invocation: Invocation): Promise<Result> {
    const format = invocation.text("format");
    if (invocation.isSet("json") && (format === "sarif" || format === "github")) {
      throw exclusive("--json", `--format ${format}`);
    }
    try {
      return await findings(invocation, format);
    } catch (error) {
      const { problems } = asFailure(error);
      if (format === "sarif") invocation.host.stdout.write(formatSarifFailure(problems));
      if (format === "github") invocation.host.stdout.write(formatGithubProblems("error", problems));
      throw error;
    }
  },
};

async function findings(invocation: Invocation, format: string | undefined): Promise<Result> {
  const site = await openSite(invocation);
  const { snapshot, paths } = await scopeOf(invocation, site);
  const limits = { only: paths && new Set(paths), reportsWholeChanges: true };
  const { outcome, files, warnings, remark } = await runCodemods(invocation, site, snapshot, limits);
  // Codemods that undo each other leave nothing to do.
  const steps = outcome.steps.map((step) =>
    files.length > 0
      ? step
      : { ...step, findings: step.findings.filter(({ differences }) => differences.length === 0) },
  );
  const report = placedFindings({ ...outcome, steps }, warnings);
  return {
    hasFindings: files.length > 0,
    warnings: report.warnings,
    remark: remark ?? `${counted(files.length, "file")} would change. See how with \`diff\`, or do it with \`apply\`.`,
    text: (colors) => formatted(report, format, colors),
    json: () => ({ ...outcomeJson(outcome, files), findings: findingsJson(report) }),
  };
}

async function scopeOf(invocation: Invocation, site: Site): Promise<{ snapshot: Snapshot; paths?: readonly string[] }> {
  const [isStaged, since] = [invocation.isSet("staged"), invocation.text("since")];
  if (isStaged && since !== undefined) throw exclusive("--staged", "--since");
  if (isStaged) return repositoryOf(site, "--staged").staging();
  if (since !== undefined) return repositoryOf(site, "--since").changesSince(since);
  return { snapshot: await workingTreeOf(site) };
}

function formatted(report: Findings, format: string | undefined, colors: Colors): string {
  if (format === "sarif") return formatSarif(report);
  return format === "github" ? formatGithub(report) : formatFindings(report, colors);
}

function exclusive(first: string, second: string): Failure {
  return new Failure("usage", {
    code: "invalid-usage",
    message: `${first} and ${second} exclude each other.`,
    remedy: "Leave one of the two out.",
  });
}
