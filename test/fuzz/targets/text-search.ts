import assert from "node:assert/strict";
import {
  charsetOfMark,
  LATIN_1,
  UTF_8,
  UTF_16BE,
  UTF_16LE,
  undeclaredCharset,
} from "../../../src/engine/files/charsets.ts";
import { TextFile } from "../../../src/engine/files/index.ts";
import { packageOfFile, supertypeNamesIn } from "../../../src/engine/project/parsed-files.ts";
import { nameText } from "../../../src/java/syntax/index.ts";
import { java, parsedInFull, supertypeNames } from "./java.ts";

export function javaFile(text, charset = UTF_8) {
  const bytes = charset.encode(charset.isUtf16 ? `\ufeff${text}` : text);
  return new TextFile("A.java", bytes, () => charsetOfMark(bytes) ?? undeclaredCharset(bytes));
}

/** A shortcut that decides whether a file is parsed at all, and so must find all that the parser does. */
const shortcut = (name, read, compare) => ({
  ...java,
  name,
  quick: 400,
  read: (text) => read(javaFile(text)),
  accepts(text, random) {
    const file = javaFile(text, random.pick([UTF_8, UTF_8, UTF_8, UTF_8, LATIN_1, UTF_16LE, UTF_16BE]));
    read(file);
    const parsed = parsedInFull(file.text);
    if (parsed) compare(file, parsed);
    return parsed !== undefined;
  },
});

export const words = shortcut(
  "the search for a word",
  (file) => file.mayContain("Absent"),
  (file, { nodes }) => {
    const names = new Set(nodes.filter(({ kind }) => kind === "Identifier").map(({ text }) => text));
    for (const name of names) assert(file.mayContain(name) && file.mayMention(name), `${name} is missed`);
  },
);

export const packages = shortcut("the package from a file's head", packageOfFile, (file, { unit }) => {
  assert.equal(packageOfFile(file), unit.package ? nameText(unit.package.name) : "");
});

export const supertypes = shortcut("the names of supertypes", supertypeNamesIn, (file, { nodes }) => {
  for (const name of supertypeNames(nodes)) assert(supertypeNamesIn(file).has(name), `${name} is missed`);
});
