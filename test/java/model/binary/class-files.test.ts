import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openLibrary } from "../../../../src/java/model/binary/index.ts";
import { ClassPath } from "../../../../src/java/model/class-path.ts";
import { once } from "../../../../src/java/syntax/memoize.ts";
import { testNeeding } from "../../../requirements.ts";
import { classBytes, classPathOf, compile, folderOf, releases, shipped } from "./libraries.ts";
import { differences, javacListing, listing } from "./listing.ts";
import { SAMPLE } from "./sample.ts";

const [jdk] = releases;
const testWithJavac = testNeeding("JDK 17 or later", jdk);
const sample = once(() => compile(jdk, SAMPLE));

testWithJavac("reads what javac reads from the output of each installed compiler", () => {
  for (const compiler of releases) {
    const folder = compiler === jdk ? sample() : compile(compiler, SAMPLE);
    const { classes, lines } = javacListing(compiler, folder, ["shop"]);
    const classPath = classPathOf(folder);
    expect(classes).toHaveLength(7);
    const actual = classes.flatMap((name) => listing(classPath.findClass(...name)));
    expect(differences(actual, lines)).toEqual([]);
  }
});

testWithJavac("a type variable is the object that its nearest declaration made", () => {
  const cart = classPathOf(sample()).findClass("shop", "Cart");
  const [t, u] = cart.typeParameters;
  const [shadow] = cart.methodsNamed("shadow");
  expect(u.bounds[0]).toBe(t);
  expect(shadow.returnType).toBe(shadow.typeParameters[0]);
  expect(shadow.returnType).not.toBe(t);
  expect(cart.memberType("Line").memberType("Part").field("u").type).toBe(u);
});

testWithJavac("tells a nested class from a name with a dollar sign", () => {
  const classPath = classPathOf(sample());
  for (const name of ["Cart$Line", "Cart$1", "Cart$1Local"]) expect(classPath.findClass("shop", name)).toBeUndefined();
  const cart = classPath.findClass("shop", "Cart");
  expect(cart.memberType("Line$Part")).toBeUndefined();
  expect(cart.field("odd").type.symbol).toBe(classPath.findClass("shop", "Odd$Name"));
  expect(cart.field("odd").type.symbol.memberType("In$ner").qualifiedName).toBe("shop.Odd$Name.In$ner");
});

testWithJavac("derives a record's accessor from its component", () => {
  const pair = classPathOf(sample()).findClass("shop", "Shape").memberType("Pair");
  expect(pair.methodsNamed("left")[0].derivedFrom).toBe(pair.field("left"));
  expect(pair.methodsNamed("toString")[0].derivedFrom).toBeUndefined();
});

testWithJavac("names a class that is absent, and gives no long that a number would round", () => {
  const source = `package p; @interface N { long value(); } class Gone { class In {} }
    @N(Long.MAX_VALUE) class A { Gone.In in; }`;
  const folder = compile(jdk, { "A.java": source }, "--release", "11");
  rmSync(join(folder, "p/Gone.class"));
  const a = classPathOf(folder).findClass("p", "A");
  expect(a.field("in").type.symbol).toMatchObject({ origin: "missing", qualifiedName: "p.Gone.In" });
  expect(a.annotations[0].values.size).toBe(0);
});

test("resolves references on each class path separately", () => {
  const library = openLibrary(folderOf({ "A.class": classBytes("A", { descriptor: "LB;" }) }), 25);
  const other = openLibrary(folderOf({ "B.class": classBytes("B") }), 25);
  const origin = (...libraries) => new ClassPath([], libraries).findClass("", "A").field("value").type.symbol.origin;
  expect([origin(library, shipped), origin(library, other, shipped)]).toEqual(["missing", "binary"]);
});

test.each([
  ["Ljava/util/Map$Entry;", { symbol: { qualifiedName: "java.util.Map.Entry", origin: "binary" } }],
  ["Ljava/util/Map$Nothing;", { symbol: { name: "Map$Nothing", origin: "missing" } }],
  ["TUndeclared;", { kind: "unknown" }],
])("copes with %s from a compiler that declares less than javac", (descriptor, type) => {
  const folder = folderOf({ "A.class": classBytes("A", { descriptor }) });
  expect(classPathOf(folder).findClass("", "A").field("value").type).toMatchObject(type);
});
