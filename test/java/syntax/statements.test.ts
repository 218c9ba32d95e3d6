import { expect, test } from "vitest";
import { descendants } from "../../../src/java/syntax/index.ts";
import { expressionOf, shape, statementsOf, textOf } from "./trees.ts";

const local = (type, name) => `LocalVariableDeclaration(${type} VariableDeclarator(${name}))`;

test.each([
  ["A<B> c = d, e[];", "LocalVariableDeclaration(NamedType(A 'B) VariableDeclarator(c d) VariableDeclarator(e []))"],
  ["record record;", local("'record", "record")],
  ["sealed permits;", local("'sealed", "permits")],
  ["var _ = a;", local("var", "_ a")],
  ["var.A var;", local("NamedType('var A)", "var")],
  ["record R<T>(T a) {}", "TypeDeclaration(R TypeParameter(T) Parameter('T a) {})"],
  ["yield = 1;", "ExpressionStatement(Assignment(yield 1))"],
  ["yield++;", "ExpressionStatement(Unary(yield))"],
  ["yield(1);", "ExpressionStatement(MethodCall(yield 1))"],
  ["when: while (a) continue when;", "Labeled(when While(a Continue(when)))"],
  ["if (a) if (b) ; else {}", "If(a If(b ; {}))"],
  ["if (a) ; else if (b) ; else {}", "If(a ; If(b ; {}))"],
  ["do ; while (a);", "Do(; a)"],
  ["for (;;) break;", "For(break;)"],
  [
    "for (a++, b++; c; d++) ;",
    "For(ExpressionStatement(Unary(a)) ExpressionStatement(Unary(b)) c ExpressionStatement(Unary(d)) ;)",
  ],
  ["for (int a[] : b) ;", `ForEach(${local("int", "a []")} b ;)`],
  ["assert a : b;", "Assert(a b)"],
  ["synchronized (a) {}", "Synchronized(a {})"],
  [
    "try (A a = b; this.c;) {} catch (D | E _) {} finally {}",
    `Try(${local("'A", "a b")} FieldAccess(this c) {} Catch(Parameter(UnionType('D 'E) _) {}) {})`,
  ],
  [
    "switch (a) { case 1, B: case C: break; default: }",
    "SwitchStatement(a SwitchCase(1 B) SwitchCase(C break;) default:)",
  ],
  ["switch (a) { case null, default -> throw b; }", "SwitchStatement(a SwitchCase(null Throw(b)))"],
  ["switch (a) { case (int) B -> c -> d; }", "SwitchStatement(a SwitchCase(Cast(int B) Lambda(Parameter(c) d)))"],
  [
    "switch (a) { case B when when when -> {} }",
    `SwitchStatement(a SwitchCase(TypePattern(${local("'B", "when")}) when {}))`,
  ],
  ["switch (a) { case B() when (c) -> {} }", "SwitchStatement(a SwitchCase(RecordPattern('B) Parenthesized(c) {}))"],
  [
    "switch (a) { case B() when f(c -> d) -> {} }",
    "SwitchStatement(a SwitchCase(RecordPattern('B) MethodCall(f Lambda(Parameter(c) d)) {}))",
  ],
  ["this(a);", "ConstructorCall(a)"],
  ["<T>super(a);", "ConstructorCall('T a)"],
  ["a.b.super();", "ConstructorCall(FieldAccess(a b))"],
  ["new A().<T>super(b);", "ConstructorCall(NewObject('A) 'T b)"],
  ["A.this.super();", "ConstructorCall(This('A))"],
])("%s", (code, expected) => {
  const statements = statementsOf(code);
  expect(statements.map(shape)).toEqual([expected]);
  expect(textOf(statements[0])).toBe(code);
});

test("statements may come before super(…)", () => {
  expect(statementsOf("check(); super();")[1]).toMatchObject({ kind: "ConstructorCall", callee: "super" });
});

test("yield takes any operand within a switch expression", () => {
  const code = "switch (a) { case 1: yield b; case 2: { yield (c); } case 3: yield ++d; default: yield -1; }";
  const yields = [...descendants(expressionOf(code))].filter(({ kind }) => kind === "Yield");
  expect(yields.map(textOf)).toEqual(["yield b;", "yield (c);", "yield ++d;", "yield -1;"]);
});
