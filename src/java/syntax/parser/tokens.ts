import type { TokenType } from "chevrotain";
import { JavaSyntaxError, LIMITS, TOO_DEEP } from "../errors.ts";
import { skipBrackets, startsNumber, tokenEnd, tokenStart, UNCLOSED } from "../text/scan.ts";
import { offsetOf, type Source } from "../text/source.ts";
import { isAsciiPart, isDigit, withoutIgnorables, wordEnd } from "../text/words.ts";
import { type Cst, type Fragment, NONE } from "./cst.ts";
import type { Spelling, Vocabulary } from "./vocabulary.ts";

/** The last three properties have the names under which the grammar's gates read them. */
export interface Token extends Cst {
  readonly kind: Spelling["kind"];
  readonly tokenType: TokenType;
  readonly tokenTypeIdx: number;
  /** Its index in the translated code. */
  readonly startOffset: number;
}

const HYPHEN = 45;

/** Scans a fragment as the parser asks for tokens, so that what the parser skips is never tokenized. */
export class TokenStream {
  readonly source: Source;
  readonly #vocabulary: Vocabulary;
  readonly #tokens: Token[] = [];
  readonly #limit: number;
  readonly #lastBlock: number | undefined;
  #at: number;

  constructor(fragment: Fragment, vocabulary: Vocabulary) {
    this.source = fragment.source;
    this.#vocabulary = vocabulary;
    this.#at = fragment.from;
    this.#limit = fragment.to;
    this.#lastBlock = fragment.lastBlock;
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
    if (from === this.#lastBlock) return this.#limit;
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
    let unit = code.charCodeAt(from);
    if (isAsciiPart(unit) && !isDigit(unit)) {
      let to = from;
      let hash = 0;
      for (; isAsciiPart(unit); unit = ++to < code.length ? code.charCodeAt(to) : 32)
        hash = (Math.imul(hash, 33) + unit) | 0;
      // Anything else may continue the word, as `-` does in `non-sealed`.
      if (unit !== HYPHEN && unit < 127 && (unit >= 32 || unit === 10 || unit === 13 || unit === 9))
        return this.#take(vocabulary.wordAt(code, from, to, hash), from, to);
    }
    const to = tokenEnd(code, from);
    if (to === UNCLOSED) throw this.#unclosed(from);
    const sign = vocabulary.sign(code, from, to);
    if (sign) return this.#take(sign, from, to);
    const image = code.slice(from, to);
    if (wordEnd(code, from) > from) return this.#take(vocabulary.word(withoutIgnorables(image)), from, to);
    this.#at = to;
    if (image[0] === '"' || image[0] === "'" || startsNumber(code, from)) {
      return this.#token(vocabulary.literal, image, from, to);
    }
    const point = (code.codePointAt(from) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    const message = `The character U+${point} cannot stand outside a comment or a literal.`;
    throw new JavaSyntaxError(this.source, offsetOf(this.source, from), message);
  }

  #take(spelling: Spelling, from: number, to: number): Token {
    this.#at = to;
    return this.#token(spelling, spelling.image, from, to);
  }

  #token({ kind, type, typeNumber }: Spelling, image: string, from: number, to: number): Token {
    return {
      name: "",
      start: offsetOf(this.source, from),
      end: offsetOf(this.source, to),
      image,
      children: NONE,
      deferred: undefined,
      kind,
      tokenType: type,
      tokenTypeIdx: typeNumber,
      startOffset: from,
    };
  }

  #unclosed(at: number): JavaSyntaxError {
    const char = this.source.code.charAt(at);
    const what = { "/": "comment", '"': "string", "'": "character literal" }[char] ?? `\`${char}\``;
    return new JavaSyntaxError(this.source, offsetOf(this.source, at), `This ${what} is never closed.`);
  }
}
