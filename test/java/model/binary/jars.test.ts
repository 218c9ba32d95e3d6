import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { checkLibrary, openLibrary } from "../../../../src/java/model/binary/index.ts";
import { ClassPath } from "../../../../src/java/model/class-path.ts";
import { testNeeding } from "../../../requirements.ts";
import { classBytes, classPathOf, compile, fileOf, folderOf, releases, zipOf } from "./libraries.ts";

const FILES = {
  "a/b/C.class": classBytes("a/b/C"),
  "Top.class": classBytes("Top"),
  "a/b/Größe.class": classBytes("a/b/Größe"),
  "a/docs/package-info.class": classBytes("a/docs/package-info"),
  "a/notes.txt": "text",
};
const SCRIPT = Buffer.from('#!/bin/sh\nexec java -jar "$0"\n');

/** Little-endian numbers, each given as [width, value]. */
function record(...fields) {
  return Buffer.concat(
    fields.map(([width, value]) => {
      const bytes = Buffer.alloc(width);
      bytes.writeUIntLE(value, 0, Math.min(width, 6));
      return bytes;
    }),
  );
}

/** An archive with every size and offset in its zip64 form. */
function zip64Of(files) {
  const wide = [4, 0xffffffff];
  let [body, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const common = [[2, 45], [2, 0x800], [6, 0], [4, crc32(bytes)], wide, wide, [2, name.length]];
    const sizes = Array(2).fill([8, bytes.length]);
    const central = record([4, 0x02014b50], [2, 45], ...common, [2, 32], [10, 0], wide);
    const extra = record([2, 0xcafe], [2, 0], [2, 1], [2, 24], ...sizes, [8, body.length]);
    directory = Buffer.concat([directory, central, name, extra]);
    const local = record([4, 0x04034b50], ...common, [2, 20]);
    body = Buffer.concat([body, local, name, record([2, 1], [2, 16], ...sizes), bytes]);
  }
  const counts = Array(2).fill([8, Object.keys(files).length]);
  return Buffer.concat([
    body,
    directory,
    record([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0], ...counts, [8, directory.length], [8, body.length]),
    record([4, 0x07064b50], [4, 0], [8, body.length + directory.length], [4, 1]),
    record([4, 0x06054b50], [4, 0], wide, wide, wide, [2, 0]),
  ]);
}

function withComment(zip, comment) {
  return Buffer.concat([zip.subarray(0, -2), record([2, comment.length]), Buffer.from(comment)]);
}

test.each([
  ["a folder", () => folderOf(FILES)],
  ["a deflated jar", () => fileOf(zipOf(FILES))],
  ["a stored jar", () => fileOf(zipOf(FILES, 0))],
  ["a jar behind a launch script", () => fileOf(Buffer.concat([SCRIPT, zipOf(FILES)]))],
  ["a zip64 jar", () => fileOf(zip64Of(FILES))],
  ["a zip64 jar behind a launch script", () => fileOf(Buffer.concat([SCRIPT, zip64Of(FILES)]))],
  ["a jar with the longest comment", () => fileOf(withComment(zipOf(FILES), "x".repeat(0xffff)))],
  ["a jar whose comment looks like its end", () => fileOf(withComment(zipOf(FILES), `PK\x05\x06${"\0".repeat(30)}`))],
])("reads %s", (_, make) => {
  const path = make();
  checkLibrary(path);
  const classPath = classPathOf(path);
  expect(classPath.findClass("a.b", "C").field("value").type.name).toBe("int");
  expect(classPath.findClass("a.b", "Größe").binaryName).toBe("a.b.Größe");
  expect(classPath.findClass("", "Top").packageName).toBe("");
  expect(classPath.findClass("a.b", "c")).toBeUndefined();
  expect(classPath.findClass("A.b", "C")).toBeUndefined();
  expect(classPath.findClass("a.docs", "package-info")).toBeUndefined();
  expect(["", "a", "a.b", "a.docs", "z"].filter((name) => classPath.hasPackage(name))).toEqual(["", "a.b"]);
});

test("reads an empty jar", () => {
  expect(classPathOf(fileOf(zipOf({}))).findClass("a", "B")).toBeUndefined();
});

test.each([
  ["Multi-Release: true\r\n", ["base", "nine", "nine", "seventeen"]],
  ["Created-By: x\nmulti-release: TR\n UE\n", ["base", "nine", "nine", "seventeen"]],
  ["Multi-Release: false\n", ["base", "base", "base", "base"]],
  ["Created-By: x\n\nName: p/\nMulti-Release: true\n", ["base", "base", "base", "base"]],
])("picks a class's version by the release and the manifest %j", (manifest, fields) => {
  const path = fileOf(
    zipOf({
      "META-INF/MANIFEST.MF": manifest,
      "p/A.class": classBytes("p/A", { field: "base" }),
      "META-INF/versions/17/p/A.class": classBytes("p/A", { field: "seventeen" }),
      "META-INF/versions/9/p/A.class": classBytes("p/A", { field: "nine" }),
      "META-INF/versions/17/q/B.class": classBytes("q/B"),
    }),
  );
  const classPaths = [8, 9, 16, 21].map((release) => classPathOf(path, release));
  expect(classPaths.map((it) => it.findClass("p", "A").fields[0].name)).toEqual(fields);
  expect(classPaths.map((it) => it.hasPackage("q"))).toEqual(fields.map((field) => field === "seventeen"));
});

test("a jar without a descriptor is an automatic module", () => {
  const byFile = classPathOf(fileOf(zipOf(FILES), "commons-io-2.16.1.jar"));
  expect(byFile.findModule("commons.io").exports).toEqual(new Map([["a.b", []]]));
  const named = classPathOf(fileOf(zipOf({ ...FILES, "META-INF/MANIFEST.MF": "Automatic-Module-Name: x.y\n" })));
  expect([named.findModule("x.y").name, named.findModule("library")]).toEqual(["x.y", undefined]);
});

testNeeding("JDK 17 or later", releases[0])("reads a module's descriptor", () => {
  const folder = compile(releases[0], {
    "module-info.java": "module m { requires transitive java.sql; exports p; exports q.r to java.sql; }",
    "p/A.java": "package p; class A {}",
    "q/r/B.java": "package q.r; class B {}",
  });
  const jar = fileOf(zipOf({ "module-info.class": readFileSync(join(folder, "module-info.class")) }));
  for (const path of [folder, jar]) {
    const { exports, requires } = classPathOf(path).findModule("m");
    expect(Object.fromEntries(exports)).toEqual({ p: [], "q.r": ["java.sql"] });
    expect(requires).toEqual([
      { name: "java.base", transitive: false },
      { name: "java.sql", transitive: true },
    ]);
    expect(classPathOf(path).findModule("library")).toBeUndefined();
  }
});

test("reopens jars when there are more than stay open, and notices one that changed meanwhile", () => {
  const paths = Array.from({ length: 40 }, (_, n) => fileOf(zipOf({ [`C${n}.class`]: classBytes(`C${n}`) })));
  const libraries = paths.map((path) => openLibrary(path, 25));
  const classPath = new ClassPath([], libraries);
  expect(classPath.findClass("", "C39").name).toBe("C39");
  expect(classPath.findClass("", "C0").name).toBe("C0");
  writeFileSync(paths[1], zipOf(FILES));
  expect(() => classPath.findClass("", "C1")).toThrow("the file changed while it was in use");
});
