import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Failure } from "../../engine/problem.ts";
import type { FileVersion } from "../../engine/snapshot.ts";
import { onDisk } from "../disk/access.ts";
import type { Identities } from "../identity.ts";
import { textAttribute } from "../line-ends.ts";
import { octalModes, type TextAttribute, type TreeChange } from "../store.ts";
import { type Git, type GitOptions, gitFailure } from "./git-process.ts";

/** The temporary index is a plain list of paths: it leaves nothing behind, runs no hook and knows no working tree. */
const plainIndex = [
  "core.splitIndex=false",
  "core.sparseCheckout=false",
  "index.sparse=false",
  "core.ignoreCase=false",
  "core.fsmonitor=",
  `core.hooksPath=${devNull}`,
];

interface Signing extends Identities {
  readonly signs: boolean;
}

export function writeCommits(git: Git, base: string, changes: readonly TreeChange[], signing: Signing): string[] {
  return withIndexOf(git, base, (index, scratch) => {
    const noObject = "0".repeat(base.length);
    const ids: string[] = [];
    for (const { message, removed, written } of changes) {
      const blobs = writeBlobs(git, scratch, written);
      const input = [
        ...removed.map((path) => `0 ${noObject}\t${path}\0`),
        ...written.map(({ mode, path }, position) => `${octalModes[mode]} ${blobs[position]}\t${path}\0`),
      ].join("");
      updateIndex(git, input, index);
      // Without `--missing-ok`, a partial clone would download every blob just to see that it exists.
      const tree = git.bytes(["write-tree", "--missing-ok"], index).toString().trim();
      const parent = ids.at(-1) ?? base;
      ids.push(commitTree(git, tree, parent, message({ tree, parent }), signing));
    }
    return ids;
  });
}

export function updateIndex(git: Git, input: string, index: GitOptions): void {
  const update = git.attempt(["update-index", "-z", "--index-info"], { ...index, input });
  // A path that git will not store is skipped with a remark, and the command still succeeds.
  if (update.status !== 0 || update.stderr.includes("Ignoring path")) throw gitFailure(["update-index"], update);
}

export function textAttributes(git: Git, commit: string, paths: readonly string[]): Map<string, TextAttribute> {
  const input = paths.map((path) => `${path}\0`).join("");
  const args = ["check-attr", "--cached", "-z", "--stdin", "text", "crlf", "eol"];
  const fields = withIndexOf(git, commit, (index) => git.records(args, { ...index, input }));
  const values = new Map<string, string | undefined>();
  for (let at = 0; at < fields.length; at += 3) values.set(`${fields[at + 1]} ${fields[at]}`, fields[at + 2]);
  return new Map(paths.map((path) => [path, textAttribute((name) => values.get(`${name} ${path}`))]));
}

function withIndexOf<T>(git: Git, commit: string, use: (index: GitOptions, scratch: string) => T): T {
  return withScratch((scratch) => {
    const index = { env: { GIT_INDEX_FILE: join(scratch, "index") }, config: plainIndex };
    git.bytes(["read-tree", commit], index);
    return use(index, scratch);
  });
}

export function withScratch<T>(use: (scratch: string) => T): T {
  const scratch = onDisk("write", tmpdir(), () => mkdtempSync(resolve(tmpdir(), "jsnipe-")));
  try {
    return use(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The bytes came from blobs, so they have been through the repository's filters already. */
export function writeBlobs(git: Git, scratch: string, files: readonly FileVersion[]): string[] {
  const lines = files.map(({ bytes }, position) => {
    const file = join(scratch, String(position));
    onDisk("write", file, () => writeFileSync(file, bytes));
    return `${file}\n`;
  });
  return git.lines(["hash-object", "-w", "--no-filters", "--stdin-paths"], { input: lines.join("") });
}

function commitTree(
  git: Git,
  tree: string,
  parent: string,
  message: string,
  { author, committer, signs }: Signing,
): string {
  const env = {
    GIT_AUTHOR_NAME: author.name,
    GIT_AUTHOR_EMAIL: author.email,
    GIT_COMMITTER_NAME: committer.name,
    GIT_COMMITTER_EMAIL: committer.email,
  };
  const args = ["commit-tree", ...(signs ? ["-S"] : []), "-p", parent, tree];
  const result = git.attempt(args, { input: message, env, config: ["i18n.commitEncoding=UTF-8"] });
  if (result.status === 0) return result.stdout.toString().trim();
  const failure = gitFailure(args, result);
  if (!signs) throw failure;
  throw new Failure("environment", {
    code: "signing-failed",
    message: "commit.gpgsign is set, and git could not make a signed commit.",
    related: failure.problems.flatMap((problem) => problem.related ?? []),
    remedy: "Check user.signingkey and that `git commit -S` works here, or turn commit.gpgsign off.",
  });
}
