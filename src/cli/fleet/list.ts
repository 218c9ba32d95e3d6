import { readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { charsetOfMark, UTF_8 } from "../../engine/files/charsets.ts";
import { Failure, type Problem } from "../../engine/problem.ts";
import { diskProblem, succeeds } from "../../git/disk/access.ts";
import type { GivenAddress } from "../../git/forge/forge.ts";
import { locateForge, siteOrigin } from "../../git/forge/locate.ts";

/** One repository of the list. */
export interface Target {
  /** As the list has it. */
  readonly name: string;
  /** What git is given: a URL, or an absolute path. */
  readonly url: string;
  /** `owner/name`, where no URL says it. */
  readonly repository?: string | undefined;
}

/** Two spellings of one repository have the same key. */
type Reading = (Omit<Target, "name"> & { readonly key: string }) | Fault;
type Fault = Pick<Problem, "message" | "remedy">;

const FORMS =
  "Write https://HOST/OWNER/NAME, git@HOST:OWNER/NAME, the path of a repository, or with --forge OWNER/NAME.";
const SCHEME = /^[a-z][a-z\d+.-]+:\/\//i;
const SCP = /^((?:\w[\w.-]*@)?[a-z\d][a-z\d.-]+):([\w~/][^:@]*)$/i;
const SHORT = /^\w[\w.-]*(\/[\w.-]+)+$/;
const PUBLIC_SITES = { github: "https://github.com", gitlab: "https://gitlab.com", gitea: undefined };

/**
 * Reports every bad line at once. Paths in the list start at its own folder. What `check` throws is put down to the
 * first line that has it, since one missing flag can be the fault of all.
 */
export function readList(path: string, folder: string, given: GivenAddress, check: (target: Target) => void): Target[] {
  const file = resolve(folder, path);
  const targets = new Map<string, Target>();
  const problems: Problem[] = [];
  for (const [at, line] of linesOf(file, path).entries()) {
    const name = line.replace(/(^|\s)#.*/s, "").trim();
    if (name === "") continue;
    const [indent, shown] = [line.slice(0, line.indexOf(name)), masked(name)];
    const place = { path, line: at + 1, column: indent.length + 1, length: shown.length, source: indent + shown };
    const reading = read(name, dirname(file), given);
    if ("message" in reading) {
      problems.push({ code: "invalid-repository-line", ...reading, place });
      continue;
    }
    const target = { name, url: reading.url, repository: reading.repository };
    if (!targets.has(reading.key)) targets.set(reading.key, target);
    try {
      check(target);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      const news = error.problems.filter(({ code }) => problems.every((earlier) => earlier.code !== code));
      problems.push(...news.map((problem) => ({ ...problem, place })));
    }
  }
  if (problems.length > 0) throw new Failure("usage", ...problems);
  return [...targets.values()];
}

/** Whether git would take it for a place, and never for a flag or for a helper program such as `ext::`. */
export function isRemoteUrl(url: string): boolean {
  const text = SCP.test(url) && !SCHEME.test(url) ? url.replace(SCP, "ssh://$1/$2") : url;
  return /^(https?|ssh|git):\/\/[\w[]/i.test(text) && !/[\s\p{Cc}]/u.test(text) && URL.canParse(text);
}

function linesOf(file: string, path: string): string[] {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    const remedy = "Name a text file that has one repository on each line.";
    throw new Failure("usage", { ...diskProblem("read", path, error), code: "no-repository-list", remedy });
  }
  const text = (charsetOfMark(bytes) ?? UTF_8).decode(bytes).replace(/^\ufeff/, "");
  if (!text.includes("\0")) return text.split(/\r\n?|\n/);
  throw new Failure("usage", {
    code: "no-repository-list",
    message: `${path} is not a text file.`,
    remedy: "Save the list as UTF-8, or as UTF-16 with a byte-order mark.",
  });
}

function read(name: string, folder: string, given: GivenAddress): Reading {
  if (/^file:\/\//i.test(name) && succeeds(() => fileURLToPath(name))) return readPath(fileURLToPath(name), given);
  if (SCHEME.test(name) || SCP.test(name)) return readUrl(name);
  const path = resolve(folder, name);
  if (!SHORT.test(name) || isFolder(path)) return readPath(path, given);
  const site = siteOf(given);
  if (site === undefined) {
    const remedy = "Write its URL, or name its forge with --forge and, for a server of your own, --api-url.";
    return { message: "This is no folder, and does not say which forge has the repository.", remedy };
  }
  const repository = bare(name);
  return { ...readUrl(`${site}/${repository}.git`), repository };
}

function readUrl(url: string): Reading {
  if (/^https?:\/\/.*@|^\w+:\/\/[^/@]*:.*@|\?/i.test(url)) {
    const remedy = "Leave the plain URL. The token comes from GITHUB_TOKEN, GITLAB_TOKEN or GITEA_TOKEN.";
    return { message: "This URL has a user name, a password or a query in it.", remedy };
  }
  if (!isRemoteUrl(url) || url.includes("#"))
    return { message: "This is not a URL that can be cloned.", remedy: FORMS };
  const { protocol, host, hostname, pathname } = new URL(SCHEME.test(url) ? url : url.replace(SCP, "ssh://$1/$2"));
  const path = bare(pathname).replace(/^\/+/, "");
  if (!path.includes("/")) return { message: "This URL does not end in OWNER/NAME.", remedy: FORMS };
  return { url, key: `${protocol.startsWith("http") ? host : hostname}/${path}`.toLowerCase() };
}

function readPath(path: string, { kind, apiUrl }: GivenAddress): Reading {
  if (!isFolder(path)) return { message: "This is neither a URL nor a folder.", remedy: FORMS };
  if (kind === undefined || apiUrl === undefined) {
    const remedy = "Give --forge and --api-url. The last two parts of the path are then its OWNER/NAME.";
    return { message: "A path does not say which forge has the repository.", remedy };
  }
  const repository = bare(path.split(sep).join("/")).split("/").slice(-2).join("/");
  return { url: path, repository, key: realpathSync.native(path) };
}

/** Where the forge serves git, given where it serves its API. */
function siteOf({ kind, apiUrl }: GivenAddress): string | undefined {
  if (kind === undefined) return undefined;
  if (apiUrl === undefined) return PUBLIC_SITES[kind];
  const address = locateForge("", { kind, apiUrl, repository: "any/name" });
  return siteOrigin(address) + new URL(address.apiUrl).pathname.replace(/\/(api\/v\d+)?$/, "");
}

function isFolder(path: string): boolean {
  return succeeds(() => statSync(path)) && statSync(path).isDirectory();
}

function bare(path: string): string {
  return path.replace(/\/+$/, "").replace(/\/?\.git$/, "");
}

/** Hides what may be a secret, however badly the line is formed. */
function masked(text: string): string {
  return text
    .replace(/^([a-z]+:\/\/)?(?!git@[^@]*$).*@/is, "$1***@")
    .replace(/^([a-z]+:\/\/[^/:[]*:)(?!\d+\/).*/is, "$1***")
    .replace(/\?.*/s, "?***");
}
