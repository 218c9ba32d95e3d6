import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";
import { Failure, type Place } from "../problem.ts";

/** An encoding. All but UTF-16 spell ASCII as ASCII. A byte-order mark is a character like any other. */
export interface Charset {
  readonly name: string;
  readonly isUtf16: boolean;
  /** Never fails: bytes that are no character become U+FFFD. */
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
  canEncode(text: string): boolean;
}

export const MARK = "\ufeff";

export const UTF_8: Charset = {
  name: "UTF-8",
  isUtf16: false,
  decode: (bytes) => bytes.toString("utf8"),
  encode: (text) => Buffer.from(text, "utf8"),
  canEncode: (text) => !/\p{Surrogate}/u.test(text),
};

export const LATIN_1: Charset = {
  name: "ISO-8859-1",
  isUtf16: false,
  decode: (bytes) => bytes.toString("latin1"),
  encode: (text) => Buffer.from(text, "latin1"),
  canEncode: (text) => !/[\u0100-\uffff]/.test(text),
};

export const US_ASCII: Charset = { ...LATIN_1, name: "US-ASCII", canEncode: isAsciiText };

export const UTF_16LE: Charset = {
  name: "UTF-16LE",
  isUtf16: true,
  decode: (bytes) => bytes.toString("utf16le"),
  encode: (text) => Buffer.from(text, "utf16le"),
  canEncode: () => true,
};

export const UTF_16BE: Charset = {
  name: "UTF-16BE",
  isUtf16: true,
  decode: (bytes) => UTF_16LE.decode(Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2))).swap16()),
  encode: (text) => UTF_16LE.encode(text).swap16(),
  canEncode: () => true,
};

const BUILT_IN: readonly (readonly [RegExp, Charset])[] = [
  [/^utf8(?:bom)?$/, UTF_8],
  [/^(?:(?:iso)?88591|latin1|l1)$/, LATIN_1],
  [/^(?:us)?ascii$/, US_ASCII],
  [/^(?:utf16le(?:bom)?|unicodelittle(?:unmarked)?)$/, UTF_16LE],
  [/^(?:utf16(?:be)?|unicode(?:big(?:unmarked)?)?)$/, UTF_16BE],
];

const JAVA_ALIASES: ReadonlyMap<string, string> = new Map([
  ["pck", "shiftjis"],
  ["mswin936", "gbk"],
  ["eucjplinux", "eucjp"],
  ["eucjpopen", "eucjp"],
  ["ms950hkscs", "big5hkscs"],
  ["maccentraleurope", "maccenteuro"],
]);

const PRINTABLE_ASCII = String.fromCharCode(9, 10, 13, ...Array.from({ length: 95 }, (_, index) => 32 + index));

const loaded = new Map<string, Charset | undefined>();

export function isAsciiText(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

export function charsetOfMark(bytes: Buffer): Charset | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return UTF_8;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return UTF_16LE;
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return UTF_16BE;
  return undefined;
}

/** For bytes whose encoding nothing declares. Latin-1 gives every byte a character, so all pass through. */
export function undeclaredCharset(bytes: Buffer): Charset {
  return isUtf8(bytes) ? UTF_8 : LATIN_1;
}

/** Takes the names of IANA and of Java. `source` says, for the message, who asked for it. */
export function charsetNamed(name: string, source: string, place?: Place): Charset {
  if (!loaded.has(name)) loaded.set(name, load(name));
  const charset = loaded.get(name);
  if (charset !== undefined) return charset;
  throw new Failure("usage", {
    code: "unknown-encoding",
    message: `${source} names the encoding "${name}", which jsnipe cannot read.`,
    place,
    remedy: "Check the spelling, or convert the files. UTF-8, ISO-8859-1, windows-1252, Shift_JIS and GBK all work.",
  });
}

function load(name: string): Charset | undefined {
  const key = name.toLowerCase().replace(/^x-|[^a-z0-9]/g, "");
  const builtIn = BUILT_IN.find(([names]) => names.test(key));
  if (builtIn !== undefined) return builtIn[1];

  const iconv: typeof Iconv = createRequire(import.meta.url)("iconv-lite");
  const alias = JAVA_ALIASES.get(key) ?? key.replace(/^(?:ms|windows|ibm)(?=\d+$)/, "cp").replace(/^8859/, "iso8859");
  const known = [key, alias].find((candidate) => iconv.encodingExists(candidate));
  if (known === undefined) return undefined;
  const decode = (bytes: Buffer): string => iconv.decode(bytes, known, { stripBOM: false });
  const encode = (text: string): Buffer => iconv.encode(text, known, { addBOM: false });
  // Searching bytes relies on this, and it rules out UTF-7, UTF-32 and Base64.
  if (decode(Buffer.from(PRINTABLE_ASCII)) !== PRINTABLE_ASCII) return undefined;
  // A look-alike is no spelling: Shift_JIS would write the yen sign as the byte of a backslash.
  const canEncode = (text: string): boolean => !text.includes("\ufffd") && decode(encode(text)) === text;
  return { name, isUtf16: false, decode, encode, canEncode };
}
