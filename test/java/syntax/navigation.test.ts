import { expect, test } from "vitest";
import { identifierAt, identifiersNamed, nodeAt, parseUnit, unitOf } from "../../../src/java/syntax/index.ts";
import { errorOf, textOf } from "./trees.ts";

test("identifiersNamed finds every spelling, in code and in references, but not in prose or literals", () => {
  const text = `/** A Cart, {@link Cart}. */ class Cart { Cart a = new C\\u0061rt("Cart"), Carts; // Cart
    /** @param Cart c */ void f() { { Ca\u00adrt.g(); } } }`;
  const found = identifiersNamed(parseUnit("A.java", text), "Cart");
  expect(found.map((name) => `${name.parent.kind} ${textOf(name)}`)).toEqual([
    "QualifiedName Cart",
    "TypeDeclaration Cart",
    "NamedType Cart",
    "NamedType C\\u0061rt",
    "DocParameterTag Cart",
    "MethodCall Ca\u00adrt",
  ]);
});

test("what does not hold the name is not parsed", () => {
  const unit = parseUnit("A.java", "enum A { x(+) { + }; int x = +; void f() { /* x */ + } void g() { x(); { + } } }");
  expect(identifiersNamed(unit, "x")).toHaveLength(3);
  const [constant, field, method] = unit.types[0].body.members;
  const reads = [
    () => constant.arguments,
    () => constant.body,
    () => field.declarators[0].initializer,
    () => method.body.statements,
  ];
  for (const read of [...reads, ...reads]) expect(errorOf(read).reason).toBe("syntax");
});

test("nodes keep their identity, however they are reached", () => {
  const text = "class A { /** @see B */ void f() { g(B.c); } }";
  const unit = parseUnit("A.java", text);
  const [inDoc, inCode] = identifiersNamed(unit, "B");
  expect(identifierAt(unit, text.indexOf("B"))).toBe(inDoc);
  expect(identifierAt(unit, text.lastIndexOf("B"))).toBe(inCode);
  expect(unit.types[0].body.members[0].body.statements[0].expression.arguments[0].target).toBe(inCode);
  expect(nodeAt(unit, text.indexOf(".c"))).toBe(inCode.parent);
  expect(unitOf(inDoc)).toBe(unit);
});

test("identifierAt wants the start of an identifier", () => {
  const unit = parseUnit("A.java", "class Cart {}");
  expect([0, 6, 7, 99].map((offset) => identifierAt(unit, offset)?.text)).toEqual([
    undefined,
    "Cart",
    undefined,
    undefined,
  ]);
});
