import { closeSync, openSync, readFileSync, readSync } from "node:fs";

const blockSize = 4 * 1024 * 1024;

/** Reads files into shared blocks, which spares each an allocation and a call to learn its size. */
export function fileReader(): (file: string | Buffer) => Buffer {
  let free = Buffer.allocUnsafeSlow(blockSize);

  function readAll(descriptor: number): Buffer {
    let size = 0;
    while (size < free.length) {
      const count = readSync(descriptor, free, size, free.length - size, null);
      if (count === 0) {
        const bytes = free.subarray(0, size);
        free = free.subarray(size);
        return bytes;
      }
      size += count;
    }
    const bytes = Buffer.concat([free, readFileSync(descriptor)]);
    free = Buffer.allocUnsafeSlow(blockSize);
    return bytes;
  }

  return (file) => {
    const descriptor = openSync(file, "r");
    try {
      return readAll(descriptor);
    } finally {
      closeSync(descriptor);
    }
  };
}
