import type { Credentials } from "../forge/forge.ts";
import type { RemoteBranches } from "../remote.ts";
import type { RemoteAddress } from "./address.ts";

export interface FetchRequest {
  readonly branch: string;
  /** Whether to leave out the commit's history. */
  readonly isShallow: boolean;
  /** A commit that is here with its files, so that what the two share need not be sent. */
  readonly known: string | undefined;
}

export interface PushRequest {
  readonly commit: string;
  readonly branch: string;
  readonly lease: string | undefined;
  /** An ancestor that the remote is known to have. */
  readonly base: string | undefined;
}

/** How a backend reaches one remote. It leaves no ref behind, and throws a `TransferError` for what the remote does. */
export interface Transport {
  readonly address: RemoteAddress;
  branches(credentials: Credentials | undefined): Promise<RemoteBranches>;
  /** Gives the commit that the branch was at. */
  fetch(request: FetchRequest, credentials: Credentials | undefined): Promise<string>;
  push(request: PushRequest, credentials: Credentials | undefined): Promise<void>;
}

export type TransferCause =
  "unauthorized" | "forbidden" | "not-found" | "unreachable" | "no-branch" | "stale" | "declined" | "unknown";

/** The message is in git's or the server's own words, and may hold secrets. */
export class TransferError extends Error {
  readonly reason: TransferCause;

  constructor(reason: TransferCause, said: string) {
    super(said);
    this.reason = reason;
  }
}

export function causeOfStatus(status: number): TransferCause {
  if (status === 401) return "unauthorized";
  if (status === 403) return "forbidden";
  if (status === 404) return "not-found";
  return status === 429 || status >= 500 ? "unreachable" : "unknown";
}
