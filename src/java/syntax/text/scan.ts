/** Finds the ends of comments, literals and brackets, in code whose unicode escapes are translated. */

import { isDigit, wordEnd } from "./words.ts";

const LINE_FEED = 10;
const RETURN = 13;
const QUOTE = 34;
const APOSTROPHE = 39;
const STAR = 42;
const COMMA = 44;
const DOT = 46;
const SLASH = 47;
const SEMICOLON = 59;
const BACKSLASH = 92;
const BYTE_ORDER_MARK = 0xfeff;

export const UNCLOSED = -1;

const LINE_REST = /[^\n\r]*/y;
const DIGITS = String.raw`\d(?:[\d_]*\d)?`;
const HEX_DIGITS = String.raw`[\da-f](?:[\da-f_]*[\da-f])?`;
const NUMBER = new RegExp(
  [
    String.raw`0x(?:${HEX_DIGITS})?(?:\.(?:${HEX_DIGITS})?)?p[+-]?${DIGITS}[fd]?`,
    `0x${HEX_DIGITS}l?|0b[01](?:[01_]*[01])?l?|${DIGITS}l`,
    String.raw`(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[+-]?${DIGITS})?[fd]?`,
  ].join("|"),
  "iy",
);
// `<<`, `>>` and `>>>` stay single characters: only the grammar can tell a shift from nested type arguments.
const OPERATOR = /\.\.\.|::|->|\+\+|--|&&|\|\||(?:<<|>>>?|[-+*/%&|^!=<>])=/y;

/** The end of the comment that starts at `from`; `from` itself if none does. */
function commentEnd(code: string, from: number): number {
  const second = code.charCodeAt(from + 1);
  if (second === STAR) {
    // Stars start every line of Javadoc, so the slash is the quicker to find.
    let slash = code.indexOf("/", from + 3);
    while (slash >= 0 && code.charCodeAt(slash - 1) !== STAR) slash = code.indexOf("/", slash + 1);
    return slash < 0 ? UNCLOSED : slash + 1;
  }
  return second === SLASH ? lineEnd(code, from) : from;
}

function lineEnd(code: string, from: number): number {
  LINE_REST.lastIndex = from;
  LINE_REST.test(code);
  return LINE_REST.lastIndex;
}

function quotedEnd(code: string, from: number): number {
  const quote = code.charCodeAt(from);
  const isBlock = quote === QUOTE && code.startsWith('""', from + 1);
  for (let at = from + (isBlock ? 3 : 1); at < code.length; at++) {
    const unit = code.charCodeAt(at);
    if (unit === BACKSLASH) at++;
    else if (isBlock) {
      if (unit === QUOTE && code.startsWith('""', at + 1)) return at + 3;
    } else if (unit === quote) return at + 1;
    else if (unit === LINE_FEED || unit === RETURN) break;
  }
  return UNCLOSED;
}

/** Past white space and comments. Stops at a comment that is never closed. */
export function tokenStart(code: string, from: number): number {
  let at = from === 0 && code.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : from;
  while (at < code.length) {
    const unit = code.charCodeAt(at);
    if (unit === 32 || unit === LINE_FEED || unit === RETURN || unit === 9 || unit === 12) at++;
    else {
      const end = unit === SLASH ? commentEnd(code, at) : at;
      if (end <= at) break;
      at = end;
    }
  }
  return at;
}

export function startsNumber(code: string, at: number): boolean {
  const unit = code.charCodeAt(at);
  return isDigit(unit) || (unit === DOT && isDigit(code.charCodeAt(at + 1)));
}

/** The end of the token that starts at `from`. A character that starts none counts as a token. */
export function tokenEnd(code: string, from: number): number {
  const unit = code.charCodeAt(from);
  if (unit === SEMICOLON || unit === COMMA || nestingStep(unit) !== 0) return from + 1;
  const word = wordEnd(code, from);
  if (word > from) return word === from + 3 && isNonSealed(code, from) ? from + "non-sealed".length : word;
  if (unit === QUOTE || unit === APOSTROPHE) return quotedEnd(code, from);
  if (unit === SLASH && code.charCodeAt(from + 1) === STAR) return UNCLOSED;
  const pattern = startsNumber(code, from) ? NUMBER : OPERATOR;
  pattern.lastIndex = from;
  return pattern.test(code) ? pattern.lastIndex : from + 1;
}

/** `non-sealed` is a subtraction unless more of a declaration follows (JLS 3.9). */
function isNonSealed(code: string, from: number): boolean {
  const end = from + "non-sealed".length;
  if (!code.startsWith("non-sealed", from) || wordEnd(code, from + "non-".length) !== end) return false;
  const next = tokenStart(code, end);
  return code[next] === "@" || wordEnd(code, next) > next;
}

function nestingStep(unit: number): number {
  if (unit === 40 || unit === 91 || unit === 123) return 1;
  return unit === 41 || unit === 93 || unit === 125 ? -1 : 0;
}

const MATTERS_IN_BRACKETS = Uint8Array.from({ length: 128 }, (_, unit) =>
  Number(`()[]{}/"'`.includes(String.fromCharCode(unit))),
);

export type Skipped =
  | { readonly outcome: "found"; readonly end: number }
  | { readonly outcome: "unclosed" | "too-deep"; readonly at: number };

/** Past the bracket that closes the one at `from`. */
export function skipBrackets(code: string, from: number, maxDepth: number): Skipped {
  const opening = code.charCodeAt(from);
  const closing = opening === 40 ? 41 : opening + 2;
  let open = 0;
  let depth = 0;
  for (let at = from; at < code.length; at++) {
    const unit = code.charCodeAt(at);
    if (unit > 127 || MATTERS_IN_BRACKETS[unit] === 0) continue;
    if (unit === SLASH || unit === QUOTE || unit === APOSTROPHE) {
      const end = unit === SLASH ? commentEnd(code, at) : quotedEnd(code, at);
      if (end === UNCLOSED) return { outcome: "unclosed", at };
      if (end > at) at = end - 1;
      continue;
    }
    depth += nestingStep(unit);
    if (depth > maxDepth) return { outcome: "too-deep", at };
    if (unit === opening) open++;
    else if (unit === closing && --open === 0) return { outcome: "found", end: at + 1 };
  }
  return { outcome: "unclosed", at: from };
}

/** Visits each comment and each quoted literal in order, passing over what is never closed. */
export function forEachCommentAndLiteral(code: string, visit: (from: number, to: number) => void): void {
  const opener = /["'/]/g;
  /** By kind of quote: where one is never closed, neither is another before this index. */
  const hopeless = new Map<string, number>();
  while (opener.test(code)) {
    const from = opener.lastIndex - 1;
    const isComment = code.charCodeAt(from) === SLASH;
    const quote = isComment ? "" : code.startsWith('"""', from) ? '"""' : code.charAt(from);
    if (hopeless.size > 0 && from < (hopeless.get(quote) ?? 0)) continue;
    const to = isComment ? commentEnd(code, from) : quotedEnd(code, from);
    if (to === UNCLOSED && isComment) return;
    if (to === UNCLOSED) hopeless.set(quote, quote.length > 1 ? code.length : lineEnd(code, from));
    if (to === UNCLOSED || to === from) continue;
    visit(from, to);
    opener.lastIndex = to;
  }
}
