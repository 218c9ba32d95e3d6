import { once } from "../memoize.ts";
import { offsetOf, type Source, translate } from "./source.ts";

// JLS 3.8, by way of Character.isJavaIdentifierStart, isJavaIdentifierPart and isIdentifierIgnorable.
const START = String.raw`\p{L}\p{Nl}\p{Sc}\p{Pc}`;
const IGNORABLE = String.raw`\x00-\x08\x0e-\x1b\x7f-\x9f\p{Cf}`;
const PART = String.raw`${START}\p{Nd}\p{Mn}\p{Mc}${IGNORABLE}`;
// Made on first use, since each Unicode property takes a good part of a millisecond to look up.
const wordStart = once(() => new RegExp(`[${START}]`, "uy"));
/** Bounded, since a regular expression runs out of stack on a word of millions. */
const someParts = once(() => new RegExp(`[${PART}]{1,4096}`, "uy"));
const onePart = once(() => new RegExp(`^[${PART}]$`, "u"));
const endsInPart = once(() => new RegExp(`[${PART}]$`, "u"));
const anyIgnorables = once(() => new RegExp(`[${IGNORABLE}]`, "gu"));
const UNUSUAL = /[^\t-\r -~]/;

export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends final
  finally float for goto if implements import instanceof int interface long native new package private protected public
  return short static strictfp super switch synchronized this throw throws transient try void volatile while _
  true false null`.split(/\s+/),
);

export const PRIMITIVES: ReadonlySet<string> = new Set("boolean byte short char int long float double".split(" "));

export const MODIFIERS: ReadonlySet<string> = new Set(
  `public protected private abstract static final sealed non-sealed strictfp transient volatile synchronized native
  default`.split(/\s+/),
);

const NOT_FOR_TYPES: ReadonlySet<string> = new Set(["var", "yield", "record", "sealed", "permits"]);

export function isIdentifier(text: string): boolean {
  return (
    text !== "" && wordEnd(text, 0) === text.length && withoutIgnorables(text) === text && !RESERVED_WORDS.has(text)
  );
}

export function isTypeIdentifier(text: string): boolean {
  return isIdentifier(text) && !NOT_FOR_TYPES.has(text);
}

export function isIdentifierPart(char: string): boolean {
  const unit = char.charCodeAt(0);
  return char.length === 1 && unit >= 32 && unit < 127 ? isAsciiPart(unit) : onePart().test(char);
}

export function isDigit(unit: number): boolean {
  return unit >= 48 && unit <= 57;
}

export function isAsciiPart(unit: number): boolean {
  return (unit >= 97 && unit <= 122) || (unit >= 65 && unit <= 90) || isDigit(unit) || unit === 95 || unit === 36;
}

/** The end of the identifier or keyword that starts at `from`; `from` itself if none does. */
export function wordEnd(code: string, from: number): number {
  if (from >= code.length || isDigit(code.charCodeAt(from))) return from;
  for (let at = from; at < code.length; at++) {
    const unit = code.charCodeAt(at);
    if (isAsciiPart(unit)) continue;
    if ((unit >= 32 && unit < 127) || (unit >= 9 && unit <= 13)) return at;
    return unusualWordEnd(code, from);
  }
  return code.length;
}

function unusualWordEnd(code: string, from: number): number {
  const [start, parts] = [wordStart(), someParts()];
  start.lastIndex = from;
  if (!start.test(code)) return from;
  let end = start.lastIndex;
  for (parts.lastIndex = end; parts.test(code); ) end = parts.lastIndex;
  return end;
}

export function withoutIgnorables(text: string): string {
  return UNUSUAL.test(text) ? text.replace(anyIgnorables(), "") : text;
}

/** Whether the name stands as a whole word anywhere, in comments and literals too, however it is spelt. */
export function mentions(text: string, name: string, isPlain = false): boolean {
  const written = nextMention(text, name, 0);
  if (written >= 0 && text[written + name.length] !== "\\") return true;
  const { code, isPlain: staysPlain } = translate(text, "", isPlain);
  if (staysPlain) return written >= 0;
  if (nextMention(code, name, 0) >= 0) return true;
  const plain = withoutIgnorables(code);
  return plain.length < code.length && nextMention(plain, name, 0) >= 0;
}

const plainCodes = new WeakMap<Source, string>();

/** The offset of each place that `mentions` would find. */
export function mentionOffsets(source: Source, name: string): number[] {
  const { code } = source;
  const plain = source.isPlain ? code : (plainCodes.get(source) ?? withoutIgnorables(code));
  if (!source.isPlain) plainCodes.set(source, plain);
  const offsets: number[] = [];
  const ignorables = plain.length === code.length ? [] : [...code.matchAll(anyIgnorables())].reverse();
  let dropped = 0;
  for (let at = nextMention(plain, name, 0); at >= 0; at = nextMention(plain, name, at + 1)) {
    for (let next = ignorables.at(-1); next && next.index <= at + dropped; next = ignorables.at(-1)) {
      dropped += next[0].length;
      ignorables.pop();
    }
    offsets.push(offsetOf(source, at + dropped));
  }
  return offsets;
}

function nextMention(code: string, name: string, from: number): number {
  if (name === "") return -1;
  for (let at = code.indexOf(name, from); at >= 0; at = code.indexOf(name, at + 1)) {
    if (!continuesWord(code, at + name.length) && !endsInWord(code, at)) return at;
  }
  return -1;
}

function continuesWord(code: string, at: number): boolean {
  const point = code.codePointAt(at);
  return point !== undefined && isIdentifierPart(String.fromCodePoint(point));
}

function endsInWord(code: string, end: number): boolean {
  const unit = code.charCodeAt(end - 1);
  return unit >= 32 && unit < 127 ? isAsciiPart(unit) : endsInPart().test(code.slice(Math.max(0, end - 2), end));
}
