import { crc32, inflateRawSync } from "node:zlib";
import { noteStackOverflow } from "../../syntax/index.ts";
import { oncePerKey } from "../../syntax/memoize.ts";
import { DamagedLibraryError } from "../provider.ts";
import type { Fail } from "./cursor.ts";
import { openFile, type RandomAccessFile } from "./disk.ts";
import { splitName } from "./store.ts";

/** A zip archive whose directory has been read. Section numbers are those of PKWARE's APPNOTE. */
export interface Zip {
  /** The folders that directly hold a file, without a final slash; the root is "". */
  readonly folders: readonly string[];
  namesIn(folder: string): string[];
  read(path: string): Buffer | undefined;
}

/** Far above any class file, so that a false size cannot exhaust memory. */
export const MAX_ENTRY_SIZE = 64 * 1024 * 1024;

const LOCAL = { signature: 0x04034b50, size: 30 };
const CENTRAL = { signature: 0x02014b50, size: 46 };
const END = { signature: 0x06054b50, size: 22 };
const END_64 = { signature: 0x06064b50, size: 56 };
const LOCATOR_64 = { signature: 0x07064b50, size: 20 };
const MAX_COMMENT = 0xffff;
const IN_ZIP64_FIELD = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const SLASH = 0x2f;

interface Directory {
  readonly bytes: Buffer;
  /** How much precedes the archive, such as a launch script, that its offsets do not count. */
  readonly prefix: number;
}

export function openZip(path: string): Zip {
  const fail: Fail = (reason) => {
    throw new DamagedLibraryError(path, reason);
  };
  const file = openFile(path);
  // Comments are rare, so a short tail nearly always holds the end record.
  const directory =
    findDirectory(file, 256) ??
    findDirectory(file, END.size + MAX_COMMENT) ??
    fail("the file is not a zip archive, or is cut short");
  const headers = headersByFolder(directory.bytes, fail);
  const entriesIn = oncePerKey(
    (folder) => new Map(headers.get(folder)?.map((start) => [splitName(nameAt(directory.bytes, start)).base, start])),
  );
  return {
    folders: [...headers.keys()],
    namesIn: (folder) => (headers.has(folder) ? [...entriesIn(folder).keys()] : []),
    read(name: string): Buffer | undefined {
      const { folder, base } = splitName(name);
      const start = headers.has(folder) ? entriesIn(folder).get(base) : undefined;
      if (start === undefined) return undefined;
      return readEntry(file, directory, start, (reason) => fail(`${name} ${reason}`));
    },
  };
}

/** 4.3.16. A comment may contain the signature, so a record counts only if a directory lies where it says. */
function findDirectory(file: RandomAccessFile, tailLength: number): Directory | undefined {
  const tailStart = Math.max(0, file.size - tailLength);
  const tail = file.read(tailStart, file.size - tailStart);
  for (let at = tail.length - END.size; at >= 0; at--) {
    if (tail.readUInt32LE(at) !== END.signature) continue;
    const { end, size, offset } = zip64Extent(file, tailStart + at) ?? {
      end: tailStart + at,
      size: tail.readUInt32LE(at + 12),
      offset: tail.readUInt32LE(at + 16),
    };
    const start = end - size;
    if (start < offset) continue;
    const isDirectory = size === 0 ? start === 0 : file.read(start, 4).readUInt32LE(0) === CENTRAL.signature;
    if (isDirectory) return { bytes: file.read(start, size), prefix: start - offset };
  }
  return undefined;
}

/** 4.3.14. The record is taken from just before its locator, whose own offset does not count a prefix. */
function zip64Extent(
  file: RandomAccessFile,
  endRecord: number,
): { readonly end: number; readonly size: number; readonly offset: number } | undefined {
  const end = endRecord - LOCATOR_64.size - END_64.size;
  if (end < 0) return undefined;
  const bytes = file.read(end, endRecord - end);
  if (bytes.readUInt32LE(0) !== END_64.signature) return undefined;
  if (bytes.readUInt32LE(END_64.size) !== LOCATOR_64.signature) return undefined;
  return { end, size: Number(bytes.readBigUInt64LE(40)), offset: Number(bytes.readBigUInt64LE(48)) };
}

/** 4.3.12. Entries of one folder mostly lie together, so only a change of folder decodes any text. */
function headersByFolder(bytes: Buffer, fail: Fail): Map<string, number[]> {
  const headers = new Map<string, number[]>();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let current = { nameStart: 0, folderLength: -1, starts: [0] };
  for (let start = 0, next = 0; start < bytes.length; start = next) {
    const nameStart = start + CENTRAL.size;
    if (nameStart > bytes.length || view.getUint32(start, true) !== CENTRAL.signature) {
      fail("the archive's directory is damaged");
    }
    const nameEnd = nameStart + view.getUint16(start + 28, true);
    next = nameEnd + view.getUint16(start + 30, true) + view.getUint16(start + 32, true);
    if (next > bytes.length) fail("the archive's directory is damaged");
    if (bytes[nameEnd - 1] === SLASH) continue;

    let folderLength = Math.max(0, nameEnd - nameStart - 1);
    while (folderLength > 0 && bytes[nameStart + folderLength] !== SLASH) folderLength--;
    if (folderLength !== current.folderLength || !sameBytes(bytes, current.nameStart, nameStart, folderLength)) {
      const folder = bytes.toString("utf8", nameStart, nameStart + folderLength);
      current = { nameStart, folderLength, starts: headers.get(folder) ?? [] };
      headers.set(folder, current.starts);
    }
    current.starts.push(start);
  }
  return headers;
}

function sameBytes(bytes: Buffer, first: number, second: number, length: number): boolean {
  for (let at = 0; at < length; at++) if (bytes[first + at] !== bytes[second + at]) return false;
  return true;
}

function nameAt(bytes: Buffer, start: number): string {
  return bytes.toString("utf8", start + CENTRAL.size, start + CENTRAL.size + bytes.readUInt16LE(start + 28));
}

function readEntry(file: RandomAccessFile, directory: Directory, start: number, fail: Fail): Buffer {
  const header = directory.bytes.subarray(start);
  const method = header.readUInt16LE(10);
  if (header.readUInt16LE(8) & 1) fail("is encrypted");
  if (method !== STORED && method !== DEFLATED) fail("is compressed in a way that Java does not read");
  const widen = zip64Values(header, fail);
  const size = widen(header.readUInt32LE(24));
  const storedSize = widen(header.readUInt32LE(20));
  const offset = directory.prefix + widen(header.readUInt32LE(42));
  if (Math.max(size, storedSize) > MAX_ENTRY_SIZE) fail("is larger than 64 MB");

  const local = file.read(offset, LOCAL.size);
  if (local.readUInt32LE(0) !== LOCAL.signature) fail("is not where the archive's directory says");
  const stored = file.read(offset + LOCAL.size + local.readUInt16LE(26) + local.readUInt16LE(28), storedSize);
  const bytes = method === STORED ? stored : inflate(stored, size, fail);
  return crc32(bytes) === header.readUInt32LE(16) ? bytes : fail("does not match its checksum");
}

/** 4.5.3: an extra field holds, in order, those of the size, stored size and offset that did not fit. */
function zip64Values(header: Buffer, fail: Fail): (value: number) => number {
  const start = CENTRAL.size + header.readUInt16LE(28);
  let extra = header.subarray(start, start + header.readUInt16LE(30));
  while (extra.length >= 4 && extra.readUInt16LE(0) !== 1) extra = extra.subarray(4 + extra.readUInt16LE(2));
  let position = 4;
  return (value) => {
    if (value !== IN_ZIP64_FIELD) return value;
    position += 8;
    return position > extra.length ? fail("has no valid size") : Number(extra.readBigUInt64LE(position - 8));
  };
}

/** Inflates raw deflate data to at most `size` bytes. */
export function inflate(stored: Buffer, size: number, fail: Fail): Buffer {
  try {
    // One chunk of the right size saves a copy, and the result then holds on to no larger buffer.
    return inflateRawSync(stored, { maxOutputLength: size + 1, chunkSize: size + 64 });
  } catch (error) {
    noteStackOverflow(error);
    return fail("cannot be decompressed");
  }
}
