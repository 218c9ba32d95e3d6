import * as git from "isomorphic-git";
import type { Identities, Identity, Role } from "../identity.ts";
import { octalModes, type TreeChange } from "../store.ts";
import type { Database } from "./objects.ts";
import { isTree, readTree, storedName, type Tree, type TreeEntry, treeMode, treeOf, writeTree } from "./trees.ts";
import { damaged, unsupported } from "./unsupported.ts";

type Signature = git.CommitObject["author"];

/** By path: the new mode and blob, or nothing for a file that goes. */
type Edits = Map<string, TreeEntry | undefined>;

export async function writeCommits(
  database: Database,
  identities: Identities,
  base: string,
  changes: readonly TreeChange[],
): Promise<string[]> {
  const [author, committer] = [
    signatureOf("author", identities.author),
    signatureOf("committer", identities.committer),
  ];
  const ids: string[] = [];
  let tree = await treeOf(database, base);
  for (const { message, removed, written } of changes) {
    const edits: Edits = new Map(removed.map((path) => [storedName(path), undefined]));
    for (const { path, mode, bytes } of written) {
      edits.set(storedName(path), { mode: octalModes[mode], id: await git.writeBlob({ ...database, blob: bytes }) });
    }
    tree = await writeTree(database, await editTree(database, tree, edits));
    const parent = ids.at(-1) ?? base;
    const commit = { tree, parent: [parent], author, committer, message: message({ tree, parent }) };
    ids.push(await git.writeCommit({ ...database, commit }));
  }
  return ids;
}

export async function commitObject(database: Database, oid: string): Promise<Buffer> {
  const found = await git.readObject({ ...database, oid, format: "content" });
  if (found.format !== "content" || found.type !== "commit") throw damaged(`the commit ${oid}`);
  return Buffer.from(found.object);
}

/** Only the trees above an edit are read and written again. */
async function editTree(database: Database, id: string | undefined, edits: Edits): Promise<Tree> {
  const existing: Tree = id === undefined ? new Map() : await readTree(database, id);
  const entries = new Map(existing);
  const below = new Map<string, Edits>();
  for (const [path, entry] of edits) {
    const slash = path.indexOf("/");
    if (slash >= 0) {
      const name = path.slice(0, slash);
      below.set(name, (below.get(name) ?? new Map()).set(path.slice(slash + 1), entry));
    } else if (entry) entries.set(path, entry);
    else entries.delete(path);
  }
  for (const [name, inner] of below) {
    const old = existing.get(name);
    const tree = await editTree(database, isTree(old?.mode) ? old?.id : undefined, inner);
    if (tree.size > 0) entries.set(name, { mode: treeMode, id: await writeTree(database, tree) });
    else if (isTree(entries.get(name)?.mode)) entries.delete(name);
  }
  return entries;
}

export function signatureOf(role: Role, identity: Identity): Signature {
  const variable = `GIT_${role.toUpperCase()}_DATE`;
  const text = process.env[variable]?.trim() ?? "";
  const seconds = /^(?:@(\d+)|(\d{9,}))(?: [-+]\d{4})?$/.exec(text);
  const date = seconds ? new Date(Number(seconds[1] ?? seconds[2]) * 1000) : text === "" ? new Date() : new Date(text);
  if (Number.isNaN(date.getTime())) throw unsupported(`the date in ${variable}`, "write it as 2025-01-31T12:00:00Z");

  // Minutes behind UTC, as JavaScript counts them.
  const [zone, sign, hours = 0, minutes = 0] = /(?:Z|([-+])(\d\d):?(\d\d))$/.exec(text) ?? [];
  const offset = zone ? (sign === "-" ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) : date.getTimezoneOffset();
  // isomorphic-git would write a negative zero as `-0000`.
  return { ...identity, timestamp: Math.floor(date.getTime() / 1000), timezoneOffset: offset || 0 };
}
