import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { textIfPresent } from "../disk/access.ts";
import { type GitConfig, isTrue } from "../store.ts";
import { damaged, unsupported } from "./unsupported.ts";

export interface Setting {
  readonly key: string;
  readonly value: string;
  /** Whether it came through `includeIf`, and so may not apply. */
  readonly isConditional: boolean;
}

/** Git's own limit, which is what ends a cycle of includes. */
const maximumIncludeDepth = 10;
const escapes: Readonly<Record<string, string>> = { n: "\n", t: "\t", b: "\b", "\n": "" };

/** Every setting in git's order, where the last wins. isomorphic-git reads only the repository's own file. */
export function readSettings(gitDirectory: string, commonDirectory: string): Setting[] {
  const { env } = process;
  const system = isTrue(env.GIT_CONFIG_NOSYSTEM) ? [] : [env.GIT_CONFIG_SYSTEM ?? "/etc/gitconfig"];
  const global =
    env.GIT_CONFIG_GLOBAL === undefined ? [userFile("config"), expandHome("~/.gitconfig")] : [env.GIT_CONFIG_GLOBAL];
  const settings = [...system, ...global, join(commonDirectory, "config")].flatMap((file) =>
    settingsIn(file, false, 0),
  );
  if (isTrue(configOf(settings)("extensions.worktreeconfig"))) {
    settings.push(...settingsIn(join(gitDirectory, "config.worktree"), false, 0));
  }
  for (let position = 0; position < Number(env.GIT_CONFIG_COUNT ?? 0); position++) {
    const key = env[`GIT_CONFIG_KEY_${position}`]?.toLowerCase() ?? "";
    settings.push({ key, value: env[`GIT_CONFIG_VALUE_${position}`] ?? "", isConditional: false });
  }
  return [...settings, ...commandLineSettings(env.GIT_CONFIG_PARAMETERS ?? "")];
}

/** `git -c a.b=c` hands its hooks and aliases `'a.b'='c'`, or `'a.b=c'` before git 2.31, quoted as for a shell. */
function commandLineSettings(text: string): Setting[] {
  return (text.match(/(?:'[^']*'|\\.|=)+/g) ?? []).map((word) => {
    const [key = "", ...value] = word.replace(/'([^']*)'|\\(.)/g, "$1$2").split("=");
    const hasValue = value.length > 0 && !word.endsWith("=");
    return { key: key.toLowerCase(), value: hasValue ? value.join("=") : "true", isConditional: false };
  });
}

export function configOf(settings: readonly Setting[]): GitConfig {
  return (key) => {
    const candidates = settings.filter((setting) => setting.key === key);
    const certain = candidates.findLastIndex((setting) => !setting.isConditional);
    const value = candidates[certain]?.value;
    if (candidates.slice(certain + 1).every((setting) => setting.value === value)) return value;
    throw unsupported(`an includeIf that may set ${key}`, `set ${key} in the repository's own config`);
  };
}

/** A file of the user's, such as `~/.config/git/ignore`. */
export function userFile(name: string): string {
  return join(process.env.XDG_CONFIG_HOME || expandHome("~/.config"), "git", name);
}

export function expandHome(path: string): string {
  return path.startsWith("~/") ? join(process.env.HOME ?? homedir(), path.slice(2)) : path;
}

function settingsIn(file: string, isConditional: boolean, depth: number): Setting[] {
  if (depth > maximumIncludeDepth) throw damaged(`the config file ${file}, which includes itself`);
  return parse(file, textIfPresent(file) ?? "").flatMap(([key, value]) => {
    if (!/^(include|includeif\..*)\.path$/.test(key)) return [{ key, value, isConditional }];
    return settingsIn(resolve(dirname(file), expandHome(value)), isConditional || key !== "include.path", depth + 1);
  });
}

/** The syntax of git-config(1). */
function parse(file: string, source: string): [key: string, value: string][] {
  const text = source.replaceAll("\r\n", "\n");
  const token = new RegExp(
    [
      String.raw`\s+|[#;].*`,
      String.raw`\[(?<name>[\w.-]+)(?:[ \t]+"(?<subsection>(?:[^"\\\n]|\\.)*)")?\]`,
      String.raw`(?<key>[A-Za-z][\w-]*)[ \t]*(?:=(?<value>(?:[^"\\\n#;]|\\[^]|"(?:[^"\\\n]|\\[^])*")*))?`,
    ].join("|"),
    "y",
  );
  const pairs: [string, string][] = [];
  let section = "";
  while (token.lastIndex < text.length) {
    const start = token.lastIndex;
    const groups = token.exec(text)?.groups;
    if (!groups) throw damaged(`line ${text.slice(0, start).split("\n").length} of the config file ${file}`);
    const { name, subsection, key, value } = groups;
    if (name !== undefined) section = name.toLowerCase() + (subsection === undefined ? "" : `.${subsection}`);
    if (key !== undefined)
      pairs.push([`${section}.${key.toLowerCase()}`, value === undefined ? "true" : unquote(value)]);
  }
  return pairs;
}

function unquote(value: string): string {
  return value.trim().replace(/"|\\(.)/gs, (_, escaped?: string) => (escaped ? (escapes[escaped] ?? escaped) : ""));
}
