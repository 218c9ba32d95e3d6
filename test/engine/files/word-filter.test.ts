import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { UTF_8 } from "../../../src/engine/files/charsets.ts";
import { TextFile } from "../../../src/engine/files/index.ts";
import { splice } from "../../../src/engine/files/splice.ts";
import { mentions } from "../../../src/java/syntax/index.ts";

const fileOf = (bytes) => new TextFile("A.java", bytes, () => UTF_8);
const PIECES = ["Ca", "rt", "C", "art", " ", "\n", ".", "\\u0061", "\\u00", "43", "\\u200b", "\\\\", "x"];
const textOf = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((parts) => parts.join(""));

test("a file with letters beyond ASCII still rules names out, with no encoding", () => {
  const bytes = Buffer.from("// © Jürgen Müller, 获取a和b\nclass Till {}");
  const file = new TextFile("A.java", bytes, () => expect.unreachable());
  expect(["Till", "Cart", "shop.Till"].map((name) => file.mayMention(name))).toEqual([true, false, false]);
  expect([file.isPlain, file.outlineToKeep()]).toEqual([false, undefined]);
});

test.each(["utf8", "latin1", "shift_jis", "gbk", "gb18030", "big5"])("no name is missed in %s", (encoding) => {
  const texts = textOf([...PIECES, "\u00ad", "\u200b", "\x01", "、", "―", "表", "「", "×"]);
  let found = 0;
  const isFound = (before, after) => {
    const bytes = iconv.encode(`${before}Ca${after}`, encoding);
    if (!mentions(iconv.decode(bytes, encoding), "Cart")) return true;
    found++;
    return fileOf(bytes).mayMention("Cart");
  };
  fc.assert(fc.property(texts, texts, isFound), { numRuns: 5000, seed: 1 });
  expect(found).toBeGreaterThan(50);
});

test("no name is missed that edits put together", () => {
  const parts = fc.array(fc.tuple(textOf(PIECES), textOf(PIECES), textOf([...PIECES, "\u00ad"])), { maxLength: 3 });
  let found = 0;
  const isFound = (triples) => {
    let text = "";
    const edits = triples.map(([kept, removed, inserted]) => {
      text += `${kept || " "}${removed}`;
      return { path: "A.java", start: text.length - removed.length, end: text.length, text: inserted };
    });
    const before = fileOf(Buffer.from(`${text}rt`));
    before.mayMention("Cart");
    const { bytes, splices } = splice(before, edits);
    const after = before.next("A.java", bytes, splices);
    expect(after.isPlain).toBe(fileOf(bytes).isPlain);
    if (!mentions(after.text, "Cart")) return true;
    found++;
    return after.mayMention("Cart");
  };
  fc.assert(fc.property(parts, isFound), { numRuns: 10_000, seed: 1 });
  expect(found).toBeGreaterThan(50);
});
