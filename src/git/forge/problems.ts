import type { Problem } from "../../engine/problem.ts";
import type { ForgeAddress } from "./forge.ts";
import { TOKEN_RIGHTS, TOKEN_VARIABLES } from "./tokens.ts";
import { type RequestFault, secondsToWait } from "./transport.ts";

const LONGEST_DETAIL = 300;

/** What a failed request means to the user. `action` is such as "open a pull request". */
export function problemOf({ outcome }: RequestFault, action: string, address: ForgeAddress, token: string): Problem {
  const { kind, apiUrl, repository } = address;
  const { host } = new URL(apiUrl);
  const variable = TOKEN_VARIABLES[kind];
  const notTheApi = (how: string): Problem => ({
    code: "forge-reply-unexpected",
    message: `${apiUrl} ${how}.`,
    remedy: "Check --forge and --api-url, and that no login page stands before the API.",
  });
  const unavailable = (reason: string): Problem => ({
    code: "forge-unavailable",
    message: `Could not ${action}: ${host} is not answering as it should (${reason}).`,
    remedy: "Check the address and the network, then run it again: it carries on where it stopped.",
  });
  if (outcome.kind === "unreadable") return notTheApi(`does not answer as the API of ${kind} does`);
  if (outcome.kind === "silence") return unavailable(quotable(outcome.reason, token));

  const { status, headers, data } = outcome;
  const detail = quotable(wordsOf(data), token);
  const answer = detail ? `${status}: ${detail.replace(`${status} `, "")}` : `status ${status}`;
  const seconds = secondsToWait(headers);
  if (status < 400) {
    const target = quotable((headers.get("location") ?? "nowhere").replace(/[?#].*/, ""), token);
    return notTheApi(`redirects to ${target}, where the request and its token do not follow`);
  }
  if (status >= 500 || status === 408) return unavailable(answer);
  if (status === 429 || (status === 403 && (seconds !== undefined || /rate limit/i.test(detail)))) {
    return {
      code: "rate-limited",
      message: `Could not ${action}: the rate limit of ${host} is used up.`,
      remedy: `Run it again ${seconds === undefined ? "later" : `in ${Math.max(1, Math.ceil(seconds / 60))} min`}.`,
    };
  }
  if (status === 401) {
    return {
      code: "token-rejected",
      message: `${host} rejected the token in ${variable} (${answer}).`,
      remedy: `Set ${variable} to a token for that host that has not expired.`,
    };
  }
  if (status === 403) {
    return {
      code: "token-lacks-rights",
      message: `The token in ${variable} may not ${action} in ${repository} (${answer}).`,
      remedy: `Use a token with ${TOKEN_RIGHTS[kind]}.`,
    };
  }
  return {
    code: "forge-refused",
    message: `${host} refused to ${action} in ${repository} (${answer}).`,
    remedy: "Put right what the forge objects to, and run it again.",
  };
}

export function notFound({ kind, apiUrl, repository }: ForgeAddress): Problem {
  return {
    code: "repository-not-found",
    message: `${apiUrl} has no repository ${repository} that the token in ${TOKEN_VARIABLES[kind]} can see.`,
    remedy: "Give the token access to it, or correct the address with --repo and --api-url.",
  };
}

export function archived({ repository }: ForgeAddress): Problem {
  return {
    code: "repository-archived",
    message: `${repository} is archived, so it takes no pull requests.`,
    remedy: "Unarchive it, or leave it out.",
  };
}

export function pullRequestsOff({ repository }: ForgeAddress): Problem {
  return {
    code: "pull-requests-disabled",
    message: `${repository} has pull requests turned off.`,
    remedy: "Turn them on in its settings, or leave it out.",
  };
}

export function omission(what: string, reason: string): Problem {
  return {
    code: "pull-request-incomplete",
    message: `The pull request was opened without ${what}. ${reason}`,
    remedy: "Set it by hand, or correct the flags or the config's pr.",
  };
}

/** The forges nest their explanations differently, and GitLab's may be keyed by the field at fault. */
export function wordsOf(data: unknown): string {
  if (typeof data !== "object" || data === null) return "";
  if (Array.isArray(data)) return data.map((item) => (typeof item === "string" ? item : wordsOf(item))).join("; ");
  const fields = new Map<string, unknown>(Object.entries(data));
  const message = fields.get("message") ?? fields.get("error_description") ?? fields.get("error");
  if (message === undefined) {
    if (fields.has("code")) return [fields.get("field"), fields.get("code")].filter(Boolean).join(" ");
    return [...fields].flatMap(([field, list]) => (Array.isArray(list) ? `${field} ${wordsOf(list)}` : [])).join("; ");
  }
  return [wordsOf([message]), wordsOf(fields.get("errors"))].filter(Boolean).join(": ");
}

/** A server's words may echo the token, or hold codes for the terminal. */
function quotable(text: string, token: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  const safe = line.replaceAll(token, "***").replaceAll(encodeURIComponent(token), "***");
  return safe.length > LONGEST_DETAIL ? `${safe.slice(0, LONGEST_DETAIL)}…` : safe;
}
