/** Reports that what is being read is damaged. The reason completes a sentence: "is cut short". */
export type Fail = (reason: string) => never;

/** Reads big-endian numbers in sequence, and fails rather than pass the end. */
export class Cursor {
  readonly #bytes: Buffer;
  readonly #fail: Fail;
  position: number;

  constructor(bytes: Buffer, fail: Fail, position = 0) {
    this.#bytes = bytes;
    this.#fail = fail;
    this.position = position;
  }

  get atEnd(): boolean {
    return this.position >= this.#bytes.length;
  }

  /** Returns the position before the step. */
  skip(length: number): number {
    const start = this.position;
    if (start + length > this.#bytes.length) this.#fail("is cut short");
    this.position += length;
    return start;
  }

  u1(): number {
    return this.#bytes.readUInt8(this.skip(1));
  }

  u2(): number {
    return this.#bytes.readUInt16BE(this.skip(2));
  }

  u4(): number {
    return this.#bytes.readUInt32BE(this.skip(4));
  }

  take(length: number): Buffer {
    return this.#bytes.subarray(this.skip(length), this.position);
  }

  /** A two-byte count, and then that many items. */
  table<T>(readItem: () => T): T[] {
    const items: T[] = [];
    for (let count = this.u2(); count > 0; count--) items.push(readItem());
    return items;
  }
}
