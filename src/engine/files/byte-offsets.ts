import type { TextFile } from "./text-file.ts";

const LONGEST_CHARACTER = 4;

/** Turns offsets in a file's text, asked for in rising order, into offsets in its bytes: none inside a character. */
export function byteOffsets(file: TextFile): (offset: number) => number | undefined {
  if (file.isPlain) return (offset) => offset;
  const { bytes, text, charset } = file;
  let character = 0;
  let byte = 0;
  return (offset) => {
    if ((text.codePointAt(offset - 1) ?? 0) > 0xffff) return undefined;
    if (charset.isUtf16) return offset * 2;
    const encoded = charset.encode(text.slice(character, offset));
    if (encoded.equals(bytes.subarray(byte, byte + encoded.length))) {
      character = offset;
      byte += encoded.length;
    }
    // Invalid bytes, and characters with two spellings, do not encode back to what was read.
    while (character < offset) {
      const step = stepAt(file, byte, character);
      if (step === undefined) return undefined;
      byte += step.bytes;
      character += step.characters;
    }
    return character === offset ? byte : undefined;
  };
}

/** The most bytes that decode to the least text here: in UTF-8, both `E2` and `E2 82` give one U+FFFD. */
function stepAt(file: TextFile, byte: number, character: number): { bytes: number; characters: number } | undefined {
  if ((file.bytes[byte] ?? 0x80) < 0x80) return { bytes: 1, characters: 1 };
  let step: { bytes: number; characters: number } | undefined;
  for (let length = 1; length <= LONGEST_CHARACTER && byte + length <= file.bytes.length; length++) {
    const decoded = file.charset.decode(file.bytes.subarray(byte, byte + length));
    if (decoded === "" || !file.text.startsWith(decoded, character)) continue;
    if (step === undefined || decoded.length <= step.characters) step = { bytes: length, characters: decoded.length };
  }
  return step;
}
