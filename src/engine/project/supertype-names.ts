import type { TextFile } from "../files/index.ts";
import { undisguised } from "../files/word-search.ts";

const KEYWORD = /(?:extends|implements)[\s/@]/g;
/** Up to the brace that opens the class, past comments and the arguments of annotations. */
const REST_OF_HEADER = /(?:[^{;/("]+|\/\*[\s\S]*?\*\/|\/\/.*|\((?:[^()"]|"(?:[^"\\]|\\.)*"|\([^()]*\))*\)|[/("])*/y;
const SEPARATORS = /[\s.,<>?@&()[\]/*]+/;

const known = new WeakMap<TextFile, ReadonlySet<string>>();

/** The words that follow `extends` or `implements` in a file: every supertype's simple name, and some noise. */
export function supertypeNamesIn(file: TextFile): ReadonlySet<string> {
  const cached = known.get(file);
  if (cached) return cached;
  const text = file.isPlain && !file.text.includes("\\u") ? file.text : undisguised(file.text);
  const names = new Set<string>();
  let covered = 0;
  for (const { index } of text.matchAll(KEYWORD)) {
    // A keyword in prose may run into a real header and misread it, so each keyword gets a reading of its own.
    REST_OF_HEADER.lastIndex = index;
    const header = REST_OF_HEADER.exec(text)?.[0] ?? "";
    const end = index + header.length;
    if (end > covered) for (const word of header.split(SEPARATORS)) names.add(word);
    covered = Math.max(covered, end);
  }
  known.set(file, names);
  return names;
}
