import { Redis } from "ioredis";
import { Failure } from "../../engine/problem.ts";
import { errorCode } from "../../git/disk/access.ts";

/** Its keys start with `bull:jsnipe:`. */
export const QUEUE = "jsnipe";

export interface Connection {
  readonly client: Redis;
  /** The URL without its user name and password. */
  readonly shown: string;
  /** Whatever Redis or BullMQ threw, as a message that holds no password. */
  failure(error: unknown): Failure;
}

const CONNECT_MS = 10_000;
const RETRY_MS = 1000;

/** Fails at once where Redis cannot be reached. A connection that breaks later is made again, for as long as it takes. */
export async function connectRedis(text: string): Promise<Connection> {
  const url = queueUrl(text);
  const shown = `${url.protocol}//${url.host}${url.pathname}`;
  const secrets = [url.password, decodeURIComponent(url.password)].filter(Boolean);
  function failure(error: unknown): Failure {
    const said = errorCode(error) ?? (error instanceof Error ? error.message : String(error));
    // Redis quotes the arguments of a command that it does not know, and AUTH can be one.
    const cause = secrets.reduce((rest, secret) => rest.replaceAll(secret, "***"), said).replace(/\.$/, "");
    return new Failure("environment", {
      code: "queue-unavailable",
      message: `Cannot use the queue at ${shown}: ${cause}.`,
      remedy: "Check that Redis is running there, and the password in the URL. Then run the command again.",
    });
  }

  let hasConnected = false;
  const client = new Redis(url.href, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => (hasConnected ? RETRY_MS : null),
  });
  // `connect` itself says only that the connection is closed, and takes a database that is not there for a success.
  const firstError = new Promise<never>((_resolve, reject) => client.on("error", reject));
  try {
    await within(CONNECT_MS, Promise.race([firstError, client.connect().then(() => client.ping())]));
  } catch (error) {
    client.disconnect();
    throw failure(error);
  }
  hasConnected = true;
  return { client, shown, failure };
}

export async function within<T>(milliseconds: number, answer: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(reject, milliseconds, new Error(`no answer in ${milliseconds / 1000} seconds`));
  });
  return Promise.race([answer, late]).finally(() => clearTimeout(timer));
}

function queueUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // A `/`, `?` or `#` in a password would put the rest of it where it is shown.
  const isPlain = url?.hostname && /^(\/\d*)?$/.test(url.pathname) && url.search === "" && url.hash === "";
  if (isPlain && ["redis:", "rediss:"].includes(url.protocol) && decodes(url.username + url.password)) return url;
  throw new Failure("usage", {
    code: "invalid-queue",
    message: "The value of --queue is not a Redis URL.",
    remedy:
      "Write redis://HOST:PORT, or in full rediss://USER:PASSWORD@HOST:PORT/DB with the password percent-encoded.",
  });
}

function decodes(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}
