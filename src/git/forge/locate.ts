import { Failure } from "../../engine/problem.ts";
import { FORGE_KINDS, type ForgeAddress, type ForgeKind, type GivenAddress } from "./forge.ts";

const API_PATHS: Record<ForgeKind, string> = { github: "/api/v3", gitlab: "/api/v4", gitea: "/api/v1" };

/** The words in a host's name that tell what runs there. */
const HOST_WORDS: Record<ForgeKind, RegExp> = {
  github: /(^|[.-])github([.-]|$)|\.ghe\.com$/,
  gitlab: /(^|[.-])gitlab([.-]|$)|^(salsa\.debian\.org|invent\.kde\.org|framagit\.org)$/,
  gitea: /(^|[.-])(gitea|forgejo)([.-]|$)|^codeberg\.org$/,
};

/** These take SSH on port 443, for a site that is elsewhere. */
const SSH_ALIASES = /^(?:ssh|www)\.(github\.com)$|^(?:altssh|www)\.(gitlab\.com)$/;

interface Site {
  readonly url: URL;
  readonly path: string;
  readonly isHttp: boolean;
}

/** Finds a repository's API from a remote's URL, as far as it is not given. */
export function locateForge(remoteUrl: string, given: GivenAddress): ForgeAddress {
  const site = siteOf(remoteUrl);
  const api = given.apiUrl === undefined ? undefined : parseApiUrl(given.apiUrl);
  const kind = given.kind ?? (api && kindOfApi(api)) ?? (site && kindOfHost(site.url.hostname));
  if (kind === undefined) {
    const flags = site || api ? "--forge github, gitlab or gitea" : "--forge, --api-url and --repo";
    throw cannotTell(site ? `which forge runs at ${site.url.host}` : "which forge the remote is on", flags);
  }
  const apiUrl = api ? rootOf(api, kind) : site && defaultApiUrl(site, kind);
  if (apiUrl === undefined) throw cannotTell("where the remote's API is", "--api-url URL");
  const repository = given.repository ?? (site && repositoryAt(site, apiUrl, kind));
  if (repository !== undefined && isRepositoryName(repository, kind)) return { kind, apiUrl, repository };
  if (given.repository === undefined) throw cannotTell("the repository's name from the remote", "--repo OWNER/NAME");
  throw invalid(`${JSON.stringify(given.repository)} is not a repository's name.`, "Write it as --repo OWNER/NAME.");
}

/** The origin that serves a forge's pages and its repositories. */
export function siteOrigin({ kind, apiUrl }: ForgeAddress): string {
  const url = new URL(apiUrl);
  if (kind === "github" && isGitHubCloud(url.hostname)) url.hostname = url.hostname.replace(/^api\./, "");
  return url.origin;
}

export function isGitHubCloud(hostname: string): boolean {
  return /^(api\.)?(github\.com|[^.]+\.ghe\.com)$/.test(hostname);
}

function siteOf(remoteUrl: string): Site | undefined {
  // `git@host:owner/name` is short for SSH, but `C:\repos` and `./a:b` are paths.
  const short = /^((?:[^@/\\]+@)?(?:\[[^\]]+\]|[^:/\\]{2,})):(?!\/\/|:)(.*)$/.exec(remoteUrl);
  const text = short ? `ssh://${short[1]}/${short[2]}` : remoteUrl;
  if (!URL.canParse(text)) return undefined;
  const { protocol, host, hostname, pathname } = new URL(text);
  const isHttp = protocol === "http:" || protocol === "https:";
  // The port of SSH says nothing of the site's.
  const origin = isHttp ? `${protocol}//${host}` : `https://${hostname}`;
  if (protocol === "file:" || !URL.canParse(origin)) return undefined;
  const url = new URL(origin);
  url.hostname = url.hostname.replace(SSH_ALIASES, "$1$2");
  return { url, isHttp, path: pathname.replace(/^\/+|(\.git)?\/*$/g, "") };
}

function parseApiUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !(url.username || url.password || url.search || url.hash)) return url;
  // The text is not repeated, since it may hold a password.
  throw invalid(
    "The API's address must be an http or https URL, with no user name, password or query.",
    "Write it as --api-url https://git.example.com/api/v4, and put the token in the environment.",
  );
}

function kindOfHost(hostname: string): ForgeKind | undefined {
  const kinds = FORGE_KINDS.filter((kind) => HOST_WORDS[kind].test(hostname));
  return kinds.length === 1 ? kinds[0] : undefined;
}

function kindOfApi(api: URL): ForgeKind | undefined {
  const path = api.pathname.replace(/\/+$/, "");
  return FORGE_KINDS.find((kind) => path.endsWith(API_PATHS[kind])) ?? kindOfHost(api.hostname);
}

function rootOf(api: URL, kind: ForgeKind): string {
  const path = api.pathname.replace(/\/+$/, "");
  // Only GitHub has an API at the root of a host.
  return api.origin + (path === "" && kind !== "github" ? API_PATHS[kind] : path);
}

function defaultApiUrl({ url, path, isHttp }: Site, kind: ForgeKind): string {
  if (kind === "github" && isGitHubCloud(url.hostname)) return `https://api.${url.hostname}`;
  // Gitea has no subgroups, so whatever precedes `owner/name` is the folder that it is installed in.
  const folders = kind === "gitea" && isHttp ? path.split("/").slice(0, -2) : [];
  return [url.origin, ...folders].join("/") + API_PATHS[kind];
}

function repositoryAt({ path, isHttp }: Site, apiUrl: string, kind: ForgeKind): string {
  const folder = new URL(apiUrl).pathname.slice(1).replace(new RegExp(`${API_PATHS[kind].slice(1)}$`), "");
  return isHttp && folder.endsWith("/") && path.startsWith(folder) ? path.slice(folder.length) : path;
}

function isRepositoryName(name: string, kind: ForgeKind): boolean {
  const parts = name.split("/");
  const hasDepth = kind === "gitlab" ? parts.length >= 2 : parts.length === 2;
  return hasDepth && parts.every((part) => /^(?!\.\.?$)[\w.+-]+$/.test(part));
}

function cannotTell(what: string, flags: string): Failure {
  return new Failure("usage", { code: "unknown-forge", message: `Cannot tell ${what}.`, remedy: `Pass ${flags}.` });
}

function invalid(message: string, remedy: string): Failure {
  return new Failure("usage", { code: "invalid-forge-address", message, remedy });
}
