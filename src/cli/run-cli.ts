import { type Preview, parseArguments, previewArguments } from "./arguments.ts";
import type { Result } from "./command.ts";
import { ExitStatus } from "./exit-status.ts";
import type { Host } from "./host.ts";
import { asFailure } from "./report/crash.ts";
import { formatJson } from "./report/json.ts";
import { formatProblems } from "./report/problems.ts";
import { colorsFor, printable } from "./report/style.ts";

/** Runs a command line, and gives its exit status. */
export async function runCli(args: readonly string[], host: Host): Promise<number> {
  const preview = previewArguments(args);
  try {
    const parsed = await parseArguments(args, preview, host);
    if (parsed === undefined) return ExitStatus.done;
    return reportResult(await parsed.command.run(parsed.invocation), preview, host);
  } catch (error) {
    return reportError(error, preview, host);
  }
}

function reportResult(result: Result, { command, wantsJson }: Preview, { stdout, stderr }: Host): number {
  const { warnings = [], remark, failure } = result;
  const errors = failure?.problems ?? [];
  const exitStatus = ExitStatus[failure?.kind ?? (result.hasFindings ? "found" : "done")];
  if (wantsJson) stdout.write(formatJson({ command, exitStatus, errors, warnings, result: result.json() }));
  else stdout.write(result.text(colorsFor(stdout)));
  // After the result, so that a long diff does not scroll them away.
  if (warnings.length > 0) stderr.write(formatProblems("warning", warnings, colorsFor(stderr)));
  if (errors.length > 0) stderr.write(formatProblems("error", errors, colorsFor(stderr)));
  if (remark !== undefined) stderr.write(`${printable(remark)}\n`);
  return exitStatus;
}

function reportError(error: unknown, { command, wantsJson }: Preview, { stdout, stderr }: Host): number {
  const { kind, problems } = asFailure(error);
  const exitStatus = ExitStatus[kind];
  if (wantsJson) stdout.write(formatJson({ command, exitStatus, errors: problems, warnings: [], result: {} }));
  stderr.write(formatProblems("error", problems, colorsFor(stderr)));
  return exitStatus;
}
