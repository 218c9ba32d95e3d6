import { expect, test } from "vitest";
import { packageOfFile, supertypeNamesIn } from "../../src/engine/project/parsed-files.ts";
import { parseExpression, skimLiterals, skimPackage } from "../../src/java/syntax/index.ts";
import { unlessItHangs } from "./deadline.ts";
import { javaFile } from "./targets/text-search.ts";

test.each([
  "class A extends @X(/* ) */ {}) B {}",
  "class A extends @X(a = '\"', b = {}) B {}",
  'class A extends @X("""\n");\n""") B {}',
  "/* extends ( */ class A extends B{ /* ) */ }",
  "class A extends // \u2028 {\n B {}",
  "class A extends // \\\\u000a {\n B {}",
])("the supertype of %j is among the names", (text) => {
  expect(supertypeNamesIn(javaFile(text))).toContain("B");
});

test.each([
  ["/* package a; */ package aא;", "aא"],
  [`/* package a; ${" ".repeat(4071)}*/package a.b;`, "a.b"],
])("a package in a comment does not vouch for a part of the real one (%#)", (text, name) => {
  expect(packageOfFile(javaFile(text))).toBe(name);
});

// Each takes a moment where the time is linear, and minutes or the whole stack where it is not.
test.each([
  ["keywords in a comment", () => supertypeNamesIn(javaFile(`/* ${"extends ".repeat(500_000)}*/`))],
  ["first letters among ignorables", () => javaFile("C\x01".repeat(300_000)).mayContain("Cart")],
  ["letters beyond ASCII, to a search", () => javaFile(`C${"é".repeat(10_000_000)}`).mayContain("Cart")],
  ["letters beyond ASCII, to the skimmer", () => skimPackage("א".repeat(10_000_000))],
  ["quotes that are never closed", () => skimLiterals('\\"'.repeat(300_000))],
  ["text blocks that are never closed", () => skimLiterals('\\"""a\n'.repeat(200_000))],
  ["comparisons", () => parseExpression(`f(${"a < b, ".repeat(40_000)}c)`)],
])("a long run of %s is read to its end", (_, read) => {
  expect(() => unlessItHangs(read)).not.toThrow();
});
