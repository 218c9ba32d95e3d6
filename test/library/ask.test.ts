import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parseSelector, printSelector, selectorOf } from "../../src/engine/api.ts";
import { jdk, testWithJdk } from "../requirements.ts";
import { projectOf } from "./asking.ts";

const MARKED = `package lib;
import java.lang.annotation.*;
import java.util.*;
@Target(ElementType.TYPE_USE) @interface A {}
@Target(ElementType.TYPE_USE) @interface B {}
@Target(ElementType.TYPE_USE) @interface C {}
@interface Tag { String[] value(); Class<?> of(); ElementType at(); }
public class Marked<T> implements @A Cloneable {
  class Inner<U> {}
  sealed interface Shape {}
  non-sealed static class Box implements Shape {}
  @Tag(value = "a" + 1, of = int[].class, at = ElementType.FIELD) volatile @A int @B [] @C [] grid;
  @A int @C [] late @B [];
  Map<@A String, @B List<? extends @C T>> index;
  @A Marked<@B String>.@C Inner<@A Long> inner;
  synchronized @B String join(long first, @A int @B [] @C ... rest) throws @C Exception { return ""; }
}`;
const project = await projectOf({
  "lib/Marked.java": MARKED,
  "shop/Cart.java": `package shop;
import java.io.*;
import java.util.*;
/** See {@link Base#add}. */
class Base<T> { int size; private int secret; T last; void add(T item) { use(item); } <N extends T> N pick(N n) { return n; } }
class Cart extends Base<String> { long size; void add(String item) { super.add(item); } class Line {} class A$B {} }
class Big extends Cart { Object o = new Base<Long>() { void add(Long item) {} }; List<? super Cart> up; List raw; List<Cart> carts; }
interface Reads { Object next() throws IOException; }
interface Texts { String next() throws FileNotFoundException, InterruptedException; }
interface Both extends Reads, Texts {}`,
});
const { type } = project;
const member = (selector) => project.members(selector)[0];
const texts = (list) => list.map(String);

test("a type is found by each of its names, and a missing one is undefined", () => {
  for (const name of ["shop.Cart$Line", "shop/Cart$Line", "Lshop/Cart$Line;"])
    expect(type(name)).toBe(type("shop.Cart.Line"));
  expect(type("java/util/Map$Entry").qualifiedName).toBe("java.util.Map.Entry");
  expect(type("shop.Cart$A$B").name).toBe("A$B");
  expect(texts(["[[I", "[Ljava.lang.String;", "int[]", "void"].map(type))).toEqual([
    "int[][]",
    "java.lang.String[]",
    "int[]",
    "void",
  ]);
  for (const name of ["shop.Gone", "java.util.Map.Gone", "java.util", "", "a..b", "../x", "void[]", "["])
    expect(type(name)).toBeUndefined();
});

test("a project without Java files has the JDK", async () => {
  expect((await projectOf({})).type("int").boxed.qualifiedName).toBe("java.lang.Integer");
});

test("generic types stay as declared, and supertypes have their arguments filled in", () => {
  const carts = member("shop.Big#carts").type;
  expect(texts([carts, carts.erasure, ...carts.typeParameters])).toEqual([
    "java.util.List<shop.Cart>",
    "java.util.List",
    "E",
  ]);
  expect(texts(carts.supertypes)).toContain("java.lang.Iterable<shop.Cart>");
  expect(texts(member("shop.Big#raw").type.supertypes)).toContain("java.lang.Iterable");
  expect(texts(type("shop.Big").supertypes)).toEqual(["shop.Cart", "shop.Base<java.lang.String>", "java.lang.Object"]);
  expect(member("shop.Big#up").type.typeArguments[0].lowerBound.name).toBe("Cart");
  expect(carts.members("add(Cart)")[0].equals(member("java.util.List#add(E)"))).toBe(true);
});

test("inherited members are those of the heir, without the hidden and the overridden", () => {
  const cart = type("shop.Cart");
  expect(cart.fields.map((field) => `${field.type} ${field.name}`)).toEqual(["long size", "java.lang.String last"]);
  expect(texts(cart.members("add"))).toEqual(["shop.Cart#add(java.lang.String)"]);
  expect(texts(cart.members("pick")[0].typeParameters[0].bounds)).toEqual(["java.lang.String"]);
  expect(cart.members("Cart()")).toEqual(cart.constructors);
  const [next, ...others] = project.members("shop.Both#next");
  expect(texts([next.returnType, ...next.thrownTypes, ...others])).toEqual([
    "java.lang.String",
    "java.io.FileNotFoundException",
  ]);
  expect(() => cart.members("add(")).toThrow("is no selector of a member");
});

test.each([
  ["int", "long", true],
  ["long", "int", false],
  ["int", "java.lang.Number", true],
  ["int", "java.lang.Long", false],
  ["java.lang.Integer", "double", true],
  ["int[]", "java.io.Serializable", true],
  ["int[]", "long[]", false],
  ["shop.Big[]", "shop.Cart[]", true],
  ["shop.Reads", "java.lang.Object", true],
  ["void", "void", false],
])("%s is assignable to %s: %s", (from, to, expected) => {
  expect([type(from).isAssignableTo(to), type(from).isAssignableTo(type(to))]).toEqual([expected, expected]);
});

test("assignability heeds type arguments, and allows an unchecked conversion", () => {
  const [up, raw, carts] = ["up", "raw", "carts"].map((name) => member(`shop.Big#${name}`).type);
  expect([carts.isAssignableTo(up), up.isAssignableTo(carts), raw.isAssignableTo(carts)]).toEqual([true, false, true]);
});

function expectMarked(marked) {
  const marks = (...types) => types.map((each) => each.typeAnnotations.map((use) => use.type.name).join()).join(" ");
  const levels = (array) => marks(array, array.componentType, array.componentType.componentType);
  const [grid, late, index, inner] = marked.declaredFields;
  const [method] = marked.declaredMethods;
  expect([grid.type, late.type, method.parameterTypes[1]].map(levels)).toEqual(Array(3).fill("B C A"));
  const [key, list] = index.type.typeArguments;
  expect(marks(key, list, list.typeArguments[0].bounds[0])).toBe("A B C");
  const outer = inner.type.enclosingType;
  expect(marks(outer, ...outer.typeArguments, inner.type, ...inner.type.typeArguments)).toBe("A B C A");
  expect(marks(...marked.interfaces, method.returnType, ...method.thrownTypes)).toBe("A B C");
  expect(grid.annotations.map((each) => each.type.name)).toEqual(["Tag"]);
  const { value, of, at } = Object.fromEntries(grid.annotations[0].values);
  expect([value, String(of), at]).toEqual([["a1"], "int[]", "FIELD"]);
  const box = marked.declaredTypes.find((each) => each.name === "Box");
  expect([grid, method, box].flatMap((each) => [...each.modifiers])).toEqual([
    "volatile",
    "synchronized",
    "static",
    "non-sealed",
  ]);
  expect(method).toMatchObject({ parameterNames: ["first", "rest"], isVarargs: true });
}

test("annotations stand at their own level", () => expectMarked(type("lib.Marked")));

for (const flag of ["-g", "-parameters"]) {
  testWithJdk(
    `a provider's class, compiled with ${flag}, answers as its source does`,
    async () => {
      const root = mkdtempSync(join(tmpdir(), "jsnipe-"));
      onTestFinished(() => rmSync(root, { recursive: true }));
      writeFileSync(join(root, "Marked.java"), MARKED);
      execFileSync(jdk.tool("javac"), ["-J-XX:TieredStopAtLevel=1", flag, "Marked.java"], { cwd: root });
      const pathOf = (name) => join(root, `${name.replace(/^lib\./, "")}.class`);
      const provider = {
        name: "vault",
        hasPackage: (name) => name === "lib",
        classFile: (name) =>
          name.startsWith("lib.") && existsSync(pathOf(name)) ? readFileSync(pathOf(name)) : undefined,
      };
      const user = await projectOf(
        { "Use.java": "import lib.*; class Use extends Marked<Use> {}" },
        { classProviders: [provider] },
      );
      expect(user.type("Use").superclass.origin).toBe("binary");
      expectMarked(user.type("lib.Marked"));
    },
    60_000,
  );
}

test.each([
  ["class A {}", "was not given as a Uint8Array"],
  [new Uint8Array(9), "is not a class file"],
])("a provider that gives no class file is an error", async (bytes, message) => {
  const classProviders = [{ name: "vault", hasPackage: () => true, classFile: () => bytes }];
  const user = await projectOf({}, { classProviders });
  expect(() => user.type("lib.A")).toThrow(message);
});

test.each([
  ["dotted", "plain", "java.util.Map#entry(java.lang.Object, java.lang.Object)"],
  ["binary", "typed", "java.util.Map#entry(java.lang.Object, java.lang.Object): java.util.Map$Entry"],
  ["vm", "bracketed", "<java/util/Map: java/util/Map$Entry entry(java/lang/Object,java/lang/Object)>"],
  ["dotted", "bracketed", "<shop.Cart: long size>"],
  ["dotted", "typed", "shop.Cart#size: long"],
  ["dotted", "plain", "shop.Cart#Cart()"],
])("a selector with %s names is read and printed %s", (names, spelling, text) => {
  expect(printSelector(selectorOf(member(text), names), spelling)).toBe(text);
});

test("a selector that cannot be spelt is an error", () => {
  expect(() => printSelector(parseSelector("A#b"), "bracketed")).toThrow("has no bracketed spelling");
  expect(() => selectorOf(type("shop.Base").typeParameters[0])).toThrow("has no selector");
});

test("references, overriders and subtypes", () => {
  const add = member("shop.Base#add");
  const uses = (symbol) =>
    project.referencesTo(symbol).map(({ kind, node }) => `${kind} ${node.getParent().getText()}`);
  expect(uses(add)).toEqual([expect.stringMatching(/^javadoc .*Base#add/), "use super.add(item)"]);
  expect(uses(project.symbolOf(add.declaration.parameters[0]))).toEqual(["use use(item)"]);
  expect(
    project
      .overridersOf(add)
      .map((each) => each.owner.binaryName)
      .sort(),
  ).toEqual(["shop.Cart", undefined]);
  expect(texts(project.subtypesOf(type("shop.Base")))).toEqual(["shop.Cart", "shop.Big"]);
  expect(texts(project.subtypesOf(type("java.lang.Cloneable")))).toEqual(["lib.Marked<T>"]);
});
