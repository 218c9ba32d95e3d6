import { stripVTControlCharacters } from "node:util";
import { Failure, type Problem } from "../../engine/problem.ts";
import type { Credentials } from "../forge/forge.ts";
import { isAtOrigin, withoutSecrets } from "./address.ts";
import type { TransferError } from "./transport.ts";

export interface Attempt {
  readonly action: "read" | "push to";
  readonly url: string;
  readonly branch?: string | undefined;
  readonly credentials: Credentials | undefined;
}

const LONGEST_QUOTE = 600;

export function transferFailure(error: TransferError, attempt: Attempt): Failure {
  const said = quotable(error.message, attempt.credentials);
  const problem = problemOf(error, attempt);
  if (error.reason === "stale") return new Failure("refused", problem);
  return new Failure("environment", { ...problem, related: said === "" ? [] : [{ message: `Git reports: ${said}` }] });
}

function problemOf({ reason, message }: TransferError, { action, url, branch, credentials }: Attempt): Problem {
  const remote = withoutSecrets(url);
  const hasToken = isAtOrigin(url, credentials);
  switch (reason) {
    case "unauthorized":
    case "forbidden":
      if (/archived/i.test(message)) {
        return {
          code: "repository-archived",
          message: `${remote} is archived, and takes no pushes.`,
          remedy: "Unarchive the repository, or leave it out.",
        };
      }
      return hasToken
        ? {
            code: "token-rejected",
            message: `The server does not let the token ${action} ${remote}.`,
            remedy: "Check that the token has not expired, and may read and write the repository's contents.",
          }
        : {
            code: "remote-access-denied",
            message: `Git has no credentials that may ${action} ${remote}.`,
            remedy: "Set up an SSH key or a credential helper that needs no prompt, or use the forge's own HTTPS URL.",
          };
    case "not-found":
      return {
        code: "remote-not-found",
        message: `There is no repository at ${remote}, or it is hidden from these credentials.`,
        remedy: "Check the URL, and that the token or the key has access to the repository.",
      };
    case "unreachable":
      return {
        code: "remote-unreachable",
        message: `Cannot ${action} ${remote}: the host is down or cannot be reached.`,
        remedy: "Check the URL and the network, then run the command again.",
      };
    case "no-branch":
      return {
        code: "remote-branch-missing",
        message: `${remote} has no branch ${branch}.`,
        remedy: "Check the name. If the branch was deleted just now, run the command again.",
      };
    case "stale":
      return {
        code: "lease-lost",
        message: `Someone else changed the branch ${branch} of ${remote} meanwhile, so it was left alone.`,
        remedy: "Look at the branch, then run the command again.",
      };
    case "declined":
      return /protected|GH006|GH013|rule violation|not allowed to (force )?push|non-fast-forward/i.test(message)
        ? {
            code: "protected-branch",
            message: `The branch ${branch} of ${remote} is protected against this push.`,
            remedy: "Name another branch with --branch, or let the token's user push and force-push to this one.",
          }
        : {
            code: "push-rejected",
            message: `${remote} declined the push to ${branch}.`,
            remedy: "Put right what the server reports, or name another branch with --branch.",
          };
    case "unknown":
      return {
        code: "git-failed",
        message: `Cannot ${action} ${remote}.`,
        remedy: "Put right what git reports; `git ls-remote` shows whether the remote can be read.",
      };
  }
}

/** One line, without the token even where the server echoes it. */
function quotable(said: string, credentials: Credentials | undefined): string {
  let text = withoutSecrets(stripVTControlCharacters(said));
  if (credentials?.token) {
    const { username, token } = credentials;
    for (const secret of [basicCredentials(username, token), encodeURIComponent(token), token]) {
      text = text.replaceAll(secret, "***");
    }
  }
  return text
    .replace(/^(remote: *)?((fatal|error): )?/gm, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .slice(0, LONGEST_QUOTE);
}

/** RFC 7617. */
export function basicCredentials(username: string, password: string): string {
  return Buffer.from(`${username}:${password}`).toString("base64");
}
