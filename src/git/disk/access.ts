import { lstatSync, readdirSync, readFileSync, type Stats } from "node:fs";
import { join } from "node:path";
import { Failure, type Problem } from "../../engine/problem.ts";
import { isLossy, lossyName } from "../paths.ts";

const noPermission = ["permission is denied", "Check the owner and permissions of the file and its folder."] as const;
const noSpace = ["the disk is full", "Free some space and run the command again."] as const;
const causes: Readonly<Record<string, readonly [cause: string, remedy: string]>> = {
  EACCES: noPermission,
  EPERM: noPermission,
  ENOSPC: noSpace,
  EDQUOT: noSpace,
  EROFS: ["the file system is read-only", "Work on a copy in a writable place."],
  ENOENT: ["it does not exist", "Check the path, and that nothing else is changing the files."],
  EBUSY: ["another program is using it", "Close that program and run the command again."],
  EEXIST: ["something else has that name", "Move it away, or choose another name."],
  ENAMETOOLONG: ["the name is too long for the file system", "Choose a shorter name."],
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

export function diskProblem(action: "read" | "write", path: string, error: unknown): Problem {
  const code = errorCode(error) ?? "an unknown error";
  const [cause, remedy] = causes[code] ?? [
    `the system reports ${code}`,
    "Check the path and the disk, then try again.",
  ];
  return { code: `${action}-failed`, message: `Cannot ${action} ${path}: ${cause}.`, remedy };
}

/** Runs file operations, and turns the system's errors into a `Failure` about the path. */
export function onDisk<T>(action: "read" | "write", path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new Failure("environment", diskProblem(action, path, error));
  }
}

export function textIfPresent(file: string): string | undefined {
  return ifPresent(file, () => readFileSync(file, "utf8"));
}

/** Of the path itself, where that is a link. */
export function statsIfPresent(root: string, path: string): Stats | undefined {
  return ifPresent(path, () => lstatSync(diskPath(root, path), { throwIfNoEntry: false }));
}

export function ifPresent<T>(path: string, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EISDIR"].includes(errorCode(error) ?? "")) return undefined;
    throw error instanceof Failure ? error : new Failure("environment", diskProblem("read", path, error));
  }
}

/** Whether two spellings lead to one file, as `Cart.java` and `CART.java` do where letter case is ignored. */
export function isSameFile(root: string, one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => ifPresent(path, () => lstatSync(join(root, path), { bigint: true })));
  return a !== undefined && a.ino === b?.ino && a.dev === b.dev;
}

/** The path for the system. A name that is not UTF-8 gets its bytes back from the folder that holds it. */
export function diskPath(root: string, path: string): string | Buffer {
  if (!isLossy(path)) return `${root}/${path}`;
  let bytes = Buffer.from(root);
  for (const name of path.split("/")) {
    const matches = readdirSync(bytes, "buffer").filter((entry) => entry.toString() === name);
    if (matches.length > 1) throw lossyName(path);
    bytes = Buffer.concat([bytes, Buffer.from("/"), matches[0] ?? Buffer.from(name)]);
  }
  return bytes;
}

export function succeeds(operation: () => void): boolean {
  try {
    operation();
    return true;
  } catch {
    return false;
  }
}
