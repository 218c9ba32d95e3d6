import { describe, expect, test } from "vitest";
import { change, open, problemOf, raw, replace } from "./changes.ts";

const property = (name, value) => `<properties><${name}>${value}</${name}></properties>`;
const pom = (encoding) => property("project.build.sourceEncoding", encoding);
const plugin = (name, encoding) => `<plugin><artifactId>${name}</artifactId><encoding>${encoding}</encoding></plugin>`;
const reference = (name) => `\${${name}}`;

describe("the encoding of m/src/A.java", () => {
  const encodingWith = (files, configured = undefined) =>
    open({ "m/src/A.java": raw("// \x95\x5c"), ...files }, configured).file("m/src/A.java").encoding;

  test.each([
    ["nothing declared", {}, "ISO-8859-1"],
    ["nothing declared, and valid UTF-8", { "m/src/A.java": "// é" }, "UTF-8"],
    ["a mark", { "pom.xml": pom("GBK"), "m/src/A.java": "\ufeffé" }, "UTF-8"],
    ["a parent POM", { "pom.xml": pom("Shift_JIS"), "m/pom.xml": "<project/>" }, "Shift_JIS"],
    ["the nearest POM", { "pom.xml": pom("Shift_JIS"), "m/pom.xml": pom("GBK") }, "GBK"],
    ["the compiler plugin", { "pom.xml": pom("UTF-8") + plugin("maven-compiler-plugin", "MS932") }, "MS932"],
    ["another plugin", { "pom.xml": pom("GBK") + plugin("maven-javadoc-plugin", "UTF-8") }, "GBK"],
    ["a property", { "pom.xml": pom(reference("e")), "m/pom.xml": property("e", "Cp1252") }, "Cp1252"],
    ["a property from outside", { "pom.xml": pom(reference("e")) }, "ISO-8859-1"],
    ["a circular property", { "pom.xml": pom(reference("e")) + property("e", reference("e")) }, "ISO-8859-1"],
    ["a comment", { "pom.xml": `<!-- ${pom("GBK")} -->` }, "ISO-8859-1"],
    ["Gradle", { "build.gradle": "// options.encoding = 'Big5'\ncompileJava.options.encoding = 'GBK'" }, "GBK"],
    ["Gradle's Javadoc", { "m/build.gradle.kts": 'tasks.javadoc { options.encoding = "GBK" }' }, "ISO-8859-1"],
    [".editorconfig", { ".editorconfig": "nonsense\n[*]\ncharset = latin1\n[*.java]\ncharset = utf-8" }, "UTF-8"],
    [
      "a root .editorconfig",
      { ".editorconfig": "[*]\ncharset = utf-8", "m/.editorconfig": "root = true" },
      "ISO-8859-1",
    ],
    ["a POM and .editorconfig", { "pom.xml": pom("GBK"), ".editorconfig": "[*]\ncharset = utf-8" }, "GBK"],
    ["UTF-16 that the bytes contradict", { "pom.xml": pom("UTF-16") }, "ISO-8859-1"],
  ])("with %s", (_, files, expected) => expect(encodingWith(files)).toBe(expected));

  test("is the config's before the build's", () => {
    expect(encodingWith({ "pom.xml": pom("GBK") }, "Shift_JIS")).toBe("Shift_JIS");
  });

  test.each(["klingon", "base64", "UTF-7", "UTF-32", "constructor", "__proto__", "_dbcs"])("cannot be %s", (name) => {
    expect(problemOf(() => encodingWith({}, name))).toMatchObject({ kind: "usage", code: "unknown-encoding" });
  });

  test("is an error with a place where the POM's is unknown, unless the file is ASCII", () => {
    const files = { "pom.xml": `<project>\n${pom("klingon")}`, "B.java": "class B {}" };
    expect(problemOf(() => encodingWith(files)).place).toMatchObject({ path: "pom.xml", line: 2, column: 43 });
    expect(replace(open(files), "B.java", "B", "C").file("B.java").text).toBe("class C {}");
  });
});

describe("new text", () => {
  const written = (path, before, text, encoding) =>
    replace(open({ [path]: raw(before) }, encoding), path, "X", text)
      .file(path)
      .bytes.toString("latin1");
  const latinXml = '<?xml version="1.0" encoding="ISO-8859-1"?>';

  test.each([
    ["A.java", "X", "é表😀", "ISO-8859-1", "\xe9\\u8868\\ud83d\\ude00"],
    ["A.java", "X", "表¥", "Shift_JIS", "\x95\x5c\\u00a5"],
    ["A.java", "X", "é", undefined, "\xc3\xa9"],
    ["a.properties", "X", "é", "UTF-8", "\\u00e9"],
    ["a.properties", "\xc3\xa9=X", "é", undefined, "\xc3\xa9=\xc3\xa9"],
    ["a.xml", `${latinXml}X`, "é表", "UTF-8", `${latinXml}\xe9&#x8868;`],
    ["a.xml", "X", "é", "ISO-8859-1", "\xc3\xa9"],
    ["a.json", "X", "é", "ISO-8859-1", "\xc3\xa9"],
    ["META-INF/services/a.B", "X", "é", "ISO-8859-1", "\xc3\xa9"],
  ])("in %s holding %j: %s under %s", (path, before, text, encoding, expected) => {
    expect(written(path, before, text, encoding)).toBe(expected);
  });

  test("is refused where the file has no way to spell it", () => {
    const problem = problemOf(() => written("a.yml", "# \xe9\nX", "表", undefined));
    expect(problem).toMatchObject({ kind: "refused", code: "unencodable-character", place: { line: 2 } });
  });

  test("is refused where a stray byte would swallow it", () => {
    const workspace = open({ "A.java": raw("\x81 ;") }, "Shift_JIS");
    expect(problemOf(() => replace(workspace, "A.java", " ", "A")).code).toBe("edit-beside-invalid-bytes");
  });

  test("in an empty file takes the declared encoding", () => {
    const workspace = replace(open({ "A.java": "" }, "UTF-16LE"), "A.java", "", "a");
    expect(replace(workspace, "A.java", "", "é").file("A.java").bytes).toEqual(raw("\xe9\0a\0"));
  });

  test("is foretold by Workspace.encodable", () => {
    const workspace = open({ "A.java": "\ufeff" }, "US-ASCII");
    expect(["A.java", "New.java"].map((path) => workspace.encodable(path, "é"))).toEqual(["é", "\\u00e9"]);
  });

  test("in a new file takes the encoding and mark of its model, or else of its place", () => {
    const created = [
      { path: "m/B.java", text: "表", like: "A.java" },
      { path: "m/C.java", text: "表" },
    ];
    const workspace = open({ "A.java": raw("\xfe\xff"), "m/pom.xml": pom("Shift_JIS") }).apply(change({ created }));
    expect(created.map(({ path }) => workspace.file(path).bytes.toString("hex"))).toEqual(["feff8868", "955c"]);
  });
});

describe("TextFile", () => {
  const file = (content, path = "A.java", encoding = undefined) => open({ [path]: content }, encoding).file(path);
  const utf16 = (text) => Buffer.from(text, "utf16le");

  test.each([
    ["as it is", file("a Cart"), "Cart"],
    ["with escapes", file("\\u0043ar\\uuu0074"), "Cart"],
    ["with an ignorable character", file("Ca\u200brt"), "Cart"],
    ["with an escaped ignorable character", file("Ca\\u00ADrt"), "Cart"],
    ["in UTF-16", file(utf16("\ufeffC\\u0061rt")), "Cart"],
    ["in UTF-16 with no mark", file(utf16("Cart"), "A.java", "UTF-16LE"), "Cart"],
    ["in Shift_JIS", file(raw("\x95\x5c"), "A.java", "Shift_JIS"), "表"],
    ["escaped in an ASCII file", file("Caf\\u00e9"), "Café"],
  ])("may contain a word %s", (_, subject, word) => {
    expect([subject.mayContain(word), subject.mayContain(`${word}s`)]).toEqual([true, false]);
  });

  test("gives the line end of the offset's line, or of the line before", () => {
    const mixed = file("a\r\nb\nc\rd");
    expect([0, 2, 3, 5, 8].map((offset) => mixed.lineEndAt(offset))).toEqual(["\r\n", "\r\n", "\n", "\r", "\r"]);
    expect([file("a\r\nb").lineEndAt(4), file("").lineEndAt(0)]).toEqual(["\r\n", "\n"]);
  });

  test("is binary with a zero, unless it is UTF-16", () => {
    expect([file("a\0"), file(utf16("\ufeffa")), file("a")].map((each) => each.isBinary)).toEqual([true, false, false]);
  });
});
