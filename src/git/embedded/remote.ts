import { promises } from "node:fs";
import { relative } from "node:path";
import * as git from "isomorphic-git";
import { Failure } from "../../engine/problem.ts";
import { errorCode } from "../disk/access.ts";
import type { Credentials } from "../forge/forge.ts";
import type { RemoteBranches } from "../remote.ts";
import { addressOf, isHttp, type Route, withoutSecrets } from "../transfer/address.ts";
import { type FetchRequest, type PushRequest, TransferError, type Transport } from "../transfer/transport.ts";
import { httpClient } from "./http.ts";
import type { Layout } from "./locate.ts";
import { type Database, explain, writeWhole } from "./objects.ts";
import { resolveCommit } from "./refs.ts";
import { unsupported } from "./unsupported.ts";

const remote = "jsnipe-passing";
const remoteRefs = `refs/remotes/${remote}/`;
const HEADS = "refs/heads/";

export function embeddedTransport(database: Database, layout: Layout, name: string): Transport {
  const address = addressOf(name, layout.settings);
  const certain = layout.settings.filter(({ isConditional }) => !isConditional);
  if (JSON.stringify(addressOf(name, certain)) !== JSON.stringify(address)) {
    throw unsupported(`an includeIf that may change the URL of ${name}`, "set the URL in the repository's own config");
  }

  async function exchange<T>(
    { actual }: Route,
    credentials: Credentials | undefined,
    operation: (connection: { readonly http: git.HttpClient; readonly url: string }) => Promise<T>,
  ): Promise<T> {
    const url = withoutSecrets(actual).replace(/\/+$/, "");
    if (!isHttp(url)) throw unsupported(`${url}, which is not reached over HTTP`, "give the remote an HTTPS URL");
    try {
      return await operation({ http: httpClient(actual, credentials), url });
    } catch (error) {
      throw translated(error, layout);
    }
  }

  async function fetch(request: FetchRequest, credentials: Credentials | undefined): Promise<string> {
    const { branch, isShallow, known } = request;
    // isomorphic-git tells the server of one commit alone.
    const ref =
      known ??
      (await resolveCommit(database, layout, `refs/remotes/${name}/${branch}`)) ??
      (await resolveCommit(database, layout, "HEAD")) ??
      "HEAD";
    const wanted = { remote, ref, remoteRef: HEADS + branch, singleBranch: true, ...(isShallow && { depth: 1 }) };
    return exchange(address.fetch, credentials, async (connection) => {
      const { fetchHead } = await git.fetch({ ...screened(database, {}), ...connection, ...wanted }).catch((error) => {
        if (error instanceof git.Errors.NotFoundError && error.data.what === wanted.remoteRef)
          return { fetchHead: null };
        throw error;
      });
      if (fetchHead === null) throw new TransferError("no-branch", "");
      return fetchHead;
    });
  }

  async function push(request: PushRequest, credentials: Credentials | undefined): Promise<void> {
    const { commit, branch, lease, base } = request;
    // Told of no such commit, isomorphic-git would send every file again.
    const bounds: Record<string, string> = base === undefined ? {} : { shallow: base, [`${remoteRefs}HEAD`]: base };
    const remarks: string[] = [];
    await exchange(address.push, credentials, async (connection) => {
      try {
        await git.push({
          ...screened(database, bounds),
          ...connection,
          remote,
          ref: commit,
          remoteRef: HEADS + branch,
          force: true,
          // This id goes to the server with the push, and the server compares it again under its lock.
          onPrePush: ({ remoteRef }) => remoteRef.oid === (lease ?? "0".repeat(commit.length)),
          onMessage: (line) => void remarks.push(line),
        });
      } catch (error) {
        if (error instanceof git.Errors.UserCanceledError) throw new TransferError("stale", "");
        if (!(error instanceof git.Errors.GitPushError)) throw error;
        const reasons = Object.values(error.data.result.refs).map((status) => status.error);
        throw new TransferError("declined", [...remarks, ...reasons].join("\n"));
      }
    });
  }

  return {
    address,
    branches: (credentials) =>
      exchange(address.fetch, credentials, async (connection) =>
        branchesIn(await git.listServerRefs({ ...connection, protocolVersion: 1, symrefs: true })),
      ),
    fetch,
    push,
  };
}

function branchesIn(refs: readonly git.ServerRef[]): RemoteBranches {
  const heads = refs.filter(({ ref }) => ref.startsWith(HEADS));
  const tips = new Map(heads.map(({ ref, oid }) => [ref.slice(HEADS.length), oid]));
  const head = refs.find(({ ref }) => ref === "HEAD")?.target?.slice(HEADS.length);
  return { defaultBranch: head !== undefined && tips.has(head) ? head : undefined, tips };
}

/**
 * The repository with these files in the place of its own, and with no config, whose `http.corsProxy` would send the
 * requests elsewhere. The remote-tracking refs that isomorphic-git insists on writing are dropped.
 */
function screened(database: Database, files: Readonly<Record<string, string>>): Database {
  const shown = new Map(Object.entries({ ...files, config: "" }));
  const nameOf = (file: string): string => relative(database.gitdir, file).replaceAll("\\", "/");
  const readFile = async (file: string, options: { encoding?: BufferEncoding }): Promise<string | Buffer> =>
    shown.get(nameOf(file)) ?? promises.readFile(file, options);
  const writeFile = async (file: string, bytes: Uint8Array): Promise<void> =>
    nameOf(file).startsWith("refs/") ? undefined : writeWhole(file, bytes);
  return { ...database, fs: { promises: { ...promises, readFile, writeFile } } };
}

function translated(error: unknown, layout: Layout): Error {
  if (error instanceof Failure || error instanceof TransferError) return error;
  const said = error instanceof Error ? error.message : "";
  if (errorCode(error) === "EmptyServerResponseError") return new TransferError("unreachable", said);
  const isLocal = errorCode(error) === "NotFoundError" || (error instanceof Error && "syscall" in error);
  return isLocal ? explain(error, layout) : new TransferError("unknown", said);
}
