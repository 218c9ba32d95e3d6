/**
 * A Bloom filter of the words in a plain file: one pass over the bytes answers most searches for a name. A word is a
 * run of ASCII letters, digits and underscores, so `shop.Cart$Line` has three.
 */
export type WordFilter = Uint8Array;

const OTHER = 0;
const PART = 1;
const BACKSLASH = 2;
const UNPRINTABLE = 3;
const KINDS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (character === "\\") return BACKSLASH;
  return /\w/.test(character) ? PART : /[\t-\r -~]/.test(character) ? OTHER : UNPRINTABLE;
});

/** With a bit for every two bytes, about one search in a hundred gets a false yes. */
const BYTES_PER_FILTER_BYTE = 16;
const [LEAST_SIZE, GREATEST_SIZE] = [32, 8192];

/** None where the file is not plain, since its words then depend on its encoding. */
export function wordFilterOf(bytes: Buffer): WordFilter | undefined {
  const size = 2 ** Math.ceil(Math.log2(bytes.length / BYTES_PER_FILTER_BYTE));
  const filter = new Uint8Array(Math.min(GREATEST_SIZE, Math.max(LEAST_SIZE, size)));
  let hash = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    const kind = KINDS[byte];
    if (kind === PART) hash = extended(hash, byte);
    else if (kind !== OTHER) {
      if (kind === UNPRINTABLE) return undefined;
      const escaped = escapeAt(bytes, at + 1);
      if (escaped === undefined) hash = add(filter, hash);
      else if (escaped.unit < 128 && KINDS[escaped.unit] === PART) hash = extended(hash, escaped.unit);
      else if (!mayBeIgnorable(escaped.unit)) hash = add(filter, hash);
      at = escaped?.last ?? at;
    } else if (hash !== 0) hash = add(filter, hash);
  }
  add(filter, hash);
  return filter;
}

let [lastName, lastHashes]: [string, readonly number[]] = ["", []];

/** False only where the name stands whole nowhere in the file, however Java lets it be spelt. */
export function mayHaveName(filter: WordFilter, name: string): boolean {
  if (name !== lastName) [lastName, lastHashes] = [name, hashesOf(name)];
  for (const hash of lastHashes) if (!isSet(filter, hash >>> 16) || !isSet(filter, hash ^ (hash >>> 13))) return false;
  return true;
}

function hashesOf(name: string): number[] {
  const words = /^[ -~]*$/.test(name) ? (name.match(/\w+/g) ?? []) : [];
  return words.map((word) => Buffer.from(word).reduce(extended, 0)).filter((hash) => hash !== 0);
}

const extended = (hash: number, byte: number): number => Math.imul(hash ^ byte, 0x9e3779b1);

/** Gives the hash of no word. */
function add(filter: WordFilter, hash: number): number {
  set(filter, hash >>> 16);
  set(filter, hash ^ (hash >>> 13));
  return 0;
}

function set(filter: WordFilter, bit: number): void {
  const index = (bit >>> 3) & (filter.length - 1);
  filter[index] = (filter[index] as number) | (1 << (bit & 7));
}

function isSet(filter: WordFilter, bit: number): boolean {
  return ((filter[(bit >>> 3) & (filter.length - 1)] as number) & (1 << (bit & 7))) !== 0;
}

/** The character of a unicode escape whose `u` is at `from`, and the index of its last digit (JLS 3.3). */
function escapeAt(bytes: Buffer, from: number): { readonly unit: number; readonly last: number } | undefined {
  let at = from;
  while (bytes[at] === 117) at++;
  if (at === from) return undefined;
  let unit = 0;
  for (const end = at + 4; at < end; at++) {
    const digit = DIGITS[bytes[at] ?? 0] as number;
    if (digit < 0) return undefined;
    unit = unit * 16 + digit;
  }
  return { unit, last: at - 1 };
}

const DIGITS = Int8Array.from({ length: 256 }, (_, byte) =>
  "0123456789abcdef".indexOf(String.fromCharCode(byte).toLowerCase()),
);

/** JLS 3.8. Surrogates count, since some pairs of them are ignorable. */
function mayBeIgnorable(unit: number): boolean {
  if (unit < 0x600) return unit < 9 || (unit > 13 && unit < 32) || (unit >= 0x7f && unit <= 0x9f) || unit === 0xad;
  return (unit >= 0xd800 && unit <= 0xdfff) || isFormat(unit);
}

const formats = new Int8Array(0x10000);

function isFormat(unit: number): boolean {
  formats[unit] ||= /\p{Cf}/u.test(String.fromCharCode(unit)) ? 1 : -1;
  return formats[unit] === 1;
}
