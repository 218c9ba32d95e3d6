import { Octokit } from "@octokit/core";
import { retry } from "@octokit/plugin-retry";
import { throttling } from "@octokit/plugin-throttling";
import Bottleneck from "bottleneck/light.js";
import { z } from "zod";
import { isGitHubCloud } from "./locate.ts";
import { guardedFetch, type Patience, RETRIES, RequestFault, UNAVAILABLE } from "./transport.ts";

/** All but 408, which is a timeout. */
const CLIENT_ERRORS = Array.from({ length: 100 }, (_, at) => 400 + at).filter((status) => status !== 408);

const replySchema = z.object({ status: z.number(), headers: z.record(z.string(), z.string()), data: z.unknown() });
const errorSchema = z.object({ response: replySchema });

/** An Octokit that keeps to our bounds on waiting, and throws a `RequestFault`. */
export function octokitFor(apiUrl: string, token: string, patience: Patience): Octokit {
  const mayWait = (seconds: number, _options: unknown, _octokit: unknown, retries: number): boolean =>
    retries === 0 && seconds <= patience.longestWaitSeconds;
  // The pauses between writes are for GitHub's own hosts. Enterprise Server has no limits unless they are turned on.
  const unpaced = new Bottleneck.Group({});
  const pacing = isGitHubCloud(new URL(apiUrl).hostname) ? {} : { write: unpaced, notifications: unpaced };

  const octokit = new (Octokit.plugin(throttling, retry))({
    baseUrl: apiUrl,
    auth: token,
    userAgent: "jsnipe",
    log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
    request: { fetch: guardedFetch(apiUrl, patience), log: { warn: ignore } },
    throttle: { onRateLimit: mayWait, onSecondaryRateLimit: mayWait, ...pacing },
    retry: {
      retries: RETRIES,
      retryAfterBaseValue: patience.backoffMs,
      doNotRetry: [...CLIENT_ERRORS, UNAVAILABLE],
    },
  });
  octokit.hook.wrap("request", async (request, options) => {
    try {
      const response = await request(options);
      // To Octokit, a redirect that was not followed is a success.
      if (response.status >= 300) throw faultOf(replySchema.parse(response));
      return response;
    } catch (error) {
      if (error instanceof Error && error.cause instanceof RequestFault) throw error.cause;
      const refusal = errorSchema.safeParse(error);
      throw refusal.success ? faultOf(refusal.data.response) : error;
    }
  });
  return octokit;
}

function faultOf({ status, headers, data }: z.infer<typeof replySchema>): RequestFault {
  return new RequestFault({ kind: "reply", status, headers: new Headers(headers), data });
}

function ignore(): void {}
