import { randomBytes } from "node:crypto";
import { existsSync, promises } from "node:fs";
import { join } from "node:path";
import * as git from "isomorphic-git";
import { isJava, isReadByEngine } from "../../engine/file-kinds.ts";
import { Failure } from "../../engine/problem.ts";
import { diskProblem, errorCode } from "../disk/access.ts";
import { folderOf, foldersAbove } from "../paths.ts";
import type { Blobs, StoredFile } from "../store.ts";
import { hasBytes } from "../stored-snapshot.ts";
import type { Layout } from "./locate.ts";
import { damaged, unsupported } from "./unsupported.ts";

/** The arguments that every call to isomorphic-git takes. */
export interface Database {
  readonly fs: git.PromiseFsClient;
  readonly gitdir: string;
  readonly cache: object;
}

/** Enough reads at once to keep the disk busy, and few enough for the smallest limit on open files. */
export const readsAtOnce = 32;

export function databaseAt(gitdir: string): Database {
  return { fs: { promises: { ...promises, writeFile: writeWhole } }, gitdir, cache: {} };
}

/** isomorphic-git writes an object in place, and git would trust what an interruption left of it. */
export async function writeWhole(file: string, bytes: Uint8Array): Promise<void> {
  const temporary = join(file, "..", `tmp_obj_${randomBytes(6).toString("hex")}`);
  try {
    await promises.writeFile(temporary, bytes);
    await promises.rename(temporary, file);
  } finally {
    await promises.rm(temporary, { force: true });
  }
}

/** Says why isomorphic-git threw. A partial clone and alternates matter only once an object is not found. */
export function explain(error: unknown, { commonDirectory, settings }: Layout): Failure {
  if (error instanceof Failure) return error;
  if (error instanceof Error && "syscall" in error) {
    return new Failure("environment", diskProblem("write", commonDirectory, error));
  }
  if (errorCode(error) === "NotFoundError") {
    if (settings.some(({ key }) => /^(extensions\.partialclone|remote\..+\.promisor)$/.test(key))) {
      return unsupported("a partial clone", "clone without --filter");
    }
    if (process.env.GIT_ALTERNATE_OBJECT_DIRECTORIES || existsSync(join(commonDirectory, "objects/info/alternates"))) {
      return unsupported(
        "objects borrowed from another repository (alternates)",
        "clone without --shared or --reference",
      );
    }
  }
  return damaged(`an object in ${commonDirectory}`);
}

export async function readBlob(database: Database, oid: string): Promise<Buffer> {
  const { blob } = await git.readBlob({ ...database, oid });
  return Buffer.from(blob.buffer, blob.byteOffset, blob.byteLength);
}

/** A snapshot is read synchronously and isomorphic-git is not, so whatever a codemod may need is read ahead. */
export async function preloadedBlobs(database: Database, files: readonly StoredFile[]): Promise<Blobs> {
  const isInPackage = packageFileTest(files);
  const wanted = files.filter((file) => hasBytes(file) && (isReadByEngine(file.path) || isInPackage(file.path)));
  const pending = [...new Set(wanted.map((file) => file.id))];
  const loaded = new Map<string, Buffer>();
  while (pending.length > 0) {
    await Promise.all(pending.splice(-readsAtOnce).map(async (id) => loaded.set(id, await readBlob(database, id))));
  }
  return {
    fetch: () => undefined,
    read(file: StoredFile): Buffer {
      const bytes = loaded.get(file.id);
      if (bytes) return bytes;
      throw unsupported(`a change that needs ${file.path}, a kind of file that it does not read ahead`);
    },
  };
}

/** Whether a file may move with a package: it is beside or below Java files, or in their package under `resources`. */
function packageFileTest(files: readonly StoredFile[]): (path: string) => boolean {
  const javaFolders = new Set(files.filter(({ path }) => isJava(path)).map(({ path }) => folderOf(path)));
  return (path) =>
    [path, path.replace(/(^|\/)resources\//, "$1java/")]
      .flatMap(foldersAbove)
      .some((folder) => javaFolders.has(folder));
}
