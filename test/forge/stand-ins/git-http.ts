import { spawn } from "node:child_process";
import { basename, dirname } from "node:path";
import { buffer } from "node:stream/consumers";
import { type Dialect, type LoggedRequest, type Reply, repositoryNamed, type Site } from "./dialect.ts";
import { gitEnvironment } from "./repository.ts";

export const GIT_PATH = /^\/(.+?)(?:\.git)?(\/(?:info\/refs|git-upload-pack|git-receive-pack))$/;

const text = (status: number, body: string, headers = {}): Reply => ({
  status,
  headers: { "content-type": "text/plain", ...headers },
  body: Buffer.from(`${body}\n`),
});

/** Git's smart HTTP protocol, through `git http-backend` as a CGI program. */
export async function serveGit(site: Site, dialect: Dialect, request: LoggedRequest, input: Buffer): Promise<Reply> {
  const [, name, action] = GIT_PATH.exec(decodeURIComponent(request.path));
  const repository = repositoryNamed(site, name);
  const isPush = action === "/git-receive-pack" || request.query.get("service") === "git-receive-pack";
  const { authorization } = request.headers;
  const login = Buffer.from(/^Basic (.+)$/i.exec(authorization ?? "")?.[1] ?? "", "base64").toString();
  const isAllowed = authorization
    ? login.slice(login.indexOf(":") + 1) === site.token
    : repository?.isPublic && !isPush;
  if (!isAllowed) return text(401, "Invalid username or token.", { "www-authenticate": 'Basic realm="forge"' });
  if (!repository) return text(404, "Repository not found.");
  if (isPush && repository.isArchived) return text(403, dialect.archivedMessage);

  const backend = spawn("git", ["http-backend"], {
    stdio: ["pipe", "pipe", "ignore"],
    env: {
      ...gitEnvironment,
      GIT_PROJECT_ROOT: dirname(repository.directory),
      GIT_HTTP_EXPORT_ALL: "1",
      GIT_PROTOCOL: String(request.headers["git-protocol"] ?? ""),
      PATH_INFO: `/${basename(repository.directory)}${action}`,
      QUERY_STRING: String(request.query),
      REQUEST_METHOD: request.method,
      REMOTE_USER: "bot",
      CONTENT_TYPE: request.headers["content-type"] ?? "",
      CONTENT_LENGTH: String(input.length),
      HTTP_CONTENT_ENCODING: request.headers["content-encoding"] ?? "",
    },
  });
  // The backend may answer without reading all of it.
  backend.stdin.on("error", () => {}).end(input);
  const output = await buffer(backend.stdout);
  const end = output.indexOf("\r\n\r\n");
  const lines = output.subarray(0, end).toString().split("\r\n");
  const { Status = "200", ...headers } = Object.fromEntries(lines.map((line) => line.split(": ")));
  return { status: Number.parseInt(Status, 10), headers, body: output.subarray(end + 4) };
}
