import { expect, test } from "vitest";
import { expressionOf, shape, textOf } from "./trees.ts";

test.each([
  ["a + b * c - d", "Binary(Binary(a Binary(b c)) d)"],
  [
    "a || b && c | d ^ e & f == g < h << i + j",
    "Binary(a Binary(b Binary(c Binary(d Binary(e Binary(f Binary(g Binary(h Binary(i j)))))))))",
  ],
  ["a >>> b >> c > d", "Binary(Binary(Binary(a b) c) d)"],
  ["a = b += c ? d : e", "Assignment(a Assignment(b Conditional(c d e)))"],
  ["a ? b : c ? d : e", "Conditional(a b Conditional(c d e))"],
  ["a ? x -> y : (z) -> w", "Conditional(a Lambda(Parameter(x) y) Lambda(Parameter(z) w))"],
  ["a + b instanceof C == d", "Binary(InstanceOf(Binary(a b) 'C) d)"],
  [
    "a instanceof final C c && c",
    "Binary(InstanceOf(a TypePattern(LocalVariableDeclaration(final 'C VariableDeclarator(c)))) c)",
  ],
  [
    "a instanceof P(var x, _)",
    "InstanceOf(a RecordPattern('P TypePattern(LocalVariableDeclaration(var VariableDeclarator(x))) _))",
  ],
  ["a instanceof int", "InstanceOf(a int)"],
  ["-a++", "Unary(Unary(a))"],
  ["(a) - b", "Binary(Parenthesized(a) b)"],
  ["(a)++", "Unary(Parenthesized(a))"],
  ["(int) - b * c", "Binary(Cast(int Unary(b)) c)"],
  ["(A) (b).c", "Cast('A FieldAccess(Parenthesized(b) c))"],
  ["(A & B) () -> {}", "Cast(IntersectionType('A 'B) Lambda({}))"],
  ["(L<L<A>>[]) b", "Cast(ArrayType(NamedType(L NamedType(L 'A)) []) b)"],
  ["f(a < b, c > d)", "MethodCall(f Binary(a b) Binary(c d))"],
  ["non-sealed", "Binary(non sealed)"],
  ["a.b.<T>c(d).e[f]", "ArrayAccess(FieldAccess(MethodCall(FieldAccess(a b) 'T c d) e) f)"],
  ["this.<T>f()", "MethodCall(this 'T f)"],
  ["a.B.this.c", "FieldAccess(This(NamedType('a B)) c)"],
  ["A.super.f()", "MethodCall(Super('A) f)"],
  ["super::f", "MethodReference(super f)"],
  ["A.super::f", "MethodReference(Super('A) f)"],
  ["a.b::c", "MethodReference(FieldAccess(a b) c)"],
  ["A::new", "MethodReference('A)"],
  ["A<B>.C<D>::<E>f", "MethodReference(NamedType(NamedType(A 'B) C 'D) 'E f)"],
  ["@X A::f", "MethodReference(NamedType(Annotation('X) A) f)"],
  ["@X int @Y []::clone", "MethodReference(ArrayType(PrimitiveType(Annotation('X)) Dimension(Annotation('Y))) clone)"],
  ["void.class", "ClassLiteral(void)"],
  ["a.B[][].class.f()", "MethodCall(ClassLiteral(ArrayType(NamedType('a B) [] [])) f)"],
  ["a.b.new <T> @X C<>(d) {}", "NewObject(FieldAccess(a b) 'T NamedType(Annotation('X) C) d {})"],
  ["new A<B>.C()", "NewObject(NamedType(NamedType(A 'B) C))"],
  [
    "new @X int @Y [1] @Z []",
    "NewArray(PrimitiveType(Annotation('X)) Dimension(Annotation('Y) 1) Dimension(Annotation('Z)))",
  ],
  ["new A<?>[] {a, {},}[0]", "ArrayAccess(NewArray(NamedType(A ?) [] ArrayInitializer(a {})) 0)"],
  ["(final var a, int... b) -> a", "Lambda(Parameter(final var a) Parameter(int ... b) a)"],
  ["(_, _) -> _ -> 1", "Lambda(Parameter(_) Parameter(_) Lambda(Parameter(_) 1))"],
  ["switch (a) { default -> b; } + 1", "Binary(SwitchExpression(a SwitchCase(b)) 1)"],
  ["record.when(var, yield, sealed, module)", "MethodCall(record when var yield sealed module)"],
])("%s", (code, expected) => {
  const expression = expressionOf(code);
  expect(shape(expression)).toBe(expected);
  expect(textOf(expression)).toBe(code);
});

test.each(["<<", ">>", ">>>", ">=", "<", "!=", "%", ">>>=", "<<=", "="])("operator %s", (operator) => {
  expect(expressionOf(`a ${operator} b`).operator).toBe(operator);
});

test.each([
  ["int", ["0", "0xCAFE_F00D", "0b1_0", "0_17"]],
  ["long", ["1L", "0xFl"]],
  ["float", ["1f", "1.e3F", "0x1_0.f_fp-1_0f"]],
  ["double", ["1.", ".5", "1e-9", "1d", "0x.8p1"]],
  ["char", ["'\"'", "'\\''", "'\\377'", "'\\u005c\\u005c'"]],
  ["string", ['""', '"\\"/*"']],
  ["text-block", ['"""\n a "b" \\""" \\\n"""']],
  ["boolean", ["true"]],
  ["null", ["null"]],
])("%s literals", (form, literals) => {
  for (const literal of literals) {
    expect(expressionOf(literal).form).toBe(form);
    expect(textOf(expressionOf(literal))).toBe(literal);
  }
});
