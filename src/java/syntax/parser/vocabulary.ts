import type { TokenType } from "chevrotain";
import { RESERVED_WORDS } from "../text/words.ts";
import type { Library } from "./library.ts";

/** What all tokens of one spelling share. */
export interface Spelling {
  readonly image: string;
  /** "identifier" (contextual keywords too), "literal", "end", or the keyword or operator itself. */
  readonly kind: string;
  readonly type: TokenType;
  readonly typeNumber: number;
}

const SLOTS = 1 << 14;
/** V8 makes a slice of this length a view, which is slow to read and keeps the whole file's text alive. */
const SHORTEST_VIEW = 13;

const copyOf = (ascii: string): string => Buffer.from(ascii, "latin1").toString("latin1");

/** Finds the grammar's token for a spelling. A word that it met lately is found with no string being made. */
export class Vocabulary {
  /** The grammar treats all literals alike, and lowering tells them apart by their text. */
  readonly literal: Spelling;
  readonly end: Spelling;
  /** One more than the greatest number of a token's type. */
  readonly typeCount: number;
  readonly #identifier: TokenType;
  readonly #spelt = new Map<string, Spelling>();
  readonly #recent: Spelling[];
  readonly #signs: (Spelling | undefined)[];

  constructor({ tokens, EOF }: Library) {
    // As keys, the strings become V8's own copies, which it compares by address.
    const types = Object.values(tokens).filter(({ PATTERN }) => typeof PATTERN === "string");
    for (const [image, type] of Object.entries(Object.fromEntries(types.map((type) => [type.PATTERN, type])))) {
      const isContextual = /^[a-z]+$/.test(image) && !RESERVED_WORDS.has(image);
      this.#spelt.set(image, spelling(image, isContextual ? "identifier" : image, type as TokenType));
    }
    this.#identifier = tokens.Identifier as TokenType;
    this.literal = spelling("", "literal", tokens.CharLiteral as TokenType);
    this.end = spelling("", "end", EOF);
    this.typeCount = 1 + Math.max(...[EOF, ...Object.values(tokens)].map(({ tokenTypeIdx = 0 }) => tokenTypeIdx));
    this.#recent = new Array(SLOTS).fill(this.end);
    this.#signs = Array.from({ length: 128 }, (_, unit) => this.#spelt.get(String.fromCharCode(unit)));
  }

  /** The operator or separator from `from` up to `to`, if that is one. */
  sign(code: string, from: number, to: number): Spelling | undefined {
    const unit = code.charCodeAt(from);
    return to === from + 1 && unit < 128 ? this.#signs[unit] : this.#spelt.get(code.slice(from, to));
  }

  word(image: string): Spelling {
    return this.#spelt.get(image) ?? spelling(image, "identifier", this.#identifier);
  }

  /** `hash` may be any function of the word's characters. */
  wordAt(code: string, from: number, to: number, hash: number): Spelling {
    const slot = (hash ^ (hash >>> 14)) & (SLOTS - 1);
    const known = this.#recent[slot] as Spelling;
    const { image } = known;
    let at = image.length === to - from ? from : -1;
    while (at >= 0 && at < to) at = image.charCodeAt(at - from) === code.charCodeAt(at) ? at + 1 : -1;
    if (at === to) return known;
    const word = this.word(to - from < SHORTEST_VIEW ? code.slice(from, to) : copyOf(code.slice(from, to)));
    this.#recent[slot] = word;
    return word;
  }
}

function spelling(image: string, kind: string, type: TokenType): Spelling {
  return { image, kind, type, typeNumber: type.tokenTypeIdx ?? 0 };
}
