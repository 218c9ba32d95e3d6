import { cleanUps } from "../../codemods/index.ts";
import { refuseUnparsable } from "../../engine/parse-check.ts";
import type { Outcome } from "../../engine/plan.ts";
import { Failure, type Problem } from "../../engine/problem.ts";
import { runPlan } from "../../engine/run.ts";
import type { Invocation, Result } from "../command.ts";
import { type ChangedFile, changedFiles } from "../report/changed-files.ts";
import { asFailure } from "../report/crash.ts";
import { outcomeJson } from "../report/json.ts";
import { asLines, type Colors, counted, printable } from "../report/style.ts";
import { configOf, openSite, repositoryOf } from "../site.ts";

const SKIP = "To skip the hook once, use `git commit --no-verify`.";
const MOST_TITLES = 2;
const NOTHING: Outcome = { steps: [], differences: [] };

const EMPTY_COMMIT: Problem = {
  code: "empty-commit",
  message: "The fixes undo all that was staged, so this commit changes nothing against HEAD.",
  remedy: "Git goes ahead all the same. Unless you were amending or merging, drop it with `git reset --soft HEAD~`.",
};

export async function runHook(invocation: Invocation): Promise<Result> {
  try {
    return await fixStaged(invocation);
  } catch (error) {
    const { kind, problems } = asFailure(error);
    const withSkip = (problem: Problem): Problem => ({ ...problem, remedy: `${problem.remedy}\n${SKIP}` });
    throw new Failure(kind, ...problems.slice(0, 1).map(withSkip), ...problems.slice(1));
  }
}

/** Shows no progress: a commit that needs nothing is to look as if there were no hook. */
async function fixStaged(invocation: Invocation): Promise<Result> {
  const site = await openSite(invocation);
  const { snapshot, paths, stage } = await repositoryOf(site, "The hook").staging();
  if (paths.length === 0) return resultOf(NOTHING, []);
  const config = await configOf(site, snapshot);
  // A branch from before the config must still take commits.
  if (config === undefined)
    return { ...resultOf(NOTHING, []), remark: "jsnipe found no config, so it checked nothing." };

  const { entries, settings } = config;
  refuseUnparsable(snapshot, settings, paths);
  const outcome = await runPlan(snapshot, { entries, settings, cleanUps, only: new Set(paths) });
  const files = changedFiles(outcome);
  const result = resultOf(outcome, files);
  if (files.length === 0) return result;
  const count = counted(files.length, "staged file");
  if (invocation.isSet("check")) {
    return {
      ...result,
      hasFindings: true,
      remark: `${count} would change. Fix that with \`jsnipe hook run\`. ${SKIP}`,
    };
  }
  const { warnings, isEmpty } = await site.journal.exclusively(() => stage(outcome.differences));
  return {
    ...result,
    warnings: [...(isEmpty ? [EMPTY_COMMIT] : []), ...warnings, ...(result.warnings ?? [])],
    remark: `jsnipe fixed ${count}.`,
  };
}

function resultOf(outcome: Outcome, files: readonly ChangedFile[]): Result {
  return {
    warnings: outcome.steps.flatMap((step) => step.warnings),
    text: (colors) => asLines(files.map((file) => lineOf(file, colors))),
    json: () => outcomeJson(outcome, files),
  };
}

function lineOf({ status, path, oldPath = path, line, column, steps }: ChangedFile, colors: Colors): string {
  const more = steps.length > MOST_TITLES ? [`and ${steps.length - MOST_TITLES} more`] : [];
  const titles = printable([...steps.slice(0, MOST_TITLES).map((step) => step.title), ...more].join("; "));
  const fate = status === "modified" ? "" : ` (${status === "renamed" ? `renamed to ${printable(path)}` : status})`;
  return `${colors.bold(printable(`${oldPath}:${line}:${column}`))}: ${titles}${fate}`;
}
