import { setTimeout as sleep } from "node:timers/promises";

export interface Patience {
  /** For one request, up to the last byte of its reply. */
  readonly timeoutMs: number;
  /** The pauses between attempts are 1, 4 and 9 times this. */
  readonly backoffMs: number;
  /** A rate limit that lasts longer is reported instead of waited out. */
  readonly longestWaitSeconds: number;
}

export const PATIENCE: Patience = { timeoutMs: 30_000, backoffMs: 250, longestWaitSeconds: 120 };
export const RETRIES = 3;
/** The one 5xx that may say when to come back, so `guardedFetch` retries it and nothing else does. */
export const UNAVAILABLE = 503;
const MOST_REDIRECTS = 5;

export type Outcome =
  | { readonly kind: "reply"; readonly status: number; readonly headers: Headers; readonly data: unknown }
  | { readonly kind: "silence"; readonly reason: string }
  | { readonly kind: "unreadable" };

/** A request that failed, whichever library made it. */
export class RequestFault extends Error {
  readonly outcome: Outcome;

  constructor(outcome: Outcome) {
    super(`The forge's request failed: ${outcome.kind}`);
    this.outcome = outcome;
  }

  get status(): number | undefined {
    return this.outcome.kind === "reply" ? this.outcome.status : undefined;
  }

  /** Whether the forge may have carried the request out all the same. */
  get isUndecided(): boolean {
    return this.status === undefined || this.status >= 500 || this.status === 408;
  }
}

export type Send = (url: string | URL | Request, init?: RequestInit) => Promise<Response>;

/** A `fetch` that keeps to one origin, times out, and waits when it is told to come back later. */
export function guardedFetch(apiUrl: string, patience: Patience): Send {
  return async (url, init = {}) => {
    for (let attempt = 1; ; attempt++) {
      const response = await follow(new URL(String(url)), init, new URL(apiUrl).origin, patience);
      const { status, headers } = response;
      // A request that met a rate limit was not carried out, so any method may be repeated.
      const isLimited = status === 429 || (status === 403 && headers.has("retry-after"));
      const seconds = secondsToWait(headers);
      const isPaused = isLimited || (status === UNAVAILABLE && isRepeatable(url, init));
      if (!isPaused || attempt > RETRIES || (seconds ?? 0) > patience.longestWaitSeconds) return response;
      // GitHub's other limits are the throttling plugin's, which knows their rules.
      if (!headers.has("retry-after") && headers.has("x-github-request-id") && isLimited) return response;
      await pause(attempt, patience, headers);
    }
  };
}

/** Adds retries for the clients that have none, and throws whatever is no success. */
export function retryingFetch(apiUrl: string, patience: Patience): Send {
  const send = guardedFetch(apiUrl, patience);
  return async (url, init = {}) => {
    for (let attempt = 1; ; attempt++) {
      try {
        const response = await send(url, init);
        if (response.ok) return response;
        const { status, headers } = response;
        throw new RequestFault({ kind: "reply", status, headers, data: await jsonOf(response) });
      } catch (error) {
        if (error instanceof RequestFault && error.status === UNAVAILABLE) throw error;
        if (!isRepeatable(url, init) || !(await awaitsRetry(error, attempt, patience))) throw error;
      }
    }
  };
}

/** Pauses and answers true if another attempt may go better. */
export async function awaitsRetry(error: unknown, attempt: number, patience: Patience): Promise<boolean> {
  if (!(error instanceof RequestFault && error.isUndecided) || attempt > RETRIES) return false;
  const headers = error.outcome.kind === "reply" ? error.outcome.headers : new Headers();
  if ((secondsToWait(headers) ?? 0) > patience.longestWaitSeconds) return false;
  await pause(attempt, patience, headers);
  return true;
}

/** `Retry-After` is seconds or a date (RFC 9110, 10.2.3). A limit's reset is in seconds since 1970. */
export function secondsToWait(headers: Headers): number | undefined {
  const after = headers.get("retry-after") ?? "";
  if (/^\d+(\.\d+)?$/.test(after)) return Number(after);
  const prefix = ["x-ratelimit", "ratelimit"].find((name) => headers.get(`${name}-remaining`) === "0");
  const until = Date.parse(after) || Number(prefix && headers.get(`${prefix}-reset`)) * 1000;
  // The server's clock is the one that counts.
  const now = Date.parse(headers.get("date") ?? "") || Date.now();
  return until ? Math.max(0, Math.ceil((until - now) / 1000)) : undefined;
}

export function jsonOf(response: Response): Promise<unknown> {
  return response.json().catch(() => undefined);
}

/** Adding the same label or reviewer twice does no harm. */
function isRepeatable(url: string | URL | Request, { method }: RequestInit): boolean {
  return method !== "POST" || /\/(labels|requested_reviewers)$/.test(String(url));
}

function pause(attempt: number, patience: Patience, headers: Headers): Promise<void> {
  return sleep(Math.max(attempt ** 2 * patience.backoffMs, (secondsToWait(headers) ?? 0) * 1000));
}

async function follow(start: URL, init: RequestInit, origin: string, patience: Patience): Promise<Response> {
  let url = start;
  for (let hops = 0; ; hops++) {
    const response = await exchange(url, init, patience);
    const location = response.headers.get("location");
    // After the other redirects, a write would be repeated as a GET and seem to succeed.
    const followed = init.method === "GET" ? [301, 302, 303, 307, 308] : [307, 308];
    if (!followed.includes(response.status) || !location || !URL.canParse(location, url.href)) return response;
    url = new URL(location, url);
    if (url.origin !== origin || hops === MOST_REDIRECTS) return response;
  }
}

/** Reads the whole reply, since the libraries take one that breaks off for an empty one. */
async function exchange(url: URL, init: RequestInit, { timeoutMs }: Patience): Promise<Response> {
  const signal = AbortSignal.timeout(timeoutMs);
  try {
    const response = await fetch(url, { ...init, redirect: "manual", signal });
    const body = await response.arrayBuffer();
    return new Response(body.byteLength > 0 ? body : null, { status: response.status, headers: response.headers });
  } catch (error) {
    const reason = signal.aborted ? `no reply within ${timeoutMs / 1000} seconds` : reasonOf(error);
    throw new RequestFault({ kind: "silence", reason });
  }
}

function reasonOf(error: unknown): string {
  if (error instanceof AggregateError) return reasonOf(error.errors[0]);
  if (!(error instanceof Error)) return String(error);
  return error.cause === undefined ? error.message : reasonOf(error.cause);
}
