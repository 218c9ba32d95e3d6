import { expect, test } from "vitest";
import { parsePattern } from "../../src/engine/patterns/pattern.ts";
import { parseSelector } from "../../src/java/model/selector.ts";
import { referencesIn } from "../../src/java/syntax/doc/tags.ts";
import { descendants, parseUnit } from "../../src/java/syntax/index.ts";
import { isHang, unlessItHangs } from "./deadline.ts";
import { signature } from "./targets/binary.ts";

// Each input takes a moment where the time is linear, and minutes or the whole stack where it is not.

test("the deadline stops a regular expression", () => {
  expect(() => unlessItHangs(() => /^(a+)+$/.test(`${"a".repeat(60)}b`), 20)).toThrow(expect.toSatisfy(isHang));
});

const backticks = (count) => Array.from({ length: count }, (_, index) => "`".repeat(index + 1)).join(" ");

test.each([
  ["inline tags that are never closed", () => `/** ${"{@code ".repeat(100_000)}{@link A} */`, 1],
  ["inline tags in Markdown", () => `/// ${"{@code [B]}".repeat(100_000)} [A]`, 1],
  ["formats", () => `/** ${"{@value%".repeat(150_000)} {@link A} */`, 1],
  ["anchors", () => `/** ${"{@link##".repeat(150_000)} {@link A} */`, 1],
  ["anchors in a snippet", () => `/** {@snippet ${"@link-target=##".repeat(100_000)}} {@link A} */`, 1],
  ["type arguments", () => `/** {@link A<${"B,".repeat(150_000)}B>} */`, 150_002],
  ["a fence that is none", () => `/// ${"`".repeat(300_000)}${"a".repeat(300_000)}\`${"a".repeat(300_000)} [A]`, 1],
  ["code spans that are never closed", () => `/// a ${backticks(2000)} ${"a".repeat(10_000_000)} [A]`, 1],
  ["a link that is never closed", () => `/// [A] [${"a".repeat(10_000_000)}`, 1],
])("a doc comment with %s", (_, comment, count) => {
  expect(unlessItHangs(() => referencesIn(comment(), (index) => index).length)).toBe(count);
});

test.each([
  ["nested type arguments", () => `A${"<A".repeat(300_000)}${">".repeat(300_000)}`],
  ["millions of names", () => `${"א.".repeat(5_000_000)}A`],
])("a selector with %s is none", (_, text) => {
  expect(unlessItHangs(() => parseSelector(text()))).toBeUndefined();
});

test.each([
  ["a method", (run) => `${run} void f() {}`],
  ["a qualified type", (run) => `a.${run} B b;`],
])("a run of annotations on %s", (_, member) => {
  const text = `class C { ${member("@A".repeat(100_000))} }`;
  const nodes = unlessItHangs(() => [...descendants(parseUnit("C.java", text))]);
  expect(nodes.filter(({ kind }) => kind === "Annotation")).toHaveLength(100_000);
});

test("a pattern with much white space", () => {
  const { holes } = unlessItHangs(() => parsePattern(`{ f();${" ".repeat(500_000)}$$rest }`, "match"));
  expect(holes.map(({ name }) => name)).toEqual(["rest"]);
});

test("a class with the longest chain of bounds that a signature can hold", () => {
  const variables = Array.from({ length: 7000 }, (_, index) => `${index.toString(36)}:T${(index + 1).toString(36)};`);
  const chain = (last) => ["ofClass", `<${variables.join("")}${(7000).toString(36)}:${last}>LB;`];
  expect(unlessItHangs(() => ["LB;", "[T0;"].map((last) => signature.accepts(chain(last))))).toEqual([true, false]);
});
