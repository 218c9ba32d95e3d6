import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import type { ForgeAddress, ForgeKind } from "../../../src/git/forge/forge.ts";
import type { LoggedRequest, Reply, Site } from "./dialect.ts";
import { GIT_PATH, serveGit } from "./git-http.ts";
import { gitea } from "./gitea.ts";
import { github } from "./github.ts";
import { gitlab } from "./gitlab.ts";
import { HostedRepository } from "./repository.ts";

export type { LoggedRequest } from "./dialect.ts";
export type { HostedRepository, StoredPull } from "./repository.ts";

/** A pattern for `METHOD /path`, or a kind of API call on any forge. */
export type Match = RegExp | keyof typeof CALLS;
const CALLS = {
  api: /^\w+ \/api\//,
  list: /^GET .*\/(pulls|merge_requests)$/,
  create: /^POST .*\/(pulls|merge_requests)$/,
  edit: /^(PATCH|PUT) .*\/(pulls|merge_requests)\/\d+$/,
  comment: /^POST .*\/(comments|notes)$/,
};

export type Fault =
  /** Answers so instead of carrying the request out, or after it with `isCarriedOut`. */
  | (Reply & { retryAfter?: number | string; isCarriedOut?: boolean })
  /** Carries it out, then cuts the connection or leaves it silent. */
  | "drop-reply"
  | "hang"
  | "drop-request"
  /** Runs first, as another actor would; then the request is served. */
  | ((request: LoggedRequest) => unknown);

export interface StandIn extends Site {
  kind: ForgeKind;
  /** The variable that holds the token, to spread into an environment. */
  env: Record<string, string>;
  requests: LoggedRequest[];
  /** With files, it has one commit on main; without, it is empty. */
  addRepository(name: string, files?: Record<string, string>): HostedRepository;
  addressOf(repository: HostedRepository): ForgeAddress;
  requestsTo(match: Match): LoggedRequest[];
  failNext(match: Match, fault: Fault, times?: number): void;
  /** Throws if any exchange departed from the forge's published description. */
  stop(): Promise<void>;
}

const matches = (match: Match, { method, path }: LoggedRequest) =>
  (typeof match === "string" ? CALLS[match] : match).test(`${method} ${path}`);

/** The server runs in this process, so whatever talks to it must not be started synchronously. */
export async function startForge(kind: ForgeKind): Promise<StandIn> {
  const dialect = { github, gitlab, gitea }[kind];
  const root = mkdtempSync(join(tmpdir(), "jsnipe-forge-"));
  const faults: { match: Match; fault: Fault; times: number }[] = [];
  const violations: string[] = [];

  async function carryOut(request: LoggedRequest, input: Buffer): Promise<Reply> {
    if (request.isGit) return serveGit(forge, dialect, request, input);
    if (!request.path.startsWith(`${dialect.apiPath}/`)) return { status: 404, body: Buffer.from("<h1>404</h1>") };
    const path = request.path.slice(dialect.apiPath.length);
    const reply = dialect.answer(forge, request, path);
    const found = dialect.violations?.(request, path, reply) ?? [];
    violations.push(...found.map((violation) => `${request.method} ${path}: ${violation}`));
    return reply;
  }

  async function serve(incoming: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const { pathname: path, searchParams: query } = new URL(incoming.url, origin);
    const { method, headers } = incoming;
    const request: LoggedRequest = { method, path, query, headers, isGit: GIT_PATH.test(path) };
    const input = await buffer(incoming).catch(() => undefined);
    if (!input) return;
    if (headers["content-type"]?.startsWith("application/json") && input.length > 0) {
      request.body = JSON.parse(input.toString());
    }
    forge.requests.push(request);
    const send = ({ status, headers: extra, body = Buffer.alloc(0) }: Reply) => {
      request.status = status;
      const isRaw = Buffer.isBuffer(body);
      if (!request.isGit) response.setHeader("content-type", isRaw ? "text/html" : "application/json; charset=utf-8");
      response.writeHead(status, { ...dialect.headers, ...extra }).end(isRaw ? body : JSON.stringify(body));
    };

    const planned = faults.find(({ match, times }) => times > 0 && matches(match, request));
    if (planned) planned.times--;
    const fault = planned?.fault;
    if (fault === "drop-request") return response.destroy();
    if (typeof fault === "function") await fault(request);
    if (typeof fault === "object") {
      if (fault.isCarriedOut) await carryOut(request, input);
      const body = fault.body ?? (fault.status === 429 ? dialect.rateLimited : Buffer.from(`<h1>${fault.status}</h1>`));
      const wait = fault.retryAfter ?? (fault.status === 429 && !fault.headers ? 1 : undefined);
      const extra = { ...(wait !== undefined && { "retry-after": String(wait) }), ...fault.headers };
      return send({ status: fault.status, headers: extra, body });
    }
    const reply = await carryOut(request, input);
    if (fault === "drop-reply") response.destroy();
    else if (fault !== "hang") send(reply);
  }

  const server = createServer((incoming, response) => {
    serve(incoming, response).catch((error) => {
      violations.push(`${incoming.method} ${incoming.url}: ${error.stack}`);
      response.destroy();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const token = `secret${randomBytes(16).toString("hex")}`;
  const forge: StandIn = {
    kind,
    origin,
    linkOrigin: origin,
    apiUrl: `${origin}${dialect.apiPath}`,
    token,
    env: { [`${kind.toUpperCase()}_TOKEN`]: token },
    users: ["alice", "bob"],
    pageSize: 2,
    repositories: [],
    requests: [],
    addRepository(name, files) {
      const id = forge.repositories.length + 1;
      const repository = new HostedRepository(id, name, root, origin, dialect.protectedMessage);
      if (files) repository.commit("main", files, "Start");
      forge.repositories.push(repository);
      return repository;
    },
    addressOf: (repository) => ({ kind, apiUrl: forge.apiUrl, repository: repository.name }),
    requestsTo: (match) => forge.requests.filter((request) => matches(match, request)),
    failNext: (match, fault, times = 1) => void faults.push({ match, fault, times }),
    async stop() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
      rmSync(root, { recursive: true, force: true, maxRetries: 3 });
      if (violations.length > 0) throw new Error(`The ${kind} stand-in saw:\n${violations.splice(0).join("\n")}`);
    },
  };
  return forge;
}
