import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { DamagedLibraryError } from "../provider.ts";

/** A file that is read in pieces. */
export interface RandomAccessFile {
  readonly size: number;
  read(position: number, length: number): Buffer;
}

/** A class path may hold 500 jars, and macOS gives a process 256 descriptors. */
const MAX_OPEN_FILES = 16;

/** The open files, least recently used first. */
const descriptors = new Map<RandomAccessFile, number>();

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "does not exist",
  ENOTDIR: "does not exist",
  EACCES: "may not be read",
  EPERM: "may not be read",
};

/** Turns the failure of a disk operation on `subject`, such as "the file", into a plain reason. */
export function fromDisk<T>(location: string, subject: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (!(error instanceof Error && "code" in error && typeof error.code === "string")) throw error;
    throw new DamagedLibraryError(location, `${subject} ${REASONS[error.code] ?? `cannot be read (${error.code})`}`);
  }
}

export function openFile(path: string): RandomAccessFile {
  const stats = fromDisk(path, "the file", () => statSync(path));
  // Opening a named pipe would wait for ever.
  if (!stats.isFile()) throw new DamagedLibraryError(path, "it is not a regular file");

  function reopen(): number {
    const descriptor = openSync(path, "r");
    const { size, mtimeMs } = fstatSync(descriptor);
    if (size === stats.size && mtimeMs === stats.mtimeMs) return descriptor;
    closeSync(descriptor);
    throw new DamagedLibraryError(path, "the file changed while it was in use");
  }

  function read(position: number, length: number): Buffer {
    if (position < 0 || position + length > stats.size) throw new DamagedLibraryError(path, "the file is cut short");
    const descriptor = descriptors.get(file) ?? reopen();
    keepOpen(file, descriptor);
    const bytes = Buffer.allocUnsafe(length);
    for (let filled = 0; filled < length; ) {
      const count = readSync(descriptor, bytes, filled, length - filled, position + filled);
      if (count === 0) throw new DamagedLibraryError(path, "the file changed while it was in use");
      filled += count;
    }
    return bytes;
  }

  const file: RandomAccessFile = {
    size: stats.size,
    read: (position, length) => fromDisk(path, "the file", () => read(position, length)),
  };
  return file;
}

function keepOpen(file: RandomAccessFile, descriptor: number): void {
  descriptors.delete(file);
  descriptors.set(file, descriptor);
  for (const [oldest, itsDescriptor] of descriptors) {
    if (descriptors.size <= MAX_OPEN_FILES) break;
    descriptors.delete(oldest);
    closeSync(itsDescriptor);
  }
}
