import { mkdtemp, readdir, rm } from "node:fs/promises";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { errorCode } from "../../git/disk/access.ts";

/** Containers can share a temporary folder, and a process id means nothing in another one. */
const PREFIX = `jsnipe-clone-${crc32(hostname()).toString(16)}-`;

export async function withCloneFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), `${PREFIX}${process.pid}-`));
  try {
    return await use(folder);
  } finally {
    await remove(folder);
  }
}

/** Removes the clones of processes that were interrupted or killed. */
export async function removeAbandonedClones(): Promise<void> {
  for (const name of await readdir(tmpdir()).catch(() => [])) {
    const owner = name.startsWith(PREFIX) ? Number.parseInt(name.slice(PREFIX.length), 10) : 0;
    if (owner > 0 && hasEnded(owner)) await remove(join(tmpdir(), name));
  }
}

function hasEnded(id: number): boolean {
  try {
    process.kill(id, 0);
    return false;
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}

/** A clone that cannot go now is left for a later run, and takes nothing from a pull request that is already open. */
async function remove(folder: string): Promise<void> {
  await rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
}
