import { describe, expect, test, vi } from "vitest";
import { folder, jsnipe, repository } from "./sandbox.ts";

const lines = (...each) => each.map((line) => `${line}\n`).join("");

const SHOP = {
  "src/shop/Priced.java": "package shop;\npublic interface Priced { int cost(); }",
  "src/shop/Pen.java": "package shop;\nclass Pen implements Priced { public int cost() { return 1; } }",
  "src/shop/Book.java": lines(
    "package shop;",
    "public class Book implements Priced {",
    "  Book() { this(1); }",
    "  Book(int pages) {}",
    "  public int cost() { return cost(1); }",
    "  int cost(int copies) { return copies; }",
    "}",
  ),
  "src/shop/Atlas.java": lines(
    "package shop;",
    "class Atlas extends Book {",
    "  Atlas() { super(9); }",
    "  /** More than {@link Book#cost()}. */",
    "  public int cost() { return super.cost(); }",
    "  int sum(Priced any, Pen pen) { return any.cost() + pen.cost(); }",
    "  java.util.function.IntFunction<Book> maker = Book::new;",
    "  Object[] books = { new Book(), new Book(2) };",
    "}",
  ),
};

const places = async (files, selector) => {
  const { references } = JSON.parse((await jsnipe(folder(files), ["refs", selector, "--json"])).stdout);
  return references.map(({ kind, place }) => `${place.path.replace(/.*\/|\.java/g, "")}:${place.line} ${kind}`);
};

describe("refs", () => {
  test("lists a method's uses and relatives, but no overload and no sibling", async () => {
    const { status, stdout, stderr } = await jsnipe(repository(SHOP), ["refs", "Book#cost()"]);
    expect(stdout).toBe(
      lines(
        "src/shop/Atlas.java:4:29: /** More than {@link Book#cost()}. */",
        "src/shop/Atlas.java:5:14: [overrider] public int cost() { return super.cost(); }",
        "src/shop/Atlas.java:5:36: public int cost() { return super.cost(); }",
        "src/shop/Atlas.java:6:45: [through Priced#cost()] int sum(Priced any, Pen pen) { return any.cost() + pen.cost(); }",
        "src/shop/Book.java:5:14: [declaration] public int cost() { return cost(1); }",
        "src/shop/Priced.java:2:31: [overridden] public interface Priced { int cost(); }",
      ),
    );
    expect([status, stderr]).toEqual([0, "shop.Book#cost(): 3 uses in 1 file, 1 overrider.\n"]);
  });

  test("finds each way to call a constructor", async () => {
    expect(await places(SHOP, "Book#Book(int)")).toEqual([
      "Atlas:3 use",
      "Atlas:7 use",
      "Atlas:8 use",
      "Book:3 use",
      "Book:4 declaration",
    ]);
    expect(await places({ "E.java": "enum E {\nA(1),\nB;\nE() {}\nE(int n) {} }" }, "E#E(int)")).toEqual([
      "E:2 use",
      "E:5 declaration",
    ]);
  });

  test("tells a type's imports and its declaration from its uses", async () => {
    const files = { "a/A.java": "package a;\npublic class A {\nA() {} }", "B.java": "import a.A;\nclass B { A A; }" };
    expect(await places(files, "a.A")).toEqual(["B:1 import", "B:2 use", "A:2 declaration", "A:3 use"]);
  });

  test("follows a field through its accessors, and finds an unwritten `value`", async () => {
    const record = { "R.java": "record R(int n) {\nint twice() { return n\n+ n(); } }" };
    expect(await places(record, "R#n: int")).toEqual(["R:1 declaration", "R:2 use", "R:3 use"]);
    const lombok = { "L.java": "class L { @lombok.Getter int n;\nint m = getN(); }" };
    expect(await places(lombok, "L#n")).toEqual(["L:1 declaration", "L:2 use"]);
    const annotation = { "A.java": "@interface A { int value(); }\n@A(1) class B {}" };
    expect(await places(annotation, "A#value")).toEqual(["A:1 declaration", "A:2 use"]);
  });

  test("takes a library's method, in each source set and through the library's overriders", async () => {
    const files = {
      "main/A.java": "class A { int n = new java.util.ArrayList<A>().size(); int size() { return size(); } }",
      "test/B.java": "abstract class B implements java.util.List<B> {\npublic int size() { return 0; } }",
    };
    expect(await places(files, "java.util.List#size()")).toEqual(["A:1 use", "B:2 overrider"]);
  });

  test("knows a library's type by the name that the code imports", async () => {
    const files = { "A.java": "import java.util.*;\nclass A { List<A> all; }" };
    expect(await places(files, "List")).toEqual(["A:2 use"]);
    const both = folder({ ...files, "B.java": "import java.awt.List; class B {}" });
    expect((await jsnipe(both, ["refs", "List"])).stderr).toMatch(/java\.util\.List[\s\S]*java\.awt\.List/);
  });

  test("marks what a missing type leaves undecidable, and warns of a file that does not parse", async () => {
    const root = folder({
      "A.java": "class A { int n;\nint get(lib.Box<A> box) { return box.open().n; } }",
      "B.java": "class B { int n = ; ",
    });
    const { status, stdout, stderr } = await jsnipe(root, ["refs", "A#n"]);
    expect(status).toBe(0);
    expect(stdout).toContain("A.java:2:45: [undecidable without lib.Box] int get");
    expect(stderr).toMatch(/java-syntax[\s\S]*no uses, 1 undecidable place/);
    expect(await jsnipe(root, ["refs", "B"])).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("java-syntax"),
    });
  });

  test.each([
    [[], "invalid-usage"],
    [["a b("], "is not a selector"],
    [["Bok"], "Did you mean shop.Book?"],
    [["Book#cots"], "Did you mean shop.Book#cost()"],
    [["Pen"], "ambiguous-selector"],
  ])("explains a wrong selector: %j", async (args, message) => {
    const root = folder({ ...SHOP, "src/farm/Pen.java": "package farm; class Pen {}" });
    expect(await jsnipe(root, ["refs", ...args])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("doctor", () => {
  test("finds nothing missing in a plain folder", async () => {
    vi.stubEnv("JSNIPE_JDK", "shipped");
    const { status, stdout } = await jsnipe(folder(SHOP), ["doctor"]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /src {2}4 files, no build file\n\nJDK\n {2}25, from the index[\s\S]*100% resolved[\s\S]*Nothing is missing/,
    );
  });

  test("names the missing dependency, its types and the command that fetches it", async () => {
    const dependency = "<groupId>invalid.example</groupId><artifactId>box</artifactId><version>1</version>";
    const root = folder({
      "pom.xml": `<project><groupId>g</groupId><artifactId>a</artifactId><version>1</version><dependencies><dependency>${dependency}</dependency></dependencies></project>`,
      "src/main/java/A.java": "class A { lib.Box box; Object a = box.open(), b = nowhere; }",
      "src/main/java/B.java": "class B {",
    });
    const { stdout, stderr } = await jsnipe(root, ["doctor"]);
    expect(stdout).toMatch(/invalid\.example:box:1[\s\S]*lib\.Box[\s\S]*A\.java:1:51[\s\S]*mvn test-compile/);
    expect(stderr).toContain("B.java does not parse");
    expect(JSON.parse((await jsnipe(root, ["doctor", "--json"])).stdout)).toMatchObject({
      sourceSets: [
        { roots: ["src/main/java"], files: 2, buildFile: "pom.xml", missingDependencies: ["invalid.example:box:1"] },
      ],
      missingTypes: [{ name: "lib.Box", first: { line: 1 } }],
      fetchCommands: ["mvn test-compile"],
    });
  });

  test("says when it reads a sample", async () => {
    const padded = (name) => [`${name}.java`, `class ${name} { String s; } // ${"x".repeat(800_000)}`];
    const root = folder(Object.fromEntries(["A", "B", "C", "D"].map(padded)));
    expect((await jsnipe(root, ["doctor"])).stdout).toContain("2 of 2, in an even sample of 2 of the 4 files");
    expect((await jsnipe(root, ["doctor", "--all"])).stdout).toContain("4 of 4, in every file");
  });

  test("says so where there is no Java", async () => {
    expect(await jsnipe(folder(), ["doctor"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("no Java files"),
    });
  });
});
