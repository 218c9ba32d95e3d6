import { oncePerKey } from "../../syntax/memoize.ts";
import { DamagedLibraryError, type ModuleDescriptor } from "../provider.ts";
import { type ClassFile, readClassFile } from "./class-file.ts";
import { Cursor, type Fail } from "./cursor.ts";
import { openFile, type RandomAccessFile } from "./disk.ts";
import { MODULE_INFO, readModuleInfo } from "./module-info.ts";
import { type ClassStore, isClassFileName, splitName } from "./store.ts";
import { inflate, MAX_ENTRY_SIZE } from "./zip.ts";

/** The `lib/modules` file of JDK 9 and later. */
export interface RuntimeImage extends ClassStore {
  moduleNames(): string[];
  /** The internal names of a package's class files. */
  classesIn(packageName: string): string[];
}

/** The image's index: a perfect hash table over resources, whose names are made of shared strings. */
interface Image {
  readonly file: RandomAccessFile;
  readonly fail: Fail;
  readonly redirects: Buffer;
  readonly offsets: Buffer;
  readonly locations: Buffer;
  readonly strings: Buffer;
  readonly contentStart: number;
}

interface Resource {
  /** `/java.base/java/util/List.class`. */
  readonly path: string;
  readonly offset: number;
  /** 0 if it is not compressed. */
  readonly compressedSize: number;
  readonly size: number;
}

const MAGIC = 0xcafedada;
const HEADER_SIZE = 28;
const COMPRESSED_MAGIC = 0xcafefafa;
const COMPRESSED_HEADER_SIZE = 29;
const ZLIB_HEADER_SIZE = 2;
const HASH_MULTIPLIER = 0x01000193;

export function openRuntimeImage(path: string): RuntimeImage {
  const image = readIndex(path);
  const read = (name: string): Buffer | undefined => {
    const resource = find(image, name);
    return resource && contentOf(image, resource);
  };
  const numbersIn = (name: string): number[] => {
    const bytes = read(name) ?? Buffer.alloc(0);
    return Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readUInt32LE(4 * index));
  };
  const baseNameAt = (location: number): string => splitName(resourceAt(image, location).path).base;

  // `/packages/java.util` pairs flags with the name of each module that has such a folder.
  const modulesWith = oncePerKey((packageName) =>
    numbersIn(`/packages/${packageName.replaceAll("/", ".")}`)
      .filter((_, index) => index % 2 === 1)
      .map((offset) => stringAt(image, offset)),
  );
  // `/modules/java.base/java/util` lists the locations of what is in that folder.
  const locationsIn = (packageName: string): number[] =>
    modulesWith(packageName).flatMap((module) => numbersIn(`/modules/${module}/${packageName}`));

  return {
    classFile(name: string): ClassFile | undefined {
      for (const module of modulesWith(splitName(name).folder)) {
        const bytes = read(`/${module}/${name}.class`);
        if (bytes) return readClassFile(bytes, name, path);
      }
      return undefined;
    },
    hasPackage: (name) => locationsIn(name).some((location) => isClassFileName(baseNameAt(location))),
    findModule(name: string): ModuleDescriptor | undefined {
      const bytes = read(`/${name}/${MODULE_INFO}.class`);
      return bytes && readModuleInfo(bytes, path);
    },
    moduleNames: () => numbersIn("/modules").map(baseNameAt),
    classesIn: (packageName) =>
      locationsIn(packageName)
        .map(baseNameAt)
        .filter(isClassFileName)
        .map((base) => `${packageName}/${base.slice(0, -".class".length)}`),
  };
}

function readIndex(path: string): Image {
  const fail: Fail = (reason) => {
    throw new DamagedLibraryError(path, `the runtime image ${reason}`);
  };
  const file = openFile(path);
  const header = file.read(0, HEADER_SIZE);
  if (header.readUInt32LE(0) !== MAGIC || header.readUInt16LE(6) !== 1) fail("is of an unknown format");
  const tableSize = 4 * header.readUInt32LE(16) || fail("is empty");
  const locationsSize = header.readUInt32LE(20);
  const stringsSize = header.readUInt32LE(24);
  const index = new Cursor(file.read(HEADER_SIZE, 2 * tableSize + locationsSize + stringsSize), fail);
  return {
    file,
    fail,
    redirects: index.take(tableSize),
    offsets: index.take(tableSize),
    locations: index.take(locationsSize),
    strings: index.take(stringsSize),
    contentStart: HEADER_SIZE + index.position,
  };
}

/** A redirect is the slot itself if negative, and else the seed of a second hash. Any path leads to some slot. */
function find(image: Image, path: string): Resource | undefined {
  const bytes = Buffer.from(path);
  const slots = image.offsets.length / 4;
  const redirect = image.redirects.readInt32LE(4 * (hash(bytes, HASH_MULTIPLIER) % slots));
  if (redirect === 0) return undefined;
  const slot = redirect < 0 ? -1 - redirect : hash(bytes, redirect) % slots;
  if (slot >= slots) image.fail("has a damaged index");
  const resource = resourceAt(image, image.offsets.readUInt32LE(4 * slot));
  return resource.path === path ? resource : undefined;
}

function hash(bytes: Buffer, seed: number): number {
  let value = seed;
  for (const byte of bytes) value = Math.imul(value, HASH_MULTIPLIER) ^ byte;
  return value & 0x7fffffff;
}

/** A location is a run of numbers, each led by a byte with its kind in five bits and its length less one in three. */
function resourceAt(image: Image, location: number): Resource {
  const cursor = new Cursor(image.locations, image.fail, location);
  const values: number[] = [];
  for (let lead = cursor.u1(); lead >> 3 !== 0; lead = cursor.u1()) {
    let value = 0;
    for (let left = lead & 7; left >= 0; left--) value = value * 256 + cursor.u1();
    values[lead >> 3] = value;
  }
  const [, module = 0, parent = 0, base = 0, extension = 0, offset = 0, compressedSize = 0, size = 0] = values;
  const part = (before: string, at: number, after: string): string => {
    const text = stringAt(image, at);
    return text && before + text + after;
  };
  const path = part("/", module, "/") + part("", parent, "/") + stringAt(image, base) + part(".", extension, "");
  return { path, offset, compressedSize, size };
}

function stringAt({ strings, fail }: Image, offset: number): string {
  const end = offset < strings.length ? strings.indexOf(0, offset) : -1;
  return end < 0 ? fail("has a damaged index") : strings.toString("utf8", offset, end);
}

function contentOf(image: Image, { offset, compressedSize, size }: Resource): Buffer {
  if (Math.max(size, compressedSize) > MAX_ENTRY_SIZE) image.fail("has a damaged index");
  const stored = image.file.read(image.contentStart + offset, compressedSize || size);
  if (compressedSize === 0) return stored;
  // The header has two sizes, then the decompressor's name; `jlink --compress=1` names another than zip.
  const isZip =
    stored.length >= COMPRESSED_HEADER_SIZE &&
    stored.readUInt32LE(0) === COMPRESSED_MAGIC &&
    stringAt(image, stored.readUInt32LE(20)) === "zip";
  if (!isZip) image.fail("is compressed in a way other than zip");
  return inflate(stored.subarray(COMPRESSED_HEADER_SIZE + ZLIB_HEADER_SIZE), size, image.fail);
}
