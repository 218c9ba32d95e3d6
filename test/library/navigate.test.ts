import { expect, test } from "vitest";
import { parseExpression, parseMembers, parseStatements } from "../../src/engine/api.ts";
import { projectOf } from "./asking.ts";

const project = await projectOf({
  "shop/Cart.java": `package shop;
/** Has a {@link #total(int[])}. */
class Cart<T> extends gone.Base {
  enum Size { BIG { } }
  record Line(int count) {}
  <U> int total(int[] prices) { Runnable r = () -> new Object() { int n = prices[0]; }; return 1 + 2; }
}
class Full extends Cart<String> {}`,
});
const [unit] = project.compilationUnits();

test("getParent finds the nearest match by kind or by predicate, the root included", () => {
  const [inner] = unit.getDescendants("FieldDeclaration");
  expect(inner.getParent()).toBe(inner.getParent("ClassBody"));
  expect(inner.getParent("Lambda")).toBe(inner.getParent((node) => node.kind === "Lambda"));
  expect(inner.getParent("CompilationUnit")).toBe(unit);
  expect(inner.getParent("FieldDeclaration")).toBeUndefined();
  expect([unit.getParent(), unit.getParent("CompilationUnit"), unit.getParent(() => true)]).toEqual(
    Array(3).fill(undefined),
  );
});

test("every source element has its compilation unit", () => {
  const [link] = project.referencesTo(project.members("shop.Cart#total")[0]);
  expect(link.node.getParent("DocComment").getParent().kind).toBe("TypeDeclaration");
  const elements = [
    unit,
    ...unit.getDescendants(),
    link.node,
    ...link.node.getParent("DocComment").getDescendants(),
    ...project.type("shop.Cart.Size").declaredMethods,
    ...project.type("shop.Cart.Line").declaredMethods,
    ...project.type("shop.Cart").constructors,
    ...project.type("shop.Cart").typeParameters,
    ...project.members("shop.Full#total")[0].typeParameters,
    project.typeOf(unit.getDescendants("NewObject")[0]),
  ];
  for (const element of elements) expect(element.getCompilationUnit()).toBe(unit);
});

test("a binary or missing element says why it has no compilation unit", () => {
  const list = project.type("java.util.List");
  for (const element of [list, list.methods[0], list.typeParameters[0], project.type("java.util.Map.Entry")])
    expect(() => element.getCompilationUnit()).toThrow("is in a compiled library");
  expect(() => project.type("shop.Cart").superclass.getCompilationUnit()).toThrow("could not be found");
  expect(() => project.type("int").getCompilationUnit()).toThrow("declared nowhere");
});

test.each([
  ["expression", () => parseExpression("a + b")],
  ["statement", () => parseStatements("use(a);")[0]],
  ["member", () => parseMembers("int a;")[0]],
])("a detached %s is its own root", (_, parse) => {
  const root = parse();
  const [name] = root.getDescendants("Identifier");
  expect(name.getParent(root.kind)).toBe(root);
  expect(root.getParent()).toBeUndefined();
  expect(name.getParent("CompilationUnit")).toBeUndefined();
  expect(() => name.getCompilationUnit()).toThrow("is in no file");
  expect(() => project.typeOf(name)).toThrow("is in no file");
});
