import { Failure } from "../../engine/problem.ts";
import type { Credentials } from "../forge/forge.ts";

/** Git's settings in order, with the section and the last part of each key in lower case. */
export type Settings = readonly { readonly key: string; readonly value: string }[];

/** A URL as configured, and as git uses it after `insteadOf`. */
export interface Route {
  readonly given: string;
  readonly actual: string;
}

export interface RemoteAddress {
  readonly fetch: Route;
  readonly push: Route;
}

export function addressOf(name: string, settings: Settings): RemoteAddress {
  const first = (part: string): string | undefined =>
    settings.find(({ key, value }) => key === `remote.${name}.${part}` && value !== "")?.value;
  const [url, pushUrl] = [first("url"), first("pushurl")];
  if (url === undefined) throw unknownRemote(name, settings);
  const route = (given: string): Route => ({ given, actual: rewritten(given, "insteadof", settings) ?? given });
  const forPush = rewritten(url, "pushinsteadof", settings);
  const push = pushUrl === undefined && forPush !== undefined ? { given: url, actual: forPush } : route(pushUrl ?? url);
  const address = { fetch: route(url), push };
  for (const { actual } of [address.fetch, address.push]) checkUrl(actual);
  return address;
}

/** A mirror that `insteadOf` puts in a host's place is not the forge, and a shorthand such as `gh:a/b` names no host. */
export function publicUrl({ given, actual }: Route): string {
  return withoutSecrets(/^\w+:\/\/|^[^/:]+@/.test(given) ? given : actual);
}

export function checkUrl(url: string): void {
  const scheme = /^([a-z][a-z\d+.-]*):(?::|\/\/)/i.exec(url);
  const isKnown = scheme === null || /^(https?|ssh|git\+ssh|ssh\+git|git|file):\/\/$/.test(scheme[0]);
  const hasOption = /^(\w[\w+]*:\/\/)?([^/]*@)?\[?-/.test(url);
  const isWellFormed = url !== "" && !/\p{Cc}/u.test(url) && (!isHttp(url) || URL.canParse(url));
  if (isKnown && !hasOption && isWellFormed) return;
  throw new Failure("usage", {
    code: "invalid-remote-url",
    message: `${JSON.stringify(withoutSecrets(url))} is not a URL that jsnipe fetches from or pushes to.`,
    remedy: "Use an HTTPS or SSH URL, as in https://example.com/acme/shop.git or git@example.com:acme/shop.git.",
  });
}

export function isHttp(url: string): boolean {
  return /^https?:\/\//.test(url);
}

export function isAtOrigin(url: string, credentials: Credentials | undefined): credentials is Credentials {
  return isHttp(url) && URL.canParse(url) && new URL(url).origin === credentials?.origin;
}

/** Takes any text with URLs in it. Over HTTP a user name may itself be a token; SSH needs its own. */
export function withoutSecrets(text: string): string {
  return text.replace(/(https?:\/\/)[^/\s]*@/gi, "$1").replace(/(:\/\/[^/\s:@]*):[^/\s]*@/g, "$1@");
}

/** The longest prefix wins. */
function rewritten(url: string, rule: "insteadof" | "pushinsteadof", settings: Settings): string | undefined {
  const [best] = settings
    .filter(({ key, value }) => key.startsWith("url.") && key.endsWith(`.${rule}`) && url.startsWith(value))
    .sort((one, other) => other.value.length - one.value.length);
  return best && best.key.slice("url.".length, -`.${rule}`.length) + url.slice(best.value.length);
}

function unknownRemote(name: string, settings: Settings): Failure {
  const others = new Set(settings.flatMap(({ key }) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []));
  others.delete(name);
  return new Failure("usage", {
    code: "unknown-remote",
    message: `This repository has no remote named ${JSON.stringify(withoutSecrets(name))}.`,
    remedy:
      others.size === 0
        ? "Add one with `git remote add origin URL`."
        : `Name one of its remotes with --remote: ${[...others].join(", ")}.`,
  });
}
