import type { TokenType } from "chevrotain";
import { JavaSyntaxError, LIMITS, TOO_DEEP } from "../errors.ts";
import { skipBrackets, startsNumber, tokenEnd, tokenStart, UNCLOSED } from "../text/scan.ts";
import { offsetOf, type Source } from "../text/source.ts";
import { RESERVED_WORDS, withoutIgnorables, wordEnd } from "../text/words.ts";
import type { Cst, Fragment } from "./cst.ts";
import type { Library } from "./library.ts";

export interface Token extends Cst {
  /** "identifier" (contextual keywords too), "literal", "end", or the keyword or operator itself. */
  readonly kind: string;
  readonly tokenType: TokenType;
  readonly tokenTypeIdx: number | undefined;
  /** Its index in the translated code, under the name that the grammar reads. */
  readonly startOffset: number;
}

interface TokenClass {
  readonly kind: string;
  readonly type: TokenType;
}

export interface Vocabulary {
  readonly spelt: ReadonlyMap<string, TokenClass>;
  readonly identifier: TokenClass;
  /** The grammar treats all literals alike, and lowering tells them apart by their text. */
  readonly literal: TokenClass;
  readonly end: TokenClass;
}

export function vocabularyOf({ tokens, EOF }: Library): Vocabulary {
  const spelt = new Map<string, TokenClass>();
  for (const type of Object.values(tokens)) {
    const image = type.PATTERN;
    if (typeof image !== "string") continue;
    const isContextual = /^[a-z]+$/.test(image) && !RESERVED_WORDS.has(image);
    spelt.set(image, { kind: isContextual ? "identifier" : image, type });
  }
  return {
    spelt,
    identifier: { kind: "identifier", type: tokens.Identifier as TokenType },
    literal: { kind: "literal", type: tokens.CharLiteral as TokenType },
    end: { kind: "end", type: EOF },
  };
}

const NO_CHILDREN: Cst[] = [];

/** Scans a fragment as the parser asks for tokens, so that what the parser skips is never tokenized. */
export class TokenStream {
  readonly source: Source;
  readonly #vocabulary: Vocabulary;
  readonly #tokens: Token[] = [];
  readonly #limit: number;
  #at: number;

  constructor(fragment: Fragment, vocabulary: Vocabulary) {
    this.source = fragment.source;
    this.#vocabulary = vocabulary;
    this.#at = fragment.from;
    this.#limit = fragment.to;
  }

  at(position: number): Token {
    const tokens = this.#tokens;
    while (tokens.length <= position) tokens.push(this.#scan());
    return tokens[position] as Token;
  }

  /** Makes one token of all from the token at `position` up to the index `to`. */
  merge(position: number, to: number): void {
    const from = this.at(position).startOffset;
    this.#tokens.length = position;
    this.#tokens.push(this.#token(this.#vocabulary.literal, "", from, to));
    this.#at = to;
  }

  /** The index past the bracket that closes the one at the index `from`. */
  bracketEnd(from: number): number {
    const skipped = skipBrackets(this.source.code, from, LIMITS.nesting);
    if (skipped.outcome === "found") return skipped.end;
    if (skipped.outcome === "unclosed") throw this.#unclosed(skipped.at);
    throw new JavaSyntaxError(this.source, offsetOf(this.source, skipped.at), TOO_DEEP, "limit");
  }

  /** Where the initializer at the index `from` ends, unless that takes a parser: `a < b, c = d` or `new M<K, V>()`. */
  initializerEnd(from: number): number | undefined {
    const { code } = this.source;
    let end: number | undefined;
    let mayBeGeneric = false;
    for (let at = from; at < this.#limit; at = tokenStart(code, end)) {
      const char = code[at];
      if (char === ";" || (char === "," && !mayBeGeneric)) return end;
      if (char === "," || char === "}" || char === ")" || (char === "=" && code[at + 1] !== "=")) break;
      mayBeGeneric ||= char === "<";
      end = char === "(" || char === "{" ? this.bracketEnd(at) : tokenEnd(code, at);
      if (end === UNCLOSED) break;
    }
    return undefined;
  }

  #scan(): Token {
    const { code } = this.source;
    const vocabulary = this.#vocabulary;
    const from = tokenStart(code, this.#at);
    if (from >= this.#limit) return this.#token(vocabulary.end, "", this.#limit, this.#limit);
    const word = wordEnd(code, from);
    const to = word > from && code.charCodeAt(word) !== 45 ? word : tokenEnd(code, from);
    if (to === UNCLOSED) throw this.#unclosed(from);
    this.#at = to;
    const image = word > from ? withoutIgnorables(code.slice(from, to)) : code.slice(from, to);
    const spelt = vocabulary.spelt.get(image);
    if (spelt || word > from) return this.#token(spelt ?? vocabulary.identifier, image, from, to);
    if (image[0] === '"' || image[0] === "'" || startsNumber(code, from)) {
      return this.#token(vocabulary.literal, image, from, to);
    }
    const point = (code.codePointAt(from) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    const message = `The character U+${point} cannot stand outside a comment or a literal.`;
    throw new JavaSyntaxError(this.source, offsetOf(this.source, from), message);
  }

  #token({ kind, type }: TokenClass, image: string, from: number, to: number): Token {
    return {
      name: "",
      start: offsetOf(this.source, from),
      end: offsetOf(this.source, to),
      image,
      children: NO_CHILDREN,
      deferred: undefined,
      kind,
      tokenType: type,
      tokenTypeIdx: type.tokenTypeIdx,
      startOffset: from,
    };
  }

  #unclosed(at: number): JavaSyntaxError {
    const char = this.source.code.charAt(at);
    const what = { "/": "comment", '"': "string", "'": "character literal" }[char] ?? `\`${char}\``;
    return new JavaSyntaxError(this.source, offsetOf(this.source, at), `This ${what} is never closed.`);
  }
}
