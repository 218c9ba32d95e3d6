import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readClassFile } from "../../../../src/java/model/binary/class-file.ts";
import { openFile } from "../../../../src/java/model/binary/disk.ts";
import { checkLibrary, DamagedLibraryError, openLibrary } from "../../../../src/java/model/binary/index.ts";
import { openRuntimeImage } from "../../../../src/java/model/binary/jimage.ts";
import { libraryOf } from "../../../../src/java/model/binary/store.ts";
import { ClassPath } from "../../../../src/java/model/class-path.ts";
import { testNeeding } from "../../../requirements.ts";
import { classBytes, classPathOf, compile, fileOf, folderOf, releases, shipped, zipOf } from "./libraries.ts";
import { listing } from "./listing.ts";
import { SAMPLE } from "./sample.ts";

const CLASS = classBytes("A");
const JAR = zipOf({ "A.class": CLASS });
const DIRECTORY = JAR.indexOf("PK\x01\x02");

/** The result, or the error that users are told about. Any other error fails the test. */
function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof DamagedLibraryError) return error;
    throw error;
  }
}

function decode(classPath, packageName = "", name = "A") {
  const symbol = classPath.findClass(packageName, name);
  return symbol && listing(symbol);
}

function patched(bytes, ...patches) {
  const copy = Buffer.from(bytes);
  for (const [position, byte] of patches) copy[position % copy.length] = byte;
  return copy;
}

const byte = fc.oneof(fc.constantFrom(0, 1, 0xff, ...Buffer.from("<>;:.[LT$")), fc.nat(255));
const patches = fc.array(fc.tuple(fc.noBias(fc.nat()), byte), { minLength: 1, maxLength: 4 });

test.each([
  ["the file is not a zip archive, or is cut short", "<html>404</html>"],
  ["the file is not a zip archive, or is cut short", ""],
  ["the archive's directory is damaged", patched(JAR, [DIRECTORY + 29, 0xff])],
])("checking a jar says: %s", (message, bytes) => {
  const location = fileOf(bytes);
  expect(attempt(() => checkLibrary(location))).toMatchObject({ location, message });
});

test("a path that does not exist is reported by the check or on first use, not on opening", () => {
  const location = join(folderOf(), "gone.jar");
  const classPath = new ClassPath([], [openLibrary(location, 25)]);
  for (const action of [() => checkLibrary(location), () => classPath.hasPackage("a")]) {
    expect(attempt(action)).toMatchObject({ location, message: "the file does not exist" });
  }
});

test.each([
  ["is encrypted", patched(JAR, [DIRECTORY + 8, 1])],
  ["is compressed in a way that Java does not read", patched(JAR, [DIRECTORY + 10, 12])],
  ["does not match its checksum", patched(JAR, [DIRECTORY + 16, ~JAR[DIRECTORY + 16]])],
  ["is larger than 64 MB", patched(JAR, [DIRECTORY + 27, 0x7f])],
  ["has no valid size", patched(JAR, ...[24, 25, 26, 27].map((at) => [DIRECTORY + at, 0xff]))],
  ["cannot be decompressed", patched(JAR, [DIRECTORY + 24, 1])],
  ["is not where the archive's directory says", patched(JAR, [DIRECTORY + 42, 1])],
  ...[
    ["is not a class file", "class A {}"],
    ["holds a class of another name", classBytes("B")],
    ["has a constant of an unknown kind", patched(CLASS, [10, 99])],
    ["has malformed text", patched(CLASS, [13, 0xc3])],
    ["refers to a constant that it does not have", patched(CLASS, [16, 99])],
    ["has a malformed signature", classBytes("A", { signature: "<T:" })],
    ["has a malformed signature", classBytes("A", { descriptor: `${"[".repeat(60_000)}I` })],
    ["has a malformed signature", classBytes("A", { descriptor: "LA<".repeat(20_000) })],
    ["has a type variable that is its own bound", classBytes("A", { signature: "<X:TY;Y:TX;>Ljava/lang/Object;" })],
  ].map(([reason, bytes]) => [reason, zipOf({ "A.class": bytes })]),
])("names the jar and the entry that %s", (reason, bytes) => {
  const location = fileOf(bytes);
  expect(attempt(() => decode(classPathOf(location)))).toMatchObject({ location, message: `A.class ${reason}` });
});

test("a jar or class file cut short at any byte is an error", () => {
  const folder = folderOf();
  const jar = join(folder, "cut.jar");
  for (let length = 0; length < JAR.length; length++) {
    writeFileSync(jar, JAR.subarray(0, length));
    expect(() => checkLibrary(jar)).toThrow("cut short");
  }
  for (let length = 0; length < CLASS.length; length++) {
    writeFileSync(join(folder, "A.class"), CLASS.subarray(0, length));
    expect(() => decode(classPathOf(folder))).toThrow("A.class is cut short");
  }
});

test("a mutated jar gives an error, no class, or the right class", () => {
  const expected = decode(classPathOf(fileOf(JAR)));
  const path = fileOf("");
  const property = fc.property(fc.constantFrom(JAR, zipOf({ "A.class": CLASS }, 0)), patches, (jar, changes) => {
    writeFileSync(path, patched(jar, ...changes));
    const result = attempt(() => decode(classPathOf(path)));
    if (!(result instanceof DamagedLibraryError)) expect([expected, undefined]).toContainEqual(result);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

testNeeding("JDK 17 or later", releases[0])("a mutated class file gives an error or a result", () => {
  const folder = join(compile(releases[0], SAMPLE), "shop");
  const files = new Map(readdirSync(folder).map((it) => [`shop/${it.slice(0, -6)}`, readFileSync(join(folder, it))]));
  const outcomes = new Set();
  const property = fc.property(fc.constantFrom(...files.keys()), patches, (victim, changes) => {
    const bytesOf = (name) => (name === victim ? patched(files.get(name), ...changes) : files.get(name));
    const classFile = (name) => files.has(name) && readClassFile(bytesOf(name), name, folder);
    const classPath = new ClassPath([], [libraryOf(folder, () => ({ classFile })), shipped]);
    const name = victim.slice("shop/".length).replace(/(?<!Odd)\$.*/, "");
    outcomes.add(attempt(() => decode(classPath, "shop", name)) instanceof DamagedLibraryError);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(outcomes).toEqual(new Set([true, false]));
});

testNeeding("JDK 17 or later", releases[0])("a runtime image cut short is an error, whatever its header says", () => {
  const start = openFile(join(releases[0].home, "lib/modules")).read(0, 2_500_000);
  const path = fileOf(start, "modules");
  const lookUp = () => openRuntimeImage(path).classFile("java/util/List");
  expect(lookUp).toThrow("the file is cut short");
  const property = fc.property(fc.nat(27), byte, (position, value) => {
    writeFileSync(path, patched(start, [position, value]));
    expect(attempt(lookUp)?.name).not.toBe("java/util/List");
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
