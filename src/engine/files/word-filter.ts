import type { Splice } from "../snapshot.ts";

/**
 * The words of a Java file: one pass over the bytes answers most searches for a name. A word is a run of ASCII
 * letters, digits and underscores, so `shop.Cart$Line` has three.
 */
export interface WordFilter {
  /** A Bloom filter. */
  readonly bits: Uint8Array;
  /**
   * The letters of each run that has an unprintable byte. What such a byte means depends on the encoding, so any of
   * these letters may join, in their order, to a word. Absent where the file is plain.
   */
  readonly oddRuns: ReadonlySet<string> | undefined;
}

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

/** None where the file may be in UTF-16. */
export function wordFilterOf(bytes: Buffer): WordFilter | undefined {
  const size = 2 ** Math.ceil(Math.log2(bytes.length / BYTES_PER_FILTER_BYTE));
  return filled(new Uint8Array(Math.min(GREATEST_SIZE, Math.max(LEAST_SIZE, size))), [bytes]);
}

/** From the filter of a plain file, that of its next version. Words that went stay in it. */
export function filterAfter({ bits }: WordFilter, bytes: Buffer, splices: readonly Splice[]): WordFilter | undefined {
  const isSpace = (at: number): boolean => bytes[at] === 32 || bytes[at] === 10;
  let end = 0;
  const stretches = splices.flatMap(({ newStart, newEnd }) => {
    if (newEnd < end) return [];
    let start = newStart;
    while (start > end && !isSpace(start - 1)) start--;
    for (end = newEnd; end < bytes.length && !isSpace(end); ) end++;
    return [bytes.subarray(start, end)];
  });
  return filled(bits.slice(), stretches);
}

function filled(bits: Uint8Array, stretches: readonly Buffer[]): WordFilter | undefined {
  let oddRuns: Set<string> | undefined;
  for (const bytes of stretches) {
    let odd = addWords(bits, bytes, 0);
    if (odd < bytes.length && bytes.includes(0, odd)) return undefined;
    while (odd < bytes.length) {
      const [start, end] = oddRunAround(bytes, odd);
      oddRuns ??= new Set();
      oddRuns.add(lettersOf(bytes.toString("latin1", start, end)));
      odd = addWords(bits, bytes, end);
    }
  }
  return { bits, oddRuns };
}

/** Gives the index of the unprintable byte at which it stops, or else the end. */
function addWords(filter: Uint8Array, bytes: Buffer, from: number): number {
  let hash = 0;
  for (let at = from; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    const kind = KINDS[byte];
    if (kind === PART) hash = extended(hash, byte);
    else if (kind !== OTHER) {
      if (kind === UNPRINTABLE) return at;
      const escaped = escapeAt(bytes, at + 1);
      if (escaped === undefined) hash = add(filter, hash);
      else if (escaped.unit < 128 && KINDS[escaped.unit] === PART) hash = extended(hash, escaped.unit);
      else if (mayBeIgnorable(escaped.unit)) add(filter, hash);
      else hash = add(filter, hash);
      at = escaped?.last ?? at;
    } else if (hash !== 0) hash = add(filter, hash);
  }
  add(filter, hash);
  return bytes.length;
}

/** In Shift_JIS and GBK, the second byte of a character may look like punctuation. */
function oddRunAround(bytes: Buffer, odd: number): [start: number, end: number] {
  const kindAt = (at: number): number => KINDS[bytes[at] ?? 32] as number;
  const isSecond = (at: number): boolean => kindAt(at - 1) === UNPRINTABLE && (bytes[at] ?? 32) >= 48;
  let [start, end] = [odd, odd];
  while (kindAt(start - 1) !== OTHER) start--;
  while (kindAt(end) !== OTHER || isSecond(end)) end++;
  return [start, end];
}

/** An escape counts both as its character and as it is written, since its backslash may be a second byte too. */
function lettersOf(run: string): string {
  const both = (written: string, code: string): string => String.fromCharCode(Number.parseInt(code, 16)) + written;
  return run.replace(/\\u+([0-9a-fA-F]{4})/g, both).replace(/\W+/g, "");
}

let [lastName, lastWords]: [string, readonly { readonly text: string; readonly hash: number }[]] = ["", []];

/** False only where the name stands whole nowhere in the file, however Java lets it be spelt. */
export function mayHaveName({ bits, oddRuns }: WordFilter, name: string): boolean {
  if (name !== lastName) [lastName, lastWords] = [name, wordsOf(name)];
  for (const { text, hash } of lastWords) {
    if (isSet(bits, hash >>> 16) && isSet(bits, hash ^ (hash >>> 13))) continue;
    if (!oddRuns || !mayJoinTo(oddRuns, text)) return false;
  }
  return true;
}

function wordsOf(name: string): typeof lastWords {
  const words = /^[ -~]*$/.test(name) ? (name.match(/\w+/g) ?? []) : [];
  return words.map((text) => ({ text, hash: Buffer.from(text).reduce(extended, 0) })).filter(({ hash }) => hash !== 0);
}

function mayJoinTo(oddRuns: ReadonlySet<string>, word: string): boolean {
  for (const run of oddRuns) {
    let found = 0;
    for (let at = 0; at < run.length; at++) if (run[at] === word[found]) found++;
    if (found === word.length) return true;
  }
  return false;
}

const extended = (hash: number, byte: number): number => Math.imul(hash ^ byte, 0x9e3779b1);

/** Gives the hash of no word. */
function add(filter: Uint8Array, hash: number): number {
  set(filter, hash >>> 16);
  set(filter, hash ^ (hash >>> 13));
  return 0;
}

function set(filter: Uint8Array, bit: number): void {
  const index = (bit >>> 3) & (filter.length - 1);
  filter[index] = (filter[index] as number) | (1 << (bit & 7));
}

function isSet(filter: Uint8Array, bit: number): boolean {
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

/** JLS 3.8: such a character joins two words in a name, but ends one in a string. Surrogates count, since some pairs of them are ignorable. */
function mayBeIgnorable(unit: number): boolean {
  if (unit < 0x600) return unit < 9 || (unit > 13 && unit < 32) || (unit >= 0x7f && unit <= 0x9f) || unit === 0xad;
  return (unit >= 0xd800 && unit <= 0xdfff) || isFormat(unit);
}

const formats = new Int8Array(0x10000);

function isFormat(unit: number): boolean {
  formats[unit] ||= /\p{Cf}/u.test(String.fromCharCode(unit)) ? 1 : -1;
  return formats[unit] === 1;
}
