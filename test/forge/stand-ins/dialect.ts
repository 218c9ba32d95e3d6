import type { IncomingHttpHeaders } from "node:http";
import type { HostedRepository } from "./repository.ts";

export interface LoggedRequest {
  method: string;
  /** Still encoded, without the query. */
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  /** The JSON that the API was sent. */
  body?;
  isGit: boolean;
  /** Absent where no reply was sent. */
  status?: number;
}

export interface Reply {
  status: number;
  headers?: Record<string, string>;
  body?: unknown;
}

export interface Site {
  origin: string;
  apiUrl: string;
  token: string;
  repositories: HostedRepository[];
  /** Who can be asked for a review. */
  users: string[];
  /** The most that a page holds, whatever is asked for. */
  pageSize: number;
  /** What paging links start with. Behind a proxy, a forge's idea of its address may be wrong. */
  linkOrigin: string;
}

/** What sets one forge apart. */
export interface Dialect {
  apiPath: string;
  /** What a declined push prints. `$ref` is the branch's ref. */
  protectedMessage: string;
  archivedMessage: string;
  rateLimited: unknown;
  /** Those of every reply from the API. */
  headers?: Record<string, string>;
  /** `path` is what follows the API's root. */
  answer(site: Site, request: LoggedRequest, path: string): Reply;
  /** How an exchange departs from the forge's published description. */
  violations?(request: LoggedRequest, path: string, reply: Reply): string[];
}

export function paged(site: Site, request: LoggedRequest, sizeParameter: string, items: unknown[]) {
  const size = Math.min(site.pageSize, Number(request.query.get(sizeParameter) ?? 20));
  const page = Number(request.query.get("page") ?? 1);
  const last = Math.max(1, Math.ceil(items.length / size));
  const link = (to: number, relation: string) => {
    const query = new URLSearchParams(request.query);
    query.set("page", String(to));
    return `<${site.linkOrigin}${request.path}?${query}>; rel="${relation}"`;
  };
  const links = [
    ...(page > 1 ? [link(page - 1, "prev"), link(1, "first")] : []),
    ...(page < last ? [link(page + 1, "next"), link(last, "last")] : []),
  ];
  const headers: Record<string, string> = links.length > 0 ? { link: links.join(", ") } : {};
  return { status: 200, headers, body: items.slice((page - 1) * size, page * size), page, last, size };
}

/** Forges ignore the case of a name, and remember the former ones. */
export function repositoryNamed(site: Site, name: string): HostedRepository | undefined {
  return site.repositories.find((repository) =>
    [repository.name, ...repository.formerNames].some((known) => known.toLowerCase() === name.toLowerCase()),
  );
}

/** `GET /pulls/7/files` is the route `GET /pulls/N/files` with the number 7. */
export function routeOf(request: LoggedRequest, rest: string): { route: string; number: number } {
  return { route: `${request.method} ${rest.replace(/\d+/, "N")}`.trim(), number: Number(/\d+/.exec(rest)?.[0]) };
}
