import { isReadByEngine } from "../engine/file-kinds.ts";
import { Failure } from "../engine/problem.ts";
import { isFileMode, type Snapshot } from "../engine/snapshot.ts";
import { hasBlobId } from "./blob-ids.ts";
import type { Store } from "./store.ts";

export async function mergeBaseOf(store: Store, head: string, other: string, ref: string): Promise<string> {
  const base = await store.mergeBase(head, other);
  if (base !== undefined) return base;
  throw new Failure("usage", {
    code: "no-merge-base",
    message: `HEAD and ${JSON.stringify(ref)} have no commit in common here.`,
    remedy:
      "If the clone is shallow, get its history with `git fetch --unshallow`, or `fetch-depth: 0` in GitHub Actions. " +
      "Otherwise name the branch that this one started from.",
  });
}

/** The files that the commit lacks, and those of a kind that codemods read which it has with other contents. */
export async function pathsChangedSince(store: Store, commit: string, files: Snapshot): Promise<string[]> {
  const ids = new Map((await store.committedFiles(commit)).map(({ path, id }) => [path, id]));
  const paths = files.paths().filter((path) => !files.isGenerated(path));
  const compared = new Set(
    paths.filter((path) => ids.has(path) && isReadByEngine(path) && isFileMode(files.mode(path))),
  );
  files.prefetch([...compared]);
  return paths.filter((path) => {
    const id = ids.get(path);
    return id === undefined || (compared.has(path) && !isCheckoutOf(id, files.read(path)));
  });
}

/** A checkout may have turned LF into CRLF. */
function isCheckoutOf(id: string, bytes: Buffer): boolean {
  return (
    hasBlobId(bytes, id) || hasBlobId(Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1"), id)
  );
}
