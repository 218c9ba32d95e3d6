import { expect, test } from "vitest";
import { parsePattern } from "../../src/engine/patterns/pattern.ts";
import { skimPackage } from "../../src/java/syntax/index.ts";

// Corners that the quick run of mutants is too short to be sure of meeting.

test.each(["package g\\ud801\\udc00olf;", "packag\\u0065 g𐐀olf;"])("%s is read wherever the head ends", (text) => {
  for (let length = 4060; length < 4100; length++) {
    expect(skimPackage(`/*${" ".repeat(length)}*/${text}`)).toBe("g𐐀olf");
  }
});

test.each([
  ["{ $$first; f(); $$rest }", ["first", "rest"]],
  ["{ $$größe f(); $last }", ["größe", "last"]],
  ['{ f("; $$a b"); int[] a = { $$items }; $$rest }', ["items", "rest"]],
])("no semicolon lands inside a variable of %s", (text, names) => {
  expect(parsePattern(text, "match").holes.map(({ name }) => name)).toEqual(names);
});
