import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { splice } from "../mutate.ts";

const FIXTURES = fileURLToPath(new URL("../../../fixtures", import.meta.url));

/** What stands outside the bodies, which is all that the skimmer reads. */
export const OUTLINES = [
  "@a.X(b = {1, 2}) package one.two; import static a.B.*; import module java.base;",
  "package a; public sealed interface I<T extends A & B> extends J<T>, k.L permits M {} non-sealed class M implements I {}",
  'package a.b; @X(")") final class A extends @Y(c = \'"\') B<C> implements D, E.F { class G extends H {} } ; enum Z implements Y { }',
  "record R<T>(@X({}) int a) implements A, B {} @interface N { int a() default 1; } class record_ extends R {}",
  "import a.B; class A extends B {} int a = 1; void main() { class L implements M {} }",
  "/** It extends it. */ open module a.b { requires transitive c; provides d.E with f.G; }",
];

const javaIn = (path) => {
  const text = readFileSync(join(FIXTURES, path), "utf8");
  if (path.endsWith(".java")) return [text];
  return text.split(/^(?=-- )/m).flatMap((section) => /^-- in .*\.java --\n([\s\S]*)/.exec(section)?.[1] ?? []);
};

export const SOURCES = readdirSync(FIXTURES, { recursive: true })
  .filter((path) => /\.(?:java|case)$/.test(path))
  .sort()
  .flatMap(javaIn);

export const JAVA_WORDS = [
  ...`class interface enum record @interface package import module extends implements permits sealed non-sealed static
    final default new switch case when yield var _ this super int void if else for try catch instanceof return throws
    a A a. A, a+ .f() [] @A @A( a< (A) a-> a?b: ( ) { } [ ] < > , . ; : :: -> ... = ? & @ - ! / * /* */ // /// /** " ' """
    \\ \\" \\u \\u0041 \\u000a \\\\u0041 0 0x 1_ 1e 0b1 .5 'a' "a" é 𐐀 \ud801 \u200b \x00 \x1a`.split(/[ \n]+/),
  ...[" ", "\n", "\r", "\ufeff", "\u2028"],
];

const BETWEEN_TOKENS = [
  ...["\n", "\r", "\f", "/**/", "// ;\r", "// \u2028 {\n", "/* { */", "/* ; ) */", '/* " */', "/* extends ( */"],
  ...["/* ) */", "// \\\\u000a {\n", "/* *\u200b/ { */", "/* class X {} */", "/* package a; */", "// implements /*\n"],
];
const ANNOTATIONS = ["@X(((({})))) ", "@X(')') ", "@X(a = '\"', b = {}) ", '@X("""\n");\n""") ', "@X(/* ) */ {}) "];

const escaped = (random, unit) =>
  `\\${"u".repeat(random.pick([1, 1, 3]))}${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Changes that mostly leave the code valid, and that a reader of bare text is likely to trip over. */
export function disguise(random, original) {
  let text = original;
  const placeOf = (pattern) => random.pick([...text.matchAll(pattern)])?.index ?? 0;
  for (let left = 1 + random.below(4); left > 0; left--) {
    const at = random.below(text.length);
    text = random.pick([
      () => (text === "" ? text : splice(text, at, 1, escaped(random, text[at]))),
      () => splice(text, placeOf(/(?<=\w)/g), 0, random.pick(["\u200b", "\\u200B", "\x01", "\xad", "\u{e0001}"])),
      () => splice(text, placeOf(/(?<=[A-Z]|package \w)/g), 0, random.pick(["é", "א", "𐐀", "\\ud801\\udc00", "$"])),
      () => splice(text, placeOf(/^| |(?<=[;{}])/g), 0, random.pick(BETWEEN_TOKENS)),
      () => splice(text, placeOf(/(?<=extends |implements )/g), 0, random.pick(ANNOTATIONS)),
      () => text.replace(/(extends|implements) /, "$1/**/"),
      // The package is looked for in the first 4,096 characters first.
      () => `/* package a; ${" ".repeat(4080 - random.below(40))}*/${text}`,
      () => random.pick([`\ufeff${text}`, `${text}\x1a`]),
    ])();
  }
  return text;
}
