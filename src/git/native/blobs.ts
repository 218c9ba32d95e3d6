import { isJava } from "../../engine/file-kinds.ts";
import { Failure } from "../../engine/problem.ts";
import type { Blobs, StoredFile } from "../store.ts";
import { hasBytes } from "../stored-snapshot.ts";
import { diskCopiesIn } from "./disk-copies.ts";
import { type Git, gitFailure } from "./git-process.ts";

/** Fewer files of a commit than this are left to git, which is quick enough and notices a missing object. */
const MANY = 100;
/** After so many processes for one Java file each, one more reads all the others. */
const MOST_SINGLE_READS = 20;

/** Reads blobs with at most one process for each `fetch`. `promisor` gives the remote that a partial clone draws on. */
export function nativeBlobs(
  git: Git,
  root: string | undefined,
  all: readonly StoredFile[],
  isStaged: boolean,
  promisor: () => string | undefined,
): Blobs {
  const loaded = new Map<string, Buffer>();
  const diskCopies = root === undefined ? undefined : diskCopiesIn(root);
  let singleReads = 0;

  function fetch(files: readonly StoredFile[]): void {
    const wanted = files.filter(({ id }) => !loaded.has(id));
    if (diskCopies && (isStaged || wanted.length >= MANY)) {
      for (const [id, bytes] of diskCopies(wanted)) loaded.set(id, bytes);
    }
    const ids = [...new Set(wanted.map((file) => file.id))].filter((id) => !loaded.has(id));
    if (ids.length === 0) return;
    const remote = promisor();
    if (remote !== undefined) download(git, remote, ids);

    const output = git.bytes(["cat-file", "--batch", "--buffer"], { input: asLines(ids) });
    let position = 0;
    for (const id of ids) {
      const start = output.indexOf("\n", position) + 1;
      const [, type, size] = output.toString("latin1", position, start - 1).split(" ");
      if (type === "blob") loaded.set(id, output.subarray(start, start + Number(size)));
      position = size === undefined ? start : start + Number(size) + 1;
    }
    if (files.length === 1 && files.every(isSource) && ++singleReads === MOST_SINGLE_READS) fetch(all.filter(isSource));
  }

  return {
    fetch,
    read(file: StoredFile): Buffer {
      if (!loaded.has(file.id)) fetch([file]);
      const bytes = loaded.get(file.id);
      if (bytes) return bytes;
      throw new Failure("environment", {
        code: "damaged-repository",
        message: `The repository lacks the contents of ${file.path} (object ${file.id}).`,
        remedy: "Check it with `git fsck`, or clone it again.",
      });
    },
  };
}

const isSource = (file: StoredFile): boolean => isJava(file.path) && hasBytes(file);

/** Left to itself, `cat-file` would connect to the remote once for each blob that is missing. */
function download(git: Git, remote: string, ids: readonly string[]): void {
  const listPresent = [
    "rev-list",
    "--objects",
    "--no-object-names",
    "--ignore-missing",
    "--missing=allow-any",
    "--stdin",
  ];
  const present = new Set(git.lines(listPresent, { input: asLines(ids) }));
  const missing = ids.filter((id) => !present.has(id));
  if (missing.length === 0) return;

  const args = [
    "fetch",
    "--no-tags",
    "--no-write-fetch-head",
    "--recurse-submodules=no",
    "--filter=blob:none",
    "--stdin",
    "--",
    remote,
  ];
  const config = ["fetch.negotiationAlgorithm=noop", "maintenance.auto=false", "gc.auto=0"];
  const result = git.attempt(args, { input: asLines(missing), config });
  if (result.status !== 0) {
    throw gitFailure(
      args,
      result,
      `This partial clone needs files from the remote ${remote}: check that it can be reached.`,
    );
  }
}

function asLines(ids: readonly string[]): string {
  return `${ids.join("\n")}\n`;
}
