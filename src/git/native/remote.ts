import { randomUUID } from "node:crypto";
import { devNull } from "node:os";
import type { Credentials } from "../forge/forge.ts";
import type { RemoteBranches } from "../remote.ts";
import { addressOf, isHttp, type Settings } from "../transfer/address.ts";
import {
  causeOfStatus,
  type FetchRequest,
  type PushRequest,
  type TransferCause,
  TransferError,
  type Transport,
} from "../transfer/transport.ts";
import type { Git } from "./git-process.ts";
import { PASSING_REMOTE, remoteEnvironment } from "./remote-environment.ts";

/** Git's, curl's and OpenSSH's words. The first that fits wins. */
const causes: readonly (readonly [RegExp, TransferCause])[] = [
  [/^!\t.*\[rejected\] \(stale info\)/m, "stale"],
  [/^!\t.*\[remote rejected\]/m, "declined"],
  [/couldn't find remote ref/, "no-branch"],
  [/Authentication failed|could not read (Username|Password)|unable to get password/, "unauthorized"],
  [/Permission denied|Permission to .* denied|Host key verification failed|was archived/, "forbidden"],
  [/repository .*not found|does not appear to be a git repository/i, "not-found"],
  [/Could(n't| not) (resolve|connect)|Failed to connect|unable to connect|Network is unreachable/i, "unreachable"],
  [/Connection (refused|reset|closed)|timed out|too slow|Empty reply|(Recv|Send) failure/i, "unreachable"],
  [/early EOF|hung up unexpectedly|unexpected disconnect|transfer closed|bytes missing/, "unreachable"],
];

export function nativeTransport(git: Git, name: string, settings: Settings): Transport {
  const address = addressOf(name, settings);
  const noHooks = { config: [`core.hooksPath=${devNull}`] };

  async function run(args: readonly string[], credentials: Credentials | undefined): Promise<string> {
    const env = remoteEnvironment({ name, address, settings }, credentials);
    const isDetached = !isHttp((args[0] === "push" ? address.push : address.fetch).actual);
    const { status, stdout, stderr } = await git.start(args, { env, isDetached });
    if (status === 0) return stdout;
    const said = [
      stderr.replace(/^(hint: |error: failed to push some refs).*/gm, ""),
      ...(stdout.match(/^!.*/gm) ?? []),
    ];
    throw new TransferError(causeOf(said.join("\n")), said.join("\n").replace(/^!\t\S+\t/gm, ""));
  }

  return {
    address,
    branches: async (credentials) =>
      branchesIn(await run(["ls-remote", "--symref", PASSING_REMOTE, "HEAD", "refs/heads/*"], credentials)),
    async fetch({ branch, isShallow, known }: FetchRequest, credentials: Credentials | undefined): Promise<string> {
      const [ref, knownRef] = [`refs/jsnipe/${randomUUID()}`, `refs/jsnipe/${randomUUID()}`];
      const options = ["--quiet", "--no-tags", "--no-prune", "--no-write-fetch-head", "--recurse-submodules=no"];
      // Git tells the server only of commits that a ref leads to.
      if (known !== undefined) git.bytes(["update-ref", knownRef, known], noHooks);
      try {
        const depth = isShallow ? ["--depth=1"] : [];
        await run(["fetch", ...options, ...depth, PASSING_REMOTE, `+refs/heads/${branch}:${ref}`], credentials);
        return git.bytes(["rev-parse", "--verify", ref]).toString().trim();
      } finally {
        git.attempt(["update-ref", "--stdin"], { ...noHooks, input: `delete ${ref}\ndelete ${knownRef}\n` });
      }
    },
    async push({ commit, branch, lease }: PushRequest, credentials: Credentials | undefined): Promise<void> {
      const ref = `refs/heads/${branch}`;
      const options = ["--porcelain", "--no-verify", "--no-follow-tags", "--recurse-submodules=no"];
      const withLease = `--force-with-lease=${ref}:${lease ?? ""}`;
      await run(["push", ...options, withLease, PASSING_REMOTE, `${commit}:${ref}`], credentials);
    },
  };
}

function causeOf(said: string): TransferCause {
  const status = /(?:returned error:|RPC failed; HTTP) ([45]\d\d)/.exec(said)?.[1];
  if (status !== undefined) return causeOfStatus(Number(status));
  return causes.find(([pattern]) => pattern.test(said))?.[1] ?? "unknown";
}

function branchesIn(listing: string): RemoteBranches {
  const lines = listing.matchAll(/^([0-9a-f]+)\trefs\/heads\/(.+)$/gm);
  const tips = new Map(Array.from(lines, ([, id = "", branch = ""]) => [branch, id]));
  const head = /^ref: refs\/heads\/(.+)\tHEAD$/m.exec(listing)?.[1];
  return { defaultBranch: head !== undefined && tips.has(head) ? head : undefined, tips };
}
