import { type SpawnSyncReturns, spawn, spawnSync } from "node:child_process";
import { Failure } from "../../engine/problem.ts";
import { errorCode } from "../disk/access.ts";
import type { Location } from "../store.ts";

export interface GitOptions {
  readonly input?: string;
  readonly env?: Readonly<Record<string, string>>;
  /** `key=value` pairs that hold for this command alone. */
  readonly config?: readonly string[];
}

export type GitResult = SpawnSyncReturns<Buffer>;

export interface StartOptions {
  readonly env: Readonly<Record<string, string>>;
  /** Keeps the terminal from git's children: SSH would open it to ask for a passphrase. */
  readonly isDetached: boolean;
}

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** The git executable, aimed at one repository. */
export interface Git {
  /** Leaves a failure to the caller. */
  attempt(args: readonly string[], options?: GitOptions): GitResult;
  bytes(args: readonly string[], options?: GitOptions): Buffer;
  lines(args: readonly string[], options?: GitOptions): string[];
  /** The NUL-terminated records that `-z` asks for. */
  records(args: readonly string[], options?: GitOptions): string[];
  /** For what waits on the network, while other work goes on. */
  start(args: readonly string[], options: StartOptions): Promise<Outcome>;
}

export function spawnGit(folder: string, args: readonly string[], options: GitOptions = {}): GitResult {
  const config = (options.config ?? []).flatMap((setting) => ["-c", setting]);
  // `-C` rather than `cwd`: Windows looks for the executable in the working directory first.
  return spawnSync("git", ["-C", folder, ...config, ...args], {
    input: options.input ?? "",
    // LANGUAGE keeps git's messages in English without changing the character set that a signing program uses.
    env: { ...process.env, LANGUAGE: "en", ...options.env },
    maxBuffer: Number.POSITIVE_INFINITY,
    windowsHide: true,
  });
}

function startGit(folder: string, args: readonly string[], { env, isDetached }: StartOptions): Promise<Outcome> {
  const child = spawn("git", ["-C", folder, ...args], {
    env: { ...process.env, LANGUAGE: "en", ...env },
    stdio: ["ignore", "pipe", "pipe"],
    detached: isDetached && process.platform !== "win32",
    windowsHide: true,
  });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => {
      output[stream] += text;
    });
  }
  return new Promise((resolve) => {
    child.on("error", ({ message }) => resolve({ status: null, stdout: "", stderr: message }));
    child.on("close", (status) => resolve({ status, ...output }));
  });
}

export function gitAt({ root, gitDirectory }: Location): Git {
  // The caller's values, which a hook gets from git, may be relative to a folder other than the root.
  const pinned =
    process.env.GIT_DIR === undefined && process.env.GIT_WORK_TREE === undefined
      ? {}
      : { GIT_DIR: gitDirectory, ...(root === undefined ? {} : { GIT_WORK_TREE: root }) };
  const attempt: Git["attempt"] = (args, options) =>
    spawnGit(root ?? gitDirectory, args, { ...options, env: { ...pinned, ...options?.env } });
  const bytes: Git["bytes"] = (args, options) => {
    const result = attempt(args, options);
    if (result.status !== 0) throw gitFailure(args, result);
    return result.stdout;
  };
  return {
    attempt,
    bytes,
    lines: (args, options) => bytes(args, options).toString().split("\n").slice(0, -1),
    records: (args, options) => bytes(args, options).toString().split("\0").slice(0, -1),
    start: (args, options) => startGit(root ?? gitDirectory, args, { ...options, env: { ...pinned, ...options.env } }),
  };
}

export function gitFailure(
  args: readonly string[],
  result: GitResult,
  remedy = "Put right what git reports; `git status` and `git fsck` show whether the repository is sound.",
): Failure {
  const said = result.stderr?.toString().trim() || (errorCode(result.error) ?? result.signal ?? "nothing");
  return new Failure("environment", {
    code: "git-failed",
    message: `\`git ${args[0]}\` failed.`,
    related: [{ message: `Git reports: ${said.replace(/^(fatal|error): /gm, "")}` }],
    remedy,
  });
}
