import { closeSync, openSync, readFileSync, readSync } from "node:fs";

const blockSize = 4 * 1024 * 1024;

/**
 * Reads files into shared blocks, which spares each an allocation and a call to learn its size. Bytes that are not
 * kept are overwritten by the next file's.
 */
export function fileReader(): (file: string | Buffer, isKept?: boolean) => Buffer {
  let free = Buffer.allocUnsafeSlow(blockSize);

  function readAll(descriptor: number, isKept: boolean): Buffer {
    let size = 0;
    while (size < free.length) {
      const count = readSync(descriptor, free, size, free.length - size, null);
      if (count === 0) {
        const bytes = free.subarray(0, size);
        if (isKept) free = free.subarray(size);
        return bytes;
      }
      size += count;
    }
    const bytes = Buffer.concat([free, readFileSync(descriptor)]);
    free = Buffer.allocUnsafeSlow(blockSize);
    return bytes;
  }

  return (file, isKept = true) => {
    const descriptor = openSync(file, "r");
    try {
      return readAll(descriptor, isKept);
    } finally {
      closeSync(descriptor);
    }
  };
}
