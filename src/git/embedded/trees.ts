import * as git from "isomorphic-git";
import { childOf } from "../paths.ts";
import { modeFromOctal, type StoredFile } from "../store.ts";
import { type Database, readsAtOnce } from "./objects.ts";
import { damaged } from "./unsupported.ts";

export interface TreeEntry {
  readonly mode: string;
  readonly id: string;
}

/**
 * By name, with one character for each byte. isomorphic-git's own trees lose the bytes of a name that is not UTF-8,
 * and sort names by UTF-16 code units where git requires the order of the bytes.
 */
export type Tree = Map<string, TreeEntry>;

export const treeMode = "40000";
const idSize = 20;

export function storedName(name: string): string {
  return Buffer.from(name).toString("latin1");
}

/** Some old tools wrote the mode with a leading zero. */
export function isTree(mode: string | undefined): boolean {
  return Number(mode) === Number(treeMode);
}

export async function treeOf(database: Database, commit: string): Promise<string> {
  return (await git.readCommit({ ...database, oid: commit })).commit.tree;
}

export async function readTree(database: Database, oid: string): Promise<Tree> {
  const { type, object } = await git.readObject({ ...database, oid, format: "content" });
  if (type !== "tree" || !(object instanceof Uint8Array)) throw damaged(`the tree ${oid}`);
  const bytes = Buffer.from(object);
  const tree: Tree = new Map();
  for (let at = 0; at < bytes.length; ) {
    const [space, end] = [bytes.indexOf(" ", at), bytes.indexOf(0, at)];
    if (space < 0 || end < space) throw damaged(`the tree ${oid}`);
    const id = bytes.toString("hex", end + 1, end + 1 + idSize);
    tree.set(bytes.toString("latin1", space + 1, end), { mode: bytes.toString("latin1", at, space), id });
    at = end + 1 + idSize;
  }
  return tree;
}

export function writeTree(database: Database, tree: Tree): Promise<string> {
  const records = Array.from(tree, ([name, entry]) => ({
    order: isTree(entry.mode) ? `${name}/` : name,
    bytes: Buffer.concat([Buffer.from(`${entry.mode} ${name}\0`, "latin1"), Buffer.from(entry.id, "hex")]),
  })).sort((a, b) => (a.order < b.order ? -1 : 1));
  const object = Buffer.concat(records.map(({ bytes }) => bytes));
  return git.writeObject({ ...database, type: "tree", format: "content", object });
}

export async function committedFiles(database: Database, commit: string): Promise<StoredFile[]> {
  const files: StoredFile[] = [];
  const trees = [{ folder: "", oid: await treeOf(database, commit) }];
  while (trees.length > 0) {
    const reads = trees.splice(0, readsAtOnce).map(async ({ folder, oid }) => {
      for (const [name, { mode, id }] of await readTree(database, oid)) {
        const path = childOf(folder, Buffer.from(name, "latin1").toString());
        if (isTree(mode)) trees.push({ folder: path, oid: id });
        else files.push({ path, mode: modeFromOctal(mode), id });
      }
    });
    await Promise.all(reads);
  }
  return files;
}
