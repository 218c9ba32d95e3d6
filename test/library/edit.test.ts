import { describe, expect, test } from "vitest";
import { commentsIn, defineCodemod, javadocOf, z } from "../../src/engine/api.ts";
import { memorySnapshot } from "../../src/engine/files/memory-snapshot.ts";
import { runPlan } from "../../src/engine/run.ts";

/** `at(text)` is the outermost node that is written so, and `named(name)` the declaration of that name. */
async function edited(before, change, settings = {}) {
  const run = (context) => {
    const [type] = context.select.types("A");
    const unit = type.getCompilationUnit();
    const at = (text) => unit.getDescendants((node) => node.getText() === text)[0];
    const named = (name) => unit.getDescendants((node) => node.name?.text === name)[0];
    change({ ...context, ...context.edit, unit, at, named });
  };
  const codemod = defineCodemod({ id: "test", summary: "Test.", options: z.strictObject({}), run });
  const { differences } = await runPlan(memorySnapshot({ "A.java": before, "B.java": "class B {}" }), {
    entries: [{ codemod, options: {} }],
    settings: { classpath: [], unresolved: "refuse", ...settings },
  });
  return differences[0]?.after.bytes.toString() ?? before;
}

const inMethod = (code) => `class A {\n  void m() {\n${code.replace(/^/gm, "    ")}\n  }\n}\n`;

const STATEMENTS = [
  ["parentheses for the place", "x = a * b;", (e) => e.replace(e.at("b"), "c + d"), "x = a * (c + d);"],
  [
    "parentheses for a kept node",
    "f(a  +b);",
    (e) => e.replace(e.at("f(a  +b)"), [e.at("a  +b"), ".g()"]),
    "(a  +b).g();",
  ],
  ["no needless parentheses", "f(a + b);", (e) => e.replace(e.at("f(a + b)"), ["g(", e.at("a + b"), ")"]), "g(a + b);"],
  ["words kept apart", "return(x);", (e) => e.replace(e.at("(x)"), e.at("x")), "return x;"],
  ["a line comment closed", "f(a);", (e) => e.replace(e.at("a"), "b // c"), "f(b // c\n);"],
  ["swapped arguments", "f(a, b);", (e) => e.replace([e.at("a"), e.at("b")], [e.at("b"), ", ", e.at("a")]), "f(b, a);"],
  [
    "braces for two statements",
    "if (a) b(); else c();",
    (e) => e.replace(e.at("b();"), "x();\ny();"),
    "if (a) {\n  x();\n  y();\n} else c();",
  ],
  [
    "braces against a dangling else",
    "if (a)\n  b();\nelse\n  c();",
    (e) => e.replace(e.at("b();"), "if (x) y();"),
    "if (a) {\n  if (x) y();\n} else\n  c();",
  ],
  [
    "braces for a kept if",
    "if (a) b();",
    (e) => e.replace(e.at("if (a) b();"), ["if (x) ", e.at("if (a) b();"), " else y();"]),
    "if (x) { if (a) b(); } else y();",
  ],
  [
    "the file's indentation",
    "a();",
    (e) => e.replace(e.at("a();"), "\n    if (x) {\n        y();\n    }\n  "),
    "if (x) {\n  y();\n}",
  ],
  [
    "a kept statement's lines",
    "if (t) {\n  do {\n    a();\n  } while (b);\n}",
    (e) => e.replace(e.unit.getDescendants("If")[0], e.unit.getDescendants("Do")[0]),
    "do {\n  a();\n} while (b);",
  ],
  [
    "statements beside comments",
    "// one\na(); // two",
    (e) => [e.insertBefore(e.at("a();"), "x();"), e.insertAfter(e.at("a();"), "y();")],
    "x();\n// one\na(); // two\ny();",
  ],
  [
    "one pair of braces",
    "while (a) b();",
    (e) => [
      e.insertAfter(e.at("b();"), "y();"),
      e.insertAfter(e.at("b();"), "z();"),
      e.insertBefore(e.at("b();"), "x();"),
    ],
    "while (a) {\n  x();\n  b();\n  y();\n  z();\n}",
  ],
  ["arguments", "f(a);", (e) => [e.insertBefore(e.at("a"), "x"), e.insertAfter(e.at("a"), "y")], "f(x, a, y);"],
  ["a removed statement", "a();\nb(); // why\nc();", (e) => e.remove(e.at("b();")), "a();\nc();"],
  ["a removed body", "while (a) b();", (e) => e.remove(e.at("b();")), "while (a) {}"],
  ["a removed else", "if (a) b(); else c();", (e) => e.remove(e.at("c();")), "if (a) b();"],
  [
    "an else that must stay",
    "if (a) if (b) c(); else d(); else e();",
    (e) => e.remove(e.at("d();")),
    "if (a) if (b) c(); else {} else e();",
  ],
  ["a comment among arguments", "f(a, // c\n  b);", (e) => e.remove(e.at("b")), "f(a // c\n  );"],
  ...["a", "b", "c", "ab", "ba", "bc", "cb", "ac", "ca", "abc", "cba", "bca"].map((names) => [
    `removing the arguments ${names}`,
    "f(a, b, c);",
    (e) => [...names].map((name) => e.remove(e.at(name))),
    `f(${["a", "b", "c"].filter((name) => !names.includes(name)).join(", ")});`,
  ]),
].map(([name, before, change, after]) => [name, inMethod(before), change, inMethod(after)]);

const DOCUMENTED =
  "class A {\n  /**\n   * Does {@code\n   * @x}.\n   * @throws Error if\n   *   bad\n   * @since 1\n   */\n  void m() {}\n}\n";
const DECLARATIONS = [
  [
    "imports that come and go",
    "import java.util.Set;\n\nclass A {\n  Set<A> s;\n}\n",
    (e) => e.replace(e.at("Set<A>"), "java.util.List<A>"),
    "import java.util.List;\n\nclass A {\n  List<A> s;\n}\n",
  ],
  [
    "a member",
    "class A {\n  /** M. */\n  void m() {}\n}\n",
    (e) => e.insertBefore(e.named("m"), "void n() {\n\tm();\n}"),
    "class A {\n  void n() {\n    m();\n  }\n\n  /** M. */\n  void m() {}\n}\n",
  ],
  [
    "a removed member and import",
    "import java.util.Set;\n\nclass A {\n  int a;\n\n  /** M. */\n  void m() {}\n}\n",
    (e) => [e.remove(e.named("m")), e.remove(e.unit.imports[0])],
    "class A {\n  int a;\n}\n",
  ],
  [
    "annotations and modifiers",
    "class A {\n  @X @Y\n  @Z\n  public static void m(@W final int a) {}\n}\n",
    (e) => ["@Y", "@X", "@Z", "static", "@W", "final"].map((each) => e.remove(e.at(each))),
    "class A {\n  public void m(int a) {}\n}\n",
  ],
  [
    "a Javadoc tag",
    DOCUMENTED,
    (e) => e.remove(javadocOf(e.named("m")).tags[0]),
    DOCUMENTED.replace(/ {3}\* @throws.*\n.*\n/, ""),
  ],
  [
    "set modifiers",
    "class A {\n  private static int a;\n}\n",
    (e) => e.setModifiers(e.named("a"), ["final", "public", "static"]),
    "class A {\n  public static final int a;\n}\n",
  ],
  [
    "new clauses",
    "class A{\n  void m() {}\n}\n",
    (e) => [
      e.setInterfaces(e.named("A"), ["java.io.Closeable"]),
      e.setSuperclass(e.named("A"), "B"),
      e.setThrownTypes(e.named("m"), ["java.io.IOException"]),
    ],
    "import java.io.Closeable;\nimport java.io.IOException;\n\nclass A extends B implements Closeable{\n  void m() throws IOException {}\n}\n",
  ],
  [
    "changed clauses",
    "class A extends B implements Runnable, Cloneable {\n  void m() throws Error, Exception {}\n}\n",
    (e) => [
      e.setSuperclass(e.named("A"), undefined),
      e.setInterfaces(e.named("A"), ["java.lang.Cloneable"]),
      e.setThrownTypes(e.named("m"), []),
    ],
    "class A implements Cloneable {\n  void m() {}\n}\n",
  ],
  [
    "set Javadoc",
    "/// Old.\nclass A {\n  /** A. */\n  int a;\n  int b;\n}\n",
    (e) => [
      e.setJavadoc(e.named("A"), "New."),
      e.setJavadoc(e.named("a"), undefined),
      e.setJavadoc(e.named("b"), "*/\n\n\\u000a"),
    ],
    "/// New.\nclass A {\n  int a;\n  /**\n   * *&#47;\n   *\n   * &#92;u000a\n   */\n  int b;\n}\n",
  ],
  [
    "safe spellings",
    "class A {\n  int a;\n}\n",
    (e) =>
      expect(
        ["java.util.List", "java.awt.List", "java.util.Map.Entry"].map((name) => e.importType(e.named("a"), name)),
      ).toEqual(["List", "java.awt.List", "Entry"]),
    "import java.util.List;\nimport java.util.Map.Entry;\n\nclass A {\n  int a;\n}\n",
  ],
];

describe.each([
  ["LF", "\n"],
  ["CRLF", "\r\n"],
])("with %s", (_, eol) => {
  test.each([...STATEMENTS, ...DECLARATIONS])("%s", async (_, before, change, after) => {
    expect(await edited(before.replaceAll("\n", eol), change)).toBe(after.replaceAll("\n", eol));
  });
});

test("comments can be read", async () => {
  expect.assertions(3);
  await edited(DOCUMENTED, ({ named }) => {
    const { text, tags } = javadocOf(named("m"));
    expect(text).toBe("Does {@code\n@x}.\n@throws Error if\n  bad\n@since 1");
    expect(tags.map((tag) => [tag.name, tag.text, tag.reference?.getText()])).toEqual([
      ["throws", "Error if\n  bad", "Error"],
      ["since", "1", undefined],
    ]);
    expect(commentsIn(named("A")).map((each) => each.form)).toEqual(["doc"]);
  });
});

test.each([
  [/does not parse/, (e) => e.replace(e.at("a"), "1 +")],
  [/does not parse/, (e) => e.insertAfter(e.named("m"), "void n( {}")],
  [/does not parse/, (e) => e.remove(e.at("int"))],
  [/cannot stand as a statement/, (e) => e.replace(e.at("f(a, b, c)"), "a + b")],
  [/not siblings/, (e) => e.replace([e.at("a"), e.at("c")], "x")],
  [/names no place/, (e) => e.remove([])],
  [/no text from/, (e) => e.remove({ unit: e.unit, start: 5, end: 999 })],
  [/another file/, (e) => e.replace(e.at("a"), e.select.types("B")[0].declaration.name)],
  [/cannot be empty/, (e) => e.remove([e.named("i"), e.named("j")])],
  [/shares its declaration/, (e) => e.setModifiers(e.named("i"), ["final"])],
  [/cannot have a superclass/, (e) => e.setSuperclass(e.named("m"), "B")],
  [/both need braces/, (e) => [e.at("g();"), e.at("if (q) g();")].map((each) => e.insertAfter(each, "x();"))],
  [/declared in a library/, (e) => e.setModifiers(e.project.typeOf(e.at('""')), [])],
  [/B.java cannot be edited/, (e) => e.setJavadoc(e.project.typeOf(e.at("new B()")), "B."), { exclude: ["B.java"] }],
])("a bad edit is an error: %s", async (message, change, settings) => {
  const before = inMethod('f(a, b, c);\nint i, j;\nif (p) if (q) g();\nh("", new B());');
  await expect(edited(before, change, settings)).rejects.toThrow(message);
});
