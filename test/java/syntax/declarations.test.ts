import { expect, test } from "vitest";
import { descendants, nameText, parseUnit } from "../../../src/java/syntax/index.ts";
import { membersOf, shape, textOf } from "./trees.ts";

test.each([
  ["public @X static int a;", "FieldDeclaration(public Annotation('X) static int VariableDeclarator(a))"],
  [
    "A a = new B<C, D>(), e = f < g, h;",
    "FieldDeclaration('A VariableDeclarator(a NewObject(NamedType(B 'C 'D))) VariableDeclarator(e Binary(f g)) VariableDeclarator(h))",
  ],
  [
    "int a = b = 1, c[] = {2};",
    "FieldDeclaration(int VariableDeclarator(a Assignment(b 1)) VariableDeclarator(c [] ArrayInitializer(2)))",
  ],
  [
    "a.@X B<@Y ? super C>.D e;",
    "FieldDeclaration(NamedType(NamedType('a Annotation('X) B WildcardType(Annotation('Y) 'C)) D) VariableDeclarator(e))",
  ],
  [
    "<@X T extends B & C> @Y int f()[] throws @Z E;",
    "MethodDeclaration(TypeParameter(Annotation('X) T 'B 'C) PrimitiveType(Annotation('Y)) f [] NamedType(Annotation('Z) E))",
  ],
  [
    "void f(@X A this, B @Y ... c) {}",
    "MethodDeclaration(void f ReceiverParameter(NamedType(Annotation('X) A)) Parameter('B Dimension(Annotation('Y)) c) {})",
  ],
  ["<T> A(O O.this) {}", "MethodDeclaration(TypeParameter(T) A ReceiverParameter('O 'O) {})"],
  ["A record() {}", "MethodDeclaration('A record {})"],
  ["static {}", "InitializerBlock({})"],
  ["sealed interface I extends J permits a.B {}", "TypeDeclaration(sealed I 'J NamedType('a B) {})"],
  [
    "non-sealed class B extends @X C implements D {}",
    "TypeDeclaration(non-sealed B NamedType(Annotation('X) C) 'D {})",
  ],
  ["record R(int... a) { R {} }", "TypeDeclaration(R Parameter(int ... a) ClassBody(MethodDeclaration(R {})))"],
  [
    "enum E { @X A(1, 2) { int b; }, C(),; }",
    "TypeDeclaration(E ClassBody(EnumConstant(Annotation('X) A 1 2 ClassBody(FieldDeclaration(int VariableDeclarator(b)))) EnumConstant(C)))",
  ],
  [
    "@X(a = {@Y(1)}) @interface N { int b() default 2; }",
    "TypeDeclaration(Annotation('X AnnotationArgument(a ArrayInitializer(Annotation('Y AnnotationArgument(1))))) N ClassBody(MethodDeclaration(int b 2)))",
  ],
])("%s", (code, expected) => {
  const members = membersOf(code);
  expect(members.map(shape)).toEqual([expected]);
  expect(textOf(members[0])).toBe(code);
});

test("every form of import", () => {
  const unit = parseUnit(
    "A.java",
    "@X package a.b;; import c.*; import static d.E.f; import module g.h; import module.I;",
  );
  expect(nameText(unit.package.name)).toBe("a.b");
  expect(unit.imports.map(({ form, name, onDemand }) => [form, nameText(name), onDemand])).toEqual([
    ["type", "c", true],
    ["static", "d.E.f", false],
    ["module", "g.h", false],
    ["type", "module.I", false],
  ]);
});

test("a module", () => {
  const text =
    "import a.B; @X open module m.n { requires transitive; requires static transitive o; exports to to to, p; provides B with C; }";
  const { module } = parseUnit("module-info.java", text);
  expect(module.open).toBe(true);
  expect(
    module.directives.map((it) => [it.form, it.modifiers.length, ...[it.name, ...it.targets].map(nameText)]),
  ).toEqual([
    ["requires", 0, "transitive"],
    ["requires", 2, "o"],
    ["exports", 0, "to", "to", "p"],
    ["provides", 0, "B", "C"],
  ]);
});

test("a compact source file", () => {
  const unit = parseUnit("Main.java", "class B {} int a = 1; void main() {}");
  expect(unit.types).toEqual([]);
  expect(unit.implicitClass.members.map(textOf)).toEqual(["class B {}", "int a = 1;", "void main() {}"]);
});

test.each(["", "// nothing", ";", "\ufeff"])("the empty file %j", (text) => {
  expect([...descendants(parseUnit("A.java", text))]).toEqual([]);
});

test("offsets count escapes, ignorable characters and a byte-order mark as written", () => {
  const unit = parseUnit(
    "A.java",
    "\ufeff\\u0063lass \\uu0041b\u200bc \\u007b // \\u000a int 𐐀é\\u003b /* \\\\u002a/ */ }\x1a",
  );
  const names = [...descendants(unit)].filter(({ kind }) => kind === "Identifier");
  expect(names.map((name) => [name.text, textOf(name)])).toEqual([
    ["Abc", "\\uu0041b\u200bc"],
    ["𐐀é", "𐐀é"],
  ]);
});
