import { isAscii } from "node:buffer";
import type { Cursor, Fail } from "./cursor.ts";

/** JVMS 4.4. */
export const Tag = {
  utf8: 1,
  integer: 3,
  float: 4,
  long: 5,
  double: 6,
  class: 7,
  string: 8,
  module: 19,
  package: 20,
} as const;

/** The size of each kind of constant after its tag, by tag. Text has its own length, and 0 is no kind. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

/** Knows where each constant lies, and decodes only those that are asked for. */
export class ConstantPool {
  readonly #bytes: Buffer;
  readonly #fail: Fail;
  /** Where each constant's tag is. Unusable slots hold 0, where the magic number matches no tag. */
  readonly #starts: Uint32Array;

  constructor(bytes: Buffer, cursor: Cursor, fail: Fail) {
    this.#bytes = bytes;
    this.#fail = fail;
    this.#starts = new Uint32Array(cursor.u2());
    for (let index = 1; index < this.#starts.length; index++) {
      this.#starts[index] = cursor.position;
      const tag = cursor.u1();
      cursor.skip(tag === Tag.utf8 ? cursor.u2() : SIZES[tag] || fail("has a constant of an unknown kind"));
      if (tag === Tag.long || tag === Tag.double) index++;
    }
  }

  text(index: number): string {
    const start = this.#contentOf(index, Tag.utf8) + 2;
    const bytes = this.#bytes.subarray(start, start + this.#bytes.readUInt16BE(start - 2));
    return isAscii(bytes) ? bytes.toString("latin1") : decodeModifiedUtf8(bytes, this.#fail);
  }

  /** The name that a class, module or package constant points to. */
  name(index: number, tag: number = Tag.class): string {
    return this.text(this.#bytes.readUInt16BE(this.#contentOf(index, tag)));
  }

  tagAt(index: number): number | undefined {
    return this.#bytes[this.#starts[index] ?? 0];
  }

  value(index: number): string | number | bigint {
    const start = (this.#starts[index] ?? 0) + 1;
    switch (this.tagAt(index)) {
      case Tag.integer:
        return this.#bytes.readInt32BE(start);
      case Tag.float:
        return this.#bytes.readFloatBE(start);
      case Tag.long:
        return this.#bytes.readBigInt64BE(start);
      case Tag.double:
        return this.#bytes.readDoubleBE(start);
      default:
        return this.name(index, Tag.string);
    }
  }

  #contentOf(index: number, tag: number): number {
    if (this.tagAt(index) !== tag) this.#fail("refers to a constant that it does not have");
    return (this.#starts[index] ?? 0) + 1;
  }
}

/** JVMS 4.4.7: each UTF-16 unit is encoded alone, and NUL takes two bytes. */
function decodeModifiedUtf8(bytes: Buffer, fail: Fail): string {
  let text = "";
  let position = 0;
  const continuation = (): number => {
    const byte = bytes[position++] ?? 0;
    return byte >> 6 === 0b10 ? byte & 0x3f : fail("has malformed text");
  };
  while (position < bytes.length) {
    const byte = bytes.readUInt8(position++);
    if (byte < 0x80) text += String.fromCharCode(byte);
    else if (byte >> 5 === 0b110) text += String.fromCharCode(((byte & 0x1f) << 6) | continuation());
    else if (byte >> 4 !== 0b1110) fail("has malformed text");
    else text += String.fromCharCode(((byte & 0xf) << 12) | (continuation() << 6) | continuation());
  }
  return text;
}
