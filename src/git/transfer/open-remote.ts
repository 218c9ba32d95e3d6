import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { checkBranchName, treeChanges } from "../branch.ts";
import type { Credentials } from "../forge/forge.ts";
import { identitiesOr } from "../identity.ts";
import type { LooseCommit, Remote, RemoteBranches, StoredCommit } from "../remote.ts";
import { isTrue, type Store } from "../store.ts";
import { publicUrl } from "./address.ts";
import { type Attempt, transferFailure } from "./failures.ts";
import { TransferError, type Transport } from "./transport.ts";

const ownIdentity = { name: "jsnipe", email: "jsnipe@noreply.invalid" };
/** Milliseconds before each further try. */
const PAUSES = [200, 800];

interface Session {
  readonly store: Store;
  readonly name: string;
  readonly transport: Transport;
  /** The commits that came from the remote, oldest first. */
  readonly fetched: string[];
  /** What each commit that was written here is built on. */
  readonly bases: Map<string, string>;
}

export async function openRemote(store: Store, name: string): Promise<Remote> {
  return remoteOf({ store, name, transport: await store.transport(name), fetched: [], bases: new Map() }, undefined);
}

function remoteOf(session: Session, credentials: Credentials | undefined): Remote {
  const { store, transport, fetched, bases } = session;
  const reading: Attempt = { action: "read", url: transport.address.fetch.actual, credentials };
  const branches = (): Promise<RemoteBranches> => transfer(reading, () => transport.branches(credentials));

  async function tipHere(branch: string): Promise<string> {
    const known = fetched.at(-1);
    const fetch = (isShallow: boolean): Promise<string> =>
      transfer({ ...reading, branch }, () => transport.fetch({ branch, isShallow, known }, credentials));
    if (isTrue(store.config("jsnipe.shallow"))) return fetch(true);
    // A shallow fetch cuts the history off at the tip, and the user's next `git pull` of it would find no merge base.
    if (!existsSync(join(store.commonDirectory, "shallow")) || (await isFollowed(session, branch))) return fetch(false);
    const tip = (await branches()).tips.get(branch);
    return (tip && (await store.resolve(tip))) ?? fetch(true);
  }

  async function pushOnce(commit: string, branch: string, lease: string | undefined): Promise<void> {
    const base = fetched.find((id) => id === bases.get(commit));
    try {
      await transport.push({ commit, branch, lease, base }, credentials);
    } catch (error) {
      if (!(error instanceof TransferError) || !["stale", "declined", "unknown"].includes(error.reason)) throw error;
      // The reply to a push may get lost, and each server has its own words for a race that it noticed itself.
      const now = await transport.branches(credentials).catch(() => undefined);
      if (now?.tips.get(branch) === commit) return;
      throw now !== undefined && now.tips.get(branch) !== lease ? new TransferError("stale", "") : error;
    }
  }

  return {
    url: publicUrl(transport.address.fetch),
    using: (others) => remoteOf(session, others),
    branches,
    async fetch(branch: string): Promise<StoredCommit> {
      checkBranchName(branch);
      const id = await tipHere(branch);
      fetched.push(id);
      return storedCommit(store, id);
    },
    isMerged: async (commit, into) =>
      (await store.resolve(commit)) !== undefined && (await store.mergeBase(commit, into)) === commit,
    async commit(base: string, commits: readonly LooseCommit[]): Promise<StoredCommit[]> {
      const identities = identitiesOr(ownIdentity, store.config);
      store.checkCanCommit(identities);
      const ids = await store.writeCommits(base, await treeChanges(store, base, commits), identities);
      for (const id of ids) bases.set(id, base);
      return Promise.all(ids.map((id) => storedCommit(store, id)));
    },
    async push(commit: string, branch: string, lease: string | undefined): Promise<void> {
      checkBranchName(branch);
      // To git, a push of nothing deletes the branch.
      if (!/^[0-9a-f]{40,64}$/.test(commit)) throw new Error(`${commit} is not the id of a commit`);
      const pushing: Attempt = { action: "push to", url: transport.address.push.actual, branch, credentials };
      await transfer(pushing, () => pushOnce(commit, branch, lease));
    },
  };
}

async function isFollowed({ store, name }: Session, branch: string): Promise<boolean> {
  const id = (await store.resolve(`refs/remotes/${name}/${branch}`)) ?? (await store.resolve(`refs/heads/${branch}`));
  return id !== undefined;
}

async function transfer<T>(attempt: Attempt, operation: () => Promise<T>): Promise<T> {
  for (let tries = 0; ; tries++) {
    try {
      return await operation();
    } catch (error) {
      if (!(error instanceof TransferError)) throw error;
      const pause = PAUSES[tries];
      if (error.reason !== "unreachable" || pause === undefined) throw transferFailure(error, attempt);
      await setTimeout(pause);
    }
  }
}

/** The parents are those in the object, which a shallow repository may lack. */
async function storedCommit(store: Store, id: string): Promise<StoredCommit> {
  const text = (await store.commitObject(id)).toString();
  const [header = ""] = text.split("\n\n", 1);
  const fields = (name: string): string[] =>
    header.split("\n").flatMap((line) => (line.startsWith(`${name} `) ? line.slice(name.length + 1) : []));
  return { id, tree: fields("tree")[0] ?? "", parents: fields("parent"), message: text.slice(header.length + 2) };
}
