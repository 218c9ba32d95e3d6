import fc from "fast-check";
import { expect, test } from "vitest";
import {
  checkSyntax,
  descendants,
  docCommentsOf,
  identifiersNamed,
  JavaSyntaxError,
  LIMITS,
  parseUnit,
} from "../../../src/java/syntax/index.ts";
import { errorOf } from "./trees.ts";

const lower = (text) => [...descendants(parseUnit("A.java", text))];
const inMethod = (code) => `class A { void f() { ${code} } }`;

test.each([
  ["class A { int a ‸}", "Expected `;`, but found `}`."],
  ["class ‸{}", "Expected a name, but found `{`."],
  ["class ‸non-sealed extends B {}", "Expected a name, but found `non-sealed`."],
  ["class A {‸", "Expected `}`, but found the end of the file."],
  ["class A {} ‸}", "Did not expect `}` here."],
  ["class A { void f() ‸{ ", "This `{` is never closed."],
  ["class A { int a = 1 +‸; }", "Did not expect `;` here."],
  ["class A {} ‸/* ", "This comment is never closed."],
  ["class \\u0041 { ‸# }", "The character U+0023 cannot stand outside a comment or a literal."],
  ["package a; ‸int b;", "In a file with a package, a field or method must be in a class."],
  [inMethod('f(‸"a);\n'), "This string is never closed."],
  [inMethod("f(‸'ab');"), "A character literal must hold exactly one character."],
  [inMethod("f(‸int);"), "Expected an expression, but found a type."],
  [inMethod("f()‸();"), "This is not valid Java here."],
  [inMethod("switch (a) { case 1 -> {} ‸case 2: }"), "A switch cannot mix `->` cases with `:` cases."],
])("%s", (marked, message) => {
  const text = marked.replace("‸", "");
  for (const read of [() => lower(text), () => checkSyntax("A.java", text)]) {
    const { path, offset, reason, message: actual } = errorOf(read);
    expect([path, offset, reason, actual]).toEqual(["A.java", marked.indexOf("‸"), "syntax", message]);
  }
});

const nestings = {
  parentheses: (n) => inMethod(`a = ${"(".repeat(n)}1${")".repeat(n)};`),
  calls: (n) => `class A { int a = ${"f(".repeat(n)}${")".repeat(n)}; }`,
  indexes: (n) => inMethod(`a = ${"a[".repeat(n)}1${"]".repeat(n)};`),
  blocks: (n) => inMethod("{".repeat(n) + "}".repeat(n)),
  classes: (n) => "class A {".repeat(n) + "}".repeat(n),
  "type arguments": (n) => `class A { ${"L<".repeat(n)}A${">".repeat(n)} a; }`,
  annotations: (n) => `${"@A(".repeat(n)}1${")".repeat(n)} class A {}`,
  casts: (n) => inMethod(`a = ${"(A)".repeat(n)}b;`),
  negations: (n) => inMethod(`a = ${"!".repeat(n)}b;`),
  lambdas: (n) => inMethod(`a = ${"a -> ".repeat(n)}b;`),
  conditionals: (n) => inMethod(`a = ${"a ? b : ".repeat(n)}c;`),
  loops: (n) => inMethod(`${"while (a) ".repeat(n)};`),
};

test.each(Object.entries(nestings))("nested %s work up to the limit and are refused far past it", (_, nest) => {
  expect(lower(nest(LIMITS.nesting - 2)).length).toBeGreaterThan(LIMITS.nesting - 2);
  expect(errorOf(() => lower(nest(20_000))).reason).toBe("limit");
});

test("a file past the size limit is refused", () => {
  expect(errorOf(() => parseUnit("A.java", " ".repeat(LIMITS.fileSize + 1))).reason).toBe("limit");
});

test.each([
  ["a concatenation", `s = ""${" + x".repeat(10_000)};`],
  ["calls", `s${".x()".repeat(10_000)};`],
  ["else if", `${"if (x) {} else ".repeat(10_000)};`],
])("a long chain of %s", (_, code) => {
  expect(identifiersNamed(parseUnit("A.java", inMethod(code)), "x")).toHaveLength(10_000);
});

test("damaged code gives a tree or a JavaSyntaxError, and nothing else", () => {
  const tokens = `package a ; import b . * ; /** {@link A#f( int [] , L < ? > )} */ @ X ( a = 1 ) enum A { B ( 1 ) { } ;
    int c = 1 , d ; < T > A ( T ... e ) { super . f ( ( int ) - 1 , A . class , g -> new int [ 1 ] , L < T > :: new ) ;
    for ( var h : i ) switch ( h ) { case R ( J j ) when j instanceof K -> this . l ++ ; } } }`.split(/\s+/);
  const damage = fc.array(fc.tuple(fc.nat(tokens.length - 1), fc.constantFrom("", ...tokens)), {
    minLength: 1,
    maxLength: 3,
  });
  expect(lower(tokens.join(" ")).length).toBeGreaterThan(50);
  fc.assert(
    fc.property(damage, (replacements) => {
      const text = Object.assign([...tokens], Object.fromEntries(replacements)).join(" ");
      try {
        const unit = parseUnit("A.java", text);
        docCommentsOf(unit);
        return [...descendants(unit)].every(({ parent, start, end }) => parent.start <= start && end <= parent.end);
      } catch (error) {
        return error instanceof JavaSyntaxError && error.offset <= text.length;
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
