import { join } from "node:path";
import * as git from "isomorphic-git";
import { textIfPresent } from "../disk/access.ts";
import type { Database } from "./objects.ts";

interface Visit {
  readonly id: string;
  readonly time: number;
  readonly parents: readonly string[];
}

const FIRST = 1;
const SECOND = 2;
const BELOW_COMMON = 4;

/** The newest of the common ancestors that no other one descends from. */
export async function mergeBase(database: Database, first: string, second: string): Promise<string | undefined> {
  const candidates = await commonAncestors(database, first, second);
  // Where commits share a second or clocks were wrong, an ancestor can be met before its descendant.
  for (const candidate of candidates) {
    let isBest = true;
    for (const other of candidates.filter((each) => each !== candidate)) {
      isBest &&= !(await commonAncestors(database, candidate, other)).includes(candidate);
    }
    if (isBest) return candidate;
  }
  return undefined;
}

/** Walks back from both commits, newest first, and no further than where they meet. */
async function commonAncestors(database: Database, first: string, second: string): Promise<string[]> {
  const shallow = new Set(textIfPresent(join(database.gitdir, "shallow"))?.split("\n"));
  const marks = new Map<string, number>();
  const marksOf = (id: string): number => marks.get(id) ?? 0;
  const pending: Visit[] = [];
  const common = new Set<string>();

  async function reach(id: string, added: number): Promise<void> {
    if ((marksOf(id) & added) === added) return;
    marks.set(id, marksOf(id) | added);
    const { commit } = await git.readCommit({ ...database, oid: id });
    const visit = { id, time: commit.committer.timestamp, parents: shallow.has(id) ? [] : commit.parent };
    pending.splice(pending.findLastIndex(({ time }) => time >= visit.time) + 1, 0, visit);
  }

  await reach(first, FIRST);
  await reach(second, SECOND);
  const isOpen = ({ id }: Visit): boolean => (marksOf(id) & BELOW_COMMON) === 0;
  for (let visit = pending[0]; visit && pending.some(isOpen); visit = pending[0]) {
    pending.shift();
    const isCommon = marksOf(visit.id) === (FIRST | SECOND);
    if (isCommon) common.add(visit.id);
    for (const parent of visit.parents) await reach(parent, marksOf(visit.id) | (isCommon ? BELOW_COMMON : 0));
  }
  return [...common];
}
