import { Failure } from "../../engine/problem.ts";

/** `what` completes "cannot handle"; `otherwise` is a way out that needs no git on this machine. */
export function unsupported(what: string, otherwise?: string): Failure {
  return new Failure("environment", {
    code: "embedded-git-unsupported",
    message: `The embedded git backend cannot handle ${what}.`,
    remedy: `Install git and use --git native${otherwise === undefined ? "" : `, or ${otherwise}`}.`,
  });
}

export function damaged(what: string): Failure {
  return new Failure("environment", {
    code: "damaged-repository",
    message: `The embedded git backend cannot read ${what}.`,
    remedy: "Check the repository with `git status` and `git fsck`, or clone it again.",
  });
}
