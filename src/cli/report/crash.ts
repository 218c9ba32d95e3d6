import { Failure } from "../../engine/problem.ts";
import { noteStackOverflow } from "../../engine/running/stack.ts";
import { formatProblems } from "./problems.ts";
import { NO_COLORS } from "./style.ts";

/** Whatever was thrown, as something that a user can act on. */
export function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  const message = error instanceof Error ? error.message : String(error);
  if (noteStackOverflow(error)) {
    return new Failure("refused", {
      code: "stack-exhausted",
      message: "Some code is nested too deeply to be understood.",
      remedy: "Look for generated code with thousands of levels, and split it or move it out of the repository.",
    });
  }
  if (error instanceof Error && "code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY") {
    return new Failure("environment", {
      code: "out-of-memory",
      message: "jsnipe ran out of memory.",
      remedy: "Allow it more, as in NODE_OPTIONS=--max-old-space-size=8192, or run fewer codemods at a time.",
    });
  }
  if (error instanceof Error && "syscall" in error) {
    return new Failure("environment", {
      code: "system-error",
      message: `The system reports: ${message}.`,
      remedy: "Check the free space and the permissions, then run the command again.",
    });
  }
  const trace = process.env.JSNIPE_DEBUG && error instanceof Error ? error.stack : undefined;
  return new Failure("environment", {
    code: "internal-error",
    message: `jsnipe stopped unexpectedly: ${message}`,
    related: trace === undefined ? [] : [{ message: trace }],
    remedy: "Please report this, with the output of the same command under JSNIPE_DEBUG=1.",
  });
}

export function describeCrash(error: unknown): string {
  return formatProblems("error", asFailure(error).problems, NO_COLORS);
}
