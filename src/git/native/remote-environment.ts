import { devNull } from "node:os";
import type { Credentials } from "../forge/forge.ts";
import { isAtOrigin, type RemoteAddress, type Route, type Settings, withoutSecrets } from "../transfer/address.ts";

/** A remote that exists for one command. It has no refspecs, so git moves no ref of its own accord, even in a mirror. */
export const PASSING_REMOTE = "jsnipe-passing";

type Setting = readonly [key: string, value: string];

/** Git asks a helper for each origin anew, also after a redirect; an `http.extraHeader` would follow it anywhere. */
const tokenHelper = String.raw`!f() { test "$1" != get || printf 'username=%s\npassword=%s\n' "$JSNIPE_GIT_USERNAME" "$JSNIPE_GIT_TOKEN"; }; f`;

const noPrompts = {
  GIT_TERMINAL_PROMPT: "0",
  GIT_ASKPASS: "",
  GCM_INTERACTIVE: "never",
  SSH_ASKPASS_REQUIRE: "never",
};

export interface RemoteSetup {
  readonly name: string;
  readonly address: RemoteAddress;
  readonly settings: Settings;
}

/** Settings travel in the environment, since anyone on the machine can read a process's arguments. */
export function remoteEnvironment(setup: RemoteSetup, credentials: Credentials | undefined): Record<string, string> {
  const has = (wanted: string): boolean => setup.settings.some(({ key }) => key === wanted);
  const fallbacks: Setting[] = [
    ["http.lowspeedlimit", "1"],
    ["http.lowspeedtime", "300"],
  ];
  if (process.env.GIT_SSH === undefined) fallbacks.push(["core.sshcommand", "ssh -o BatchMode=yes"]);
  const settings: Setting[] = [
    ...passingRemote(setup, credentials),
    ...fallbacks.filter(([key]) => !has(key)),
    ["core.hooksPath", devNull],
    ["credential.interactive", "false"],
    ["maintenance.auto", "false"],
    ["gc.auto", "0"],
    ["fetch.writeCommitGraph", "false"],
    ...(credentials === undefined ? [] : tokenSettings(setup, credentials)),
  ];
  const inherited = Number(process.env.GIT_CONFIG_COUNT) || 0;
  const variables = settings.flatMap(([key, value], position): Setting[] => [
    [`GIT_CONFIG_KEY_${inherited + position}`, key],
    [`GIT_CONFIG_VALUE_${inherited + position}`, value],
  ]);
  return {
    ...noPrompts,
    ...Object.fromEntries(variables),
    GIT_CONFIG_COUNT: String(inherited + settings.length),
    GIT_TRACE_REDACT: "1",
    ...(credentials && { JSNIPE_GIT_USERNAME: credentials.username, JSNIPE_GIT_TOKEN: credentials.token }),
  };
}

function passingRemote({ name, address, settings }: RemoteSetup, credentials: Credentials | undefined): Setting[] {
  // GitLab's runners put a job token that cannot push into the URL, and git would prefer it.
  const urlOf = ({ given, actual }: Route): string => (isAtOrigin(actual, credentials) ? withoutSecrets(given) : given);
  const prefix = `remote.${name}.`;
  const own = settings.flatMap(({ key, value }): Setting[] =>
    key.startsWith(prefix) ? [[key.slice(prefix.length), value]] : [],
  );
  const parts: Setting[] = [
    ["url", urlOf(address.fetch)],
    ...own.filter(([part]) => /^(proxy|proxyauthmethod|uploadpack|receivepack)$/.test(part)),
  ];
  if (own.some(([part]) => part === "pushurl")) parts.push(["pushurl", urlOf(address.push)]);
  return parts.map(([part, value]) => [`remote.${PASSING_REMOTE}.${part}`, value]);
}

function tokenSettings({ address, settings }: RemoteSetup, credentials: Credentials): Setting[] {
  const helper = `credential.${credentials.origin}.helper`;
  // actions/checkout leaves its own token in such a header, which would be sent in the place of ours.
  const isOurs = [address.fetch, address.push].every(({ actual }) => isAtOrigin(actual, credentials));
  const rivals = settings.filter(
    ({ key, value }) => isOurs && /^http\.(.+\.)?extraheader$/.test(key) && /^authorization:/i.test(value),
  );
  // An empty value clears the list, so none of the user's helpers is asked to store the token.
  return [[helper, ""], [helper, tokenHelper], ...rivals.map(({ key }): Setting => [key, ""])];
}
