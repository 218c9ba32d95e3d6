import { isJava, isProperties, isXml } from "../file-kinds.ts";
import { Failure, type Place } from "../problem.ts";
import { type Charset, isAsciiText } from "./charsets.ts";

/** The text with an escape for each character that the file's encoding lacks. ASCII needs no encoding looked up. */
export function encodable(path: string, text: string, findCharset: () => Charset, place?: () => Place): string {
  if (isAsciiText(text)) return text;
  const charset = findCharset();
  return text.replace(/\P{ASCII}/gu, (character) => {
    if (charset.canEncode(character)) return character;
    if (isJava(path) || isProperties(path)) return character.split("").map(unicodeEscape).join("");
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    if (isXml(path)) return `&#x${code};`;
    throw new Failure("refused", {
      code: "unencodable-character",
      message: `${path} is in ${charset.name}, which has no "${character}" (U+${code.padStart(4, "0")}).`,
      place: place?.(),
      remedy: "Use only characters that the encoding has, or convert the file to UTF-8.",
    });
  });
}

function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
