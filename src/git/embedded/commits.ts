import * as git from "isomorphic-git";
import { identityOf, type Role } from "../identity.ts";
import { childOf, isLossy } from "../paths.ts";
import { type GitConfig, octalModes, type TreeChange } from "../store.ts";
import type { Database } from "./objects.ts";
import { unsupported } from "./unsupported.ts";

type Signature = git.CommitObject["author"];

/** By path: the new mode and blob, or nothing for a file that goes. */
type Edits = Map<string, Omit<git.TreeEntry, "path"> | undefined>;

export async function writeCommits(
  database: Database,
  config: GitConfig,
  base: string,
  changes: readonly TreeChange[],
): Promise<string[]> {
  const [author, committer] = [signatureOf("author", config), signatureOf("committer", config)];
  const ids: string[] = [];
  for (const { message, removed, written } of changes) {
    const parent = ids.at(-1) ?? base;
    const edits: Edits = new Map(removed.map((path) => [path, undefined]));
    for (const { path, mode, bytes } of written) {
      edits.set(path, { type: "blob", mode: octalModes[mode], oid: await git.writeBlob({ ...database, blob: bytes }) });
    }
    const tree = await git.writeTree({ ...database, tree: await editTree(database, "", parent, edits) });
    ids.push(await git.writeCommit({ ...database, commit: { tree, parent: [parent], author, committer, message } }));
  }
  return ids;
}

/** Only the trees above an edit are read and written again. */
async function editTree(
  database: Database,
  folder: string,
  oid: string | undefined,
  edits: Edits,
): Promise<git.TreeEntry[]> {
  const existing = oid === undefined ? [] : (await git.readTree({ ...database, oid })).tree;
  const lossy = existing.find((entry) => isLossy(entry.path));
  if (lossy) throw unsupported(`the name of ${childOf(folder, lossy.path)}, which is not UTF-8`, "rename that file");

  const entries = new Map(existing.map((entry) => [entry.path, entry]));
  const below = new Map<string, Edits>();
  for (const [path, entry] of edits) {
    const slash = path.indexOf("/");
    if (slash >= 0) {
      const name = path.slice(0, slash);
      below.set(name, (below.get(name) ?? new Map()).set(path.slice(slash + 1), entry));
    } else if (entry) entries.set(path, { ...entry, path });
    else entries.delete(path);
  }
  for (const [name, inner] of below) {
    const subtree = existing.find((entry) => entry.path === name && entry.type === "tree");
    const tree = await editTree(database, childOf(folder, name), subtree?.oid, inner);
    if (tree.length > 0) {
      entries.set(name, { type: "tree", mode: "040000", path: name, oid: await git.writeTree({ ...database, tree }) });
    } else if (entries.get(name) === subtree) entries.delete(name);
  }
  return [...entries.values()];
}

export function signatureOf(role: Role, config: GitConfig): Signature {
  const variable = `GIT_${role.toUpperCase()}_DATE`;
  const text = process.env[variable]?.trim() ?? "";
  const seconds = /^(?:@(\d+)|(\d{9,}))(?: [-+]\d{4})?$/.exec(text);
  const date = seconds ? new Date(Number(seconds[1] ?? seconds[2]) * 1000) : text === "" ? new Date() : new Date(text);
  if (Number.isNaN(date.getTime())) throw unsupported(`the date in ${variable}`, "write it as 2025-01-31T12:00:00Z");

  // Minutes behind UTC, as JavaScript counts them.
  const [zone, sign, hours = 0, minutes = 0] = /(?:Z|([-+])(\d\d):?(\d\d))$/.exec(text) ?? [];
  const offset = zone ? (sign === "-" ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) : date.getTimezoneOffset();
  // isomorphic-git would write a negative zero as `-0000`.
  return { ...identityOf(role, config), timestamp: Math.floor(date.getTime() / 1000), timezoneOffset: offset || 0 };
}
