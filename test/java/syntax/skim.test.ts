import { expect, test } from "vitest";
import {
  isIdentifier,
  isIdentifierPart,
  isTypeIdentifier,
  mentions,
  skimLiterals,
  skimPackage,
  skimTopLevelTypes,
} from "../../../src/java/syntax/index.ts";

test.each([
  ["\ufeff/* package x; */ package a . /**/ b;", "a.b"],
  ['@a.X(b = ")") @Y package \\u0061;', "a"],
  ["import a.B; class C {}", ""],
  ["", ""],
])("the package of %j", (text, name) => {
  expect(skimPackage(text)).toBe(name);
});

test("the package is found wherever a long header ends", () => {
  for (let length = 4040; length < 4100; length++) {
    expect(skimPackage(`/*${"x".repeat(length)}*/ @X(1) package one./* c */t\\u0077o; class A {}`)).toBe("one.two");
  }
});

test.each([
  ["import a.B; @X({B.class}) public class A<T> { class In {} char c = '}'; }; enum E {}", ["A", "E"]],
  ["@interface N {} non-sealed interface I {} record R(@X({}) int a) {}", ["N", "I", "R"]],
  ["class A {} void main() {}", []],
  ["module m {}", []],
  ["class A { void f() {", ["A"]],
  ["class A { } void f() {} }", ["A"]],
])("the types of %j", (text, names) => {
  expect(skimTopLevelTypes(text)).toEqual(names);
});

test("literals", () => {
  const text = `'"' /* "a" */ "b\\"" \\u0022c" """\n"d"\n""" "open\n"e"`;
  expect(skimLiterals(text).map(({ start, end }) => text.slice(start, end))).toEqual([
    '"b\\""',
    '\\u0022c"',
    '"""\n"d"\n"""',
    '"e"',
  ]);
});

test("mentions are whole words, however spelt", () => {
  const yes = ["Cart", "// a.Cart!", "Carts Cart", "C\\u0061rt", "\\u0020Cart", "Ca\u200brt", "\ufeffCart\x1a"];
  const no = ["Carts", "$Cart", "éCart", "𐐀Cart", "Cart𐐀", "Cart\\u0073", "Cart\u200bs", "C\\\\u0061rt"];
  expect([...yes, ...no].filter((text) => mentions(text, "Cart"))).toEqual(yes);
});

test("what may be a name", () => {
  const words = ["Cart", "é$1", "var", "record", "when", "", "_", "int", "null", "1a", "a.b", "a\u200b"];
  expect(words.filter(isIdentifier)).toEqual(["Cart", "é$1", "var", "record", "when"]);
  expect(words.filter(isTypeIdentifier)).toEqual(["Cart", "é$1", "when"]);
  expect(["a", "1", "$", "é", "𐐀", ".", " ", ""].filter(isIdentifierPart)).toEqual(["a", "1", "$", "é", "𐐀"]);
});
