import { cleanUps } from "../../codemods/index.ts";
import { isJava } from "../../engine/file-kinds.ts";
import { refuseUnparsable } from "../../engine/parse-check.ts";
import type { Outcome } from "../../engine/plan.ts";
import { Failure, type Problem } from "../../engine/problem.ts";
import { runPlan } from "../../engine/run.ts";
import { watchingStack } from "../../engine/running/stack.ts";
import { isFileMode, type Snapshot } from "../../engine/snapshot.ts";
import type { Invocation, Result } from "../command.ts";
import { type ChangedFile, changedFiles } from "../report/changed-files.ts";
import { asFailure } from "../report/crash.ts";
import { outcomeJson } from "../report/json.ts";
import { asLines, type Colors, counted, printable } from "../report/style.ts";
import { configOf, openSite, repositoryOf } from "../site.ts";

const SKIP = "To skip the hook once, use `git commit --no-verify`.";
const MOST_TITLES = 2;
/** A commit with more might run out of memory, and takes so long that starting a worker does not count. */
const MOST_FILES = 200;
const MOST_BYTES = 2 ** 21;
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
  const { startOverInWorker } = invocation.host;
  const site = await openSite(invocation);
  const { snapshot, paths, stage } = await repositoryOf(site, "The hook").staging();
  if (paths.length === 0) return resultOf(NOTHING, []);
  if (startOverInWorker && isLarge(snapshot, paths)) await startOverInWorker();
  const config = await watchingStack(() => configOf(site, snapshot), startOverInWorker);
  // A branch from before the config must still take commits.
  if (config === undefined)
    return { ...resultOf(NOTHING, []), remark: "jsnipe found no config, so it checked nothing." };

  const { entries, settings } = config;
  const { outcome, files } = await watchingStack(async () => {
    refuseUnparsable(snapshot, settings, paths);
    const outcome = await runPlan(snapshot, { entries, settings, cleanUps, only: new Set(paths) });
    return { outcome, files: changedFiles(outcome) };
  }, startOverInWorker);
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

function isLarge(snapshot: Snapshot, paths: readonly string[]): boolean {
  if (paths.length > MOST_FILES) return true;
  const sources = paths.filter((path) => isJava(path) && isFileMode(snapshot.mode(path)));
  snapshot.prefetch(sources);
  return sources.reduce((bytes, path) => bytes + snapshot.read(path).length, 0) > MOST_BYTES;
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
