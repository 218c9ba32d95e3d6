import { isAscii } from "node:buffer";

const UNICODE_ESCAPE = /\\u+([0-9a-fA-F]{4})/g;
/** What `Character.isIdentifierIgnorable` accepts (JLS 3.8), and the few other control characters. */
const IGNORABLE = /(?![\t-\r])[\p{Cc}\p{Cf}]/gu;
/** Anything that could be an ignorable character: an unprintable byte, maybe with a second byte, or such an escape. */
const GAP = String.raw`(?:[^\t-\r -~][0-~]?|\\u+(?!00[2-6]|007[0-9a-eA-E]|000[9a-dA-D])[0-9a-fA-F]{4})`;
/** A longer run of them is taken for a disguise unseen, which keeps the search linear. */
const LONGEST_GAP = 256;
/** Those that are not white space. */
const CONTROLS = [...Array(32).keys(), 127].filter((byte) => byte < 9 || byte > 13);

const patterns = new Map<string, RegExp>();

/** Whether all bytes are printable ASCII or white space, which mean the same in every encoding. */
export function isPlain(bytes: Buffer): boolean {
  // The system finds one byte so quickly that 28 searches beat any loop of ours.
  return isAscii(bytes) && !CONTROLS.some((byte) => bytes.includes(byte));
}

/** Whether Java source, in an encoding that extends ASCII, may spell an ASCII word with escapes or ignorables. */
export function mayDisguise(bytes: Buffer, word: string): boolean {
  let pattern = patterns.get(word);
  if (pattern === undefined) {
    const joined = (rest: string, letter: string): string =>
      `${letter}(?:${GAP}{${LONGEST_GAP}}|${GAP}{0,${LONGEST_GAP}}${rest})`;
    pattern = new RegExp(word === "" ? "" : [...word].map(spellings).reduceRight(joined));
    patterns.set(word, pattern);
  }
  return pattern.test(bytes.toString("latin1"));
}

function spellings(character: string): string {
  const hex = character.charCodeAt(0).toString(16).padStart(2, "0");
  const eitherCase = hex.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);
  return String.raw`(?:\x${hex}|\\u+00${eitherCase})`;
}

/** Java source as the compiler compares its identifiers (JLS 3.3, 3.8). */
export function undisguised(text: string): string {
  return text
    .replace(UNICODE_ESCAPE, (_escape: string, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(IGNORABLE, "");
}
