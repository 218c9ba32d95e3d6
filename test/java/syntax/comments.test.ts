import { expect, test } from "vitest";
import { commentsOf, docCommentOf, docCommentsOf, parseUnit } from "../../../src/java/syntax/index.ts";
import { shape, textOf } from "./trees.ts";

const referencesOf = (comment) => docCommentsOf(parseUnit("A.java", `${comment}\nclass A {}`))[0].references;
const listed = (comment) => referencesOf(comment).map((it) => `${it.tag ?? "param"} ${textOf(it)}`);

test.each([
  [
    "/** {@link a.B#c label} {@linkplain #d()} {@inheritDoc E} {@inheritDoc} */",
    ["link a.B#c", "linkplain #d()", "inheritDoc E"],
  ],
  ["/** {@value} {@value %04x A#B} */", ["value A#B"]],
  [
    "/**@throws A if\n * @exception B\n ** @uses C\n @provides D*/",
    ["throws A", "exception B", "uses C", "provides D"],
  ],
  ['/** @see "A"\n@see <a href="b">B</a>\n@see https://c.org\n@see m.n/o.P##q\n@see m.n/ */', ["see m.n/o.P##q"]],
  ["/** @param a one\n@param <T> two\n@serialField b C[] three */", ["param @param a", "param @param <T>", "see C[]"]],
  ["/** not @see A, {@code {@link B}\n@see C} {@literal {@link D}} [E] */", []],
  ['/** {@snippet :\n a(); // @link substring="a" target="B#a"\n @see C\n} */', ["link B#a"]],
  ["/** {@link List<Cart>#add} */", ["link List<Cart>#add", "link Cart"]],
  ["/** {@link} {@link #} {@link A#b(} {@link int} @param {@code {@link C */", ["link A#b", "link C"]],
  [
    "/// [A], [text][B#c(int\\[\\])], [D][] and {@link E}\n/// @see F",
    ["link A", "linkplain B#c(int\\[\\])", "link D", "link E", "see F"],
  ],
  ["/// [A](url) \\[B] [two words] [C] `[D] {@link E}` {@code [F]}\n///\n/// [C]: https://c.org", []],
  ["/// ```\n/// [A]\n/// @see B\n/// ```\n///\n///     [C]\n///\n/// - item\n///\n///     [D]", ["link D"]],
])("%j", (comment, expected) => {
  expect(listed(comment)).toEqual(expected);
});

test.each([
  "/** {@link\r\n * A#b(int[] c,\r\n * d.E<? extends F>...)} */",
  "/// {@link\n/// A#b(int[] c,\n/// d.E<? extends F>...)}",
])("a reference may span lines: %j", (comment) => {
  expect(referencesOf(comment).map(shape)).toEqual([
    "DocReference(QualifiedName(A) b ArrayType(int []) ArrayType(NamedType('d E WildcardType('F)) ...))",
  ]);
});

test("comments have forms, and a run of /// lines is one", () => {
  const text = '/**/ /* a */ /** b */ // c\n/// d\r\n  /// e\n\n/// f\nclass A { String s = "// g"; }';
  expect(
    commentsOf(parseUnit("A.java", text)).map(({ form, start, end }) => `${form} ${text.slice(start, end)}`),
  ).toEqual(["block /**/", "block /* a */", "doc /** b */", "line // c", "doc /// d\r\n  /// e", "doc /// f"]);
});

test("a doc comment documents the declaration that it is the last one before", () => {
  const unit = parseUnit(
    "A.java",
    "/** 1 */ /** 2 */ // c\n @X class A { /** 3 */ int a; int b; void f() { /** 4 */ int c; } }",
  );
  const comments = docCommentsOf(unit);
  expect(comments.map(({ documents, parent }) => [documents, parent.kind])).toEqual([
    [false, "CompilationUnit"],
    [true, "TypeDeclaration"],
    [true, "FieldDeclaration"],
    [false, "Block"],
  ]);
  expect(docCommentOf(unit.types[0])).toBe(comments[1]);
  expect(docCommentOf(unit.types[0].body.members[1])).toBeUndefined();
});
