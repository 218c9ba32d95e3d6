import { isJava } from "../file-kinds.ts";
import type { Snapshot, Splice } from "../snapshot.ts";
import { type Charset, charsetOfMark, isAsciiText } from "./charsets.ts";
import { filterAfter, mayHaveName, type WordFilter, wordFilterOf } from "./word-filter.ts";
import { isPlain, mayDisguise, undisguised } from "./word-search.ts";

export type LineEnd = "\n" | "\r\n" | "\r";

/** What skimming has found so far. */
export interface Skimmed {
  packageName: string | undefined;
  topLevelTypes: readonly string[] | undefined;
}

/** What a glance at a Java file tells, so that most files need no closer look. It may come from an earlier run. */
export interface Outline extends Readonly<Partial<Skimmed>> {
  readonly words: WordFilter;
}

type ByteSource = Pick<Snapshot, "read" | "glance">;

/** One version of a file. Nothing is read or decoded, and no encoding is looked up, until something needs it. */
export class TextFile {
  readonly path: string;
  readonly skimmed: Skimmed;
  readonly #findCharset: (bytes: Buffer) => Charset;
  #bytes: Buffer | ByteSource;
  /** Null where there can be none. */
  #words: WordFilter | null | undefined;
  #charset: Charset | undefined;
  #text: string | undefined;
  #isPlain: boolean | undefined;
  #hasEscapes: boolean | undefined;
  /** Entry after entry of a preset asks for the same word, such as `javax`. */
  #lastAbsent: string | undefined;

  constructor(path: string, bytes: Buffer | ByteSource, findCharset: (bytes: Buffer) => Charset, outline?: Outline) {
    this.path = path;
    this.#bytes = bytes;
    this.#findCharset = findCharset;
    this.#words = outline?.words;
    this.skimmed = { packageName: outline?.packageName, topLevelTypes: outline?.topLevelTypes };
    if (outline) this.#isPlain = !outline.words.oddRuns;
  }

  get bytes(): Buffer {
    if (!Buffer.isBuffer(this.#bytes)) this.#bytes = this.#bytes.read(this.path);
    return this.#bytes;
  }

  /** Most files are only ruled out, and need not stay in memory. `look` must neither keep the bytes nor read others. */
  glance<Result>(look: (bytes: Buffer) => Result): Result {
    return look((Buffer.isBuffer(this.#bytes) ? undefined : this.#bytes.glance?.(this.path)) ?? this.bytes);
  }

  /** The outline, if it holds in every encoding. It is made now only where that takes no reading. */
  outlineToKeep(): Outline | undefined {
    const words = Buffer.isBuffer(this.#bytes) && isJava(this.path) && this.isPlain ? this.#filter() : this.#words;
    return this.#isPlain && words ? { words, ...this.skimmed } : undefined;
  }

  /** The version that the splices have made. */
  next(path: string, bytes: Buffer, splices: readonly Splice[]): TextFile {
    const words = isJava(path) && this.#isPlain && this.#words ? filterAfter(this.#words, bytes, splices) : undefined;
    return new TextFile(path, bytes, () => this.charset, words && { words });
  }

  /** Frees the text, which is decoded again if it is needed after all. */
  dropText(): void {
    this.#text = undefined;
  }

  /** A byte-order mark stays in it, as U+FEFF. */
  get text(): string {
    this.#text ??= this.isPlain ? this.bytes.toString("latin1") : this.charset.decode(this.bytes);
    return this.#text;
  }

  get charset(): Charset {
    this.#charset ??= this.#findCharset(this.bytes);
    return this.#charset;
  }

  get encoding(): string {
    return this.charset.name;
  }

  /** Whether it holds only printable ASCII and white space, so that its encoding does not matter for reading. */
  get isPlain(): boolean {
    this.#isPlain ??= isPlain(this.bytes);
    return this.#isPlain;
  }

  get isBinary(): boolean {
    return looksBinary(this.bytes) && !this.charset.isUtf16;
  }

  /** The line end for new text at the offset: that of its line, or else of the line before. */
  lineEndAt(offset: number): LineEnd {
    const { text } = this;
    const next = /[\r\n]/g;
    next.lastIndex = offset;
    const at = next.exec(text)?.index ?? Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r"));
    if (text[at] === "\r") return text[at + 1] === "\n" ? "\r\n" : "\r";
    return text[at - 1] === "\r" ? "\r\n" : "\n";
  }

  /** False only where the outline shows that the name stands whole nowhere. This takes next to no time. */
  mayMention(name: string): boolean {
    const words = this.#filter();
    return words === null || mayHaveName(words, name);
  }

  #filter(): WordFilter | null {
    if (this.#words === undefined) {
      // Only a Java file has a filter, and not in UTF-16.
      this.#words = (isJava(this.path) ? this.glance(wordFilterOf) : undefined) ?? null;
      if (this.#words) this.#isPlain = !this.#words.oddRuns;
    }
    return this.#words;
  }

  /** False only where the word is surely absent, in every spelling that Java allows if this is a Java file. */
  mayContain(word: string): boolean {
    if (word === this.#lastAbsent) return false;
    const isFound = this.#search(word);
    if (!isFound) this.#lastAbsent = word;
    return isFound;
  }

  #search(word: string): boolean {
    const isAscii = isAsciiText(word);
    if (isAscii && this.bytes.includes(word, 0, "latin1")) return true;
    if (this.isPlain) {
      if (!isJava(this.path)) return false;
      this.#hasEscapes ??= this.bytes.includes("\\u", 0, "latin1");
      if (!this.#hasEscapes) return false;
    }
    if (isAscii && !this.#isUtf16()) return isJava(this.path) && mayDisguise(this.bytes, word);
    return this.text.includes(word) || (isJava(this.path) && undisguised(this.text).includes(undisguised(word)));
  }

  #isUtf16(): boolean {
    return charsetOfMark(this.bytes)?.isUtf16 ?? (this.bytes.includes(0) && this.charset.isUtf16);
  }
}

/** Git's own test: a zero among the first 8,000 bytes. */
export function looksBinary(bytes: Buffer): boolean {
  return bytes.subarray(0, 8000).includes(0);
}
