import { expect, test } from "vitest";
import { filePatches, formatPatch, hunkHeader } from "../../src/git/patch.ts";
import { change, open, raw, replace } from "../engine/files/changes.ts";

const patchesOf = (first, last) => filePatches(last.differencesFrom(first));
const numbered = (count) => Array.from({ length: count }, (_, index) => `line ${index + 1};\n`).join("");
const replaceAll = (workspace, pattern, text) => {
  const found = [...workspace.file("A.java").text.matchAll(pattern)];
  const edits = found.map(({ index, 0: old }) => ({ path: "A.java", start: index, end: index + old.length, text }));
  return workspace.apply(change({ edits }));
};

test("a patch has git's headers for each kind of difference", () => {
  const first = open({ "Cart.java": "class Cart {\n}", "old é": "x\n" });
  const last = replace(first, "Cart.java", "Cart", "Basket").apply(
    change({
      moves: [{ from: "Cart.java", to: "Basket.java" }],
      created: [{ path: "empty", text: "" }],
      deleted: ["old é"],
    }),
  );
  expect(formatPatch(patchesOf(first, last)).toString()).toBe(`diff --git a/Cart.java b/Basket.java
similarity index 62%
rename from Cart.java
rename to Basket.java
--- a/Cart.java
+++ b/Basket.java
@@ -1,2 +1,2 @@
-class Cart {
+class Basket {
 }
\\ No newline at end of file
diff --git a/empty b/empty
new file mode 100644
diff --git "a/old \\303\\251" "b/old \\303\\251"
deleted file mode 100644
--- "a/old \\303\\251"\t
+++ /dev/null
@@ -1 +0,0 @@
-x
`);
});

test("changes share a hunk while their context touches", () => {
  const first = open({ "A.java": numbered(30) });
  const [patch] = patchesOf(first, replaceAll(first, / (?:5|12|20);/g, ";"));
  expect(patch.hunks.map(hunkHeader)).toEqual(["@@ -2,14 +2,14 @@", "@@ -17,7 +17,7 @@"]);
  expect(patch).toMatchObject({ status: "modified", added: 3, removed: 3 });
});

test("an edit shows only the lines in it that differ", () => {
  const first = open({ "A.java": numbered(20) });
  const last = replace(first, "A.java", numbered(20), numbered(20).replace("line 9;\n", ""));
  expect(patchesOf(first, last)).toMatchObject([{ added: 0, removed: 1 }]);
});

test.each([
  ["row", 3000],
  ["\n", 6000],
])("thousands of neighbouring lines can change to %j", (text, added) => {
  const first = open({ "A.java": numbered(3000) });
  expect(patchesOf(first, replaceAll(first, /line/g, text))).toMatchObject([{ added, removed: 3000 }]);
});

test.each([
  ["Shift_JIS", raw("\x95\x5c\rCart\r\n")],
  ["UTF-16LE", Buffer.from("表\rCart\r\n", "utf16le")],
])("people see %s decoded, with a line for each line end", (encoding, bytes) => {
  const first = open({ "A.java": bytes }, encoding);
  expect(patchesOf(first, replace(first, "A.java", "Cart", "ソ"))[0].hunks[0].lines).toEqual([
    { kind: "context", text: "表", lineEnd: "\r" },
    { kind: "removed", text: "Cart", lineEnd: "\r\n" },
    { kind: "added", text: "ソ", lineEnd: "\r\n" },
  ]);
});

test("a binary file has no hunks for people, but has for git", () => {
  const first = open({ data: "\0a" });
  const patches = patchesOf(first, replace(first, "data", "a", "b"));
  expect(patches).toMatchObject([{ isBinary: true, hunks: [] }]);
  expect(formatPatch(patches).toString()).toContain("+\0b");
});
