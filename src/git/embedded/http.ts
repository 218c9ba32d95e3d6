import type { GitHttpRequest, GitHttpResponse, HttpClient } from "isomorphic-git";
import { request } from "isomorphic-git/http/node";
import { errorCode } from "../disk/access.ts";
import type { Credentials } from "../forge/forge.ts";
import { isAtOrigin, isHttp, withoutSecrets } from "../transfer/address.ts";
import { basicCredentials } from "../transfer/failures.ts";
import { causeOfStatus, TransferError } from "../transfer/transport.ts";

const MOST_REDIRECTS = 10;
/** Milliseconds of silence, as for the native backend. */
const PATIENCE = 300_000;
const DISCOVERY = /\/info\/refs\?.*$/;

interface WholeResponse extends GitHttpResponse {
  readonly chunks: readonly Uint8Array[];
}

/** For one exchange. As in git, the first request alone may be redirected, and the rest go where it led. */
export function httpClient(remote: string, credentials: Credentials | undefined): HttpClient {
  const { origin, username, password } = new URL(remote);
  const inUrl = username || password ? { origin, username: decoded(username), token: decoded(password) } : undefined;
  let base: string | undefined;

  async function send(url: string, options: GitHttpRequest): Promise<WholeResponse> {
    const login = [credentials, inUrl].find((each) => isAtOrigin(url, each));
    const headers = { ...options.headers };
    if (login) headers.authorization = `Basic ${basicCredentials(login.username, login.token)}`;
    try {
      const fetchOptions = { followRedirects: false, timeout: PATIENCE };
      const response = await request({ ...options, url, headers, fetchOptions });
      // Read whole, since isomorphic-git would change the repository before it noticed a broken connection.
      const chunks: Uint8Array[] = [];
      for await (const chunk of response.body ?? []) chunks.push(chunk);
      return { ...response, chunks };
    } catch (error) {
      const reason = /CERT|SSL|TLS|SIGNATURE/.test(errorCode(error) ?? "") ? "unknown" : "unreachable";
      throw new TransferError(reason, (error instanceof Error && error.message) || (errorCode(error) ?? ""));
    }
  }

  async function discover(options: GitHttpRequest): Promise<WholeResponse> {
    let { url } = options;
    for (let redirects = 0; ; redirects++) {
      const response = await send(url, options);
      const location = response.statusCode >= 300 && response.statusCode < 400 ? response.headers?.location : undefined;
      base = url.replace(DISCOVERY, "");
      if (location === undefined || redirects === MOST_REDIRECTS || !URL.canParse(location, url)) return response;
      url = withoutSecrets(new URL(location, url).href);
      if (!isHttp(url) || !DISCOVERY.test(url)) throw new TransferError("unknown", `a redirect to ${url}`);
    }
  }

  return {
    async request(options: GitHttpRequest): Promise<GitHttpResponse> {
      const service = options.url.slice(options.url.lastIndexOf("/"));
      const response = await (base === undefined ? discover(options) : send(base + service, options));
      if (response.statusCode === 200) return { ...response, body: streamOf(response.chunks) };
      const text = Buffer.concat(response.chunks).toString();
      const explanation = response.headers?.["content-type"]?.startsWith("text/plain") ? text : "";
      throw new TransferError(causeOfStatus(response.statusCode), `HTTP ${response.statusCode} ${explanation}`);
    },
  };
}

async function* streamOf(chunks: readonly Uint8Array[]): AsyncIterableIterator<Uint8Array> {
  yield* chunks;
}

function decoded(text: string): string {
  return new URLSearchParams(`text=${text.replace(/[+&]/g, encodeURIComponent)}`).get("text") ?? "";
}
