import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { readClassFile } from "../../../src/java/model/binary/class-file.ts";
import { DamagedLibraryError, openLibrary } from "../../../src/java/model/binary/index.ts";
import { readModuleInfo } from "../../../src/java/model/binary/module-info.ts";
import { libraryOf, splitName } from "../../../src/java/model/binary/store.ts";
import { ClassPath } from "../../../src/java/model/class-path.ts";
import { ancestry } from "../../../src/java/model/hierarchy.ts";
import { erasure } from "../../../src/java/model/substitution.ts";
import { fileOf, shipped, zipOf } from "../../java/model/binary/libraries.ts";
import { listing } from "../../java/model/binary/listing.ts";
import { mutateBytes, mutateText } from "../mutate.ts";
import { annotatedClass, JDK_CLASSES, MODULES } from "./class-samples.ts";

const asText = (bytes) => bytes.toString("latin1");
const asBytes = (text) => Buffer.from(text, "latin1");

function isReadable(read) {
  try {
    read();
    return true;
  } catch (error) {
    if (!(error instanceof DamagedLibraryError)) throw error;
    assert.doesNotMatch(error.message, /ERR_/);
    return false;
  }
}

/** Asks for everything that is decoded on first use. */
function decoded(symbol) {
  const members = [...symbol.fields, ...symbol.methods, ...symbol.constructors];
  return {
    lines: listing(symbol),
    ancestry: ancestry(symbol),
    erasures: symbol.typeParameters.map((variable) => erasure(variable)),
    details: [symbol, ...members].map((each) => [each.typeAnnotations, each.parameterNames, each.derivedFrom]),
    memberTypes: symbol.memberTypes.map(decoded),
  };
}

function readClass(name, bytes) {
  const classFile = (wanted) => {
    const found = wanted === name ? bytes : JDK_CLASSES.get(wanted);
    return found && readClassFile(found, wanted, "classes");
  };
  const { folder, base } = splitName(name.replace(/\$.*/, ""));
  const classPath = new ClassPath([], [libraryOf("classes", () => ({ classFile })), shipped]);
  const symbol = classPath.findClass(folder.replaceAll("/", "."), base);
  return symbol && decoded(symbol);
}

const ANNOTATED = annotatedClass();
const JDK_NAMES = [...JDK_CLASSES.keys()].filter((name) => JDK_CLASSES.get(name).length < 3000);

export const classFile = {
  name: "class files",
  quick: 1000,
  sample(random) {
    const name = random.pick(["A", random.pick(JDK_NAMES)]);
    return { name, bytes: asText(JDK_CLASSES.get(name) ?? ANNOTATED) };
  },
  mutate: (random, { name, bytes }) => ({ name, bytes: mutateBytes(random, bytes) }),
  accepts: ({ name, bytes }) => isReadable(() => readClass(name, asBytes(bytes))),
};

export const moduleInfo = {
  name: "module descriptors",
  quick: 500,
  sample: (random) => asText(random.pick(MODULES)),
  mutate: mutateBytes,
  accepts: (bytes) => isReadable(() => readModuleInfo(asBytes(bytes), "classes")),
};

const SIGNATURES = [
  ["ofClass", "<T:Ljava/lang/Object;U::Ljava/lang/Comparable<-TU;>;V:TT;>Ljava/util/AbstractList<[TT;>;LI<*>;"],
  ["ofClass", "<T:LA<TT;>;>LA<LA<TT;>;>;"],
  ["ofField", "Ljava/util/Map<TT;+[[I>.Entry<*Ljava/util/Map$Entry;>;"],
  ["ofMethod", "<X:Ljava/lang/Exception;Y:TX;>(J[TY;)LA<TT;>;^TX;^Ljava/io/IOException;"],
];
const SIGNATURE_WORDS = "< > ; : :: . [ L T V I ( ) ^ * + - / $ TT; TX; T: LA; LA< é".split(" ");

export const signature = {
  name: "signatures",
  quick: 400,
  sample: (random) => random.pick(SIGNATURES),
  mutate: (random, [place, text]) => [place, mutateText(random, text, SIGNATURE_WORDS).replaceAll(" ", "")],
  accepts: ([place, text]) => isReadable(() => readClass("A", annotatedClass({ [place]: text }))),
};

/** The same archive with its directory's extent in the records of APPNOTE 4.3.14 and 4.3.15. */
function asZip64(zip) {
  const end = zip.length - 22;
  const records = Buffer.alloc(76);
  records.writeUInt32LE(0x06064b50, 0);
  records.writeUInt32LE(zip.readUInt32LE(end + 12), 40);
  records.writeUInt32LE(zip.readUInt32LE(end + 16), 48);
  records.writeUInt32LE(0x07064b50, 56);
  return Buffer.concat([zip.subarray(0, end), records, Buffer.from(zip.subarray(end)).fill(0xff, 8, 20)]);
}

const MANIFEST = "Multi-Release: true\r\nAutomatic-Module-Name: a.\r\n b\r\n";
const PLAIN = zipOf({ "A.class": ANNOTATED, "p/B.class": "" });
const JARS = [
  PLAIN,
  asZip64(PLAIN),
  Buffer.concat([Buffer.from("#!/bin/sh\n"), zipOf({ "A.class": ANNOTATED }, 0)]),
  zipOf({ "META-INF/MANIFEST.MF": MANIFEST, "META-INF/versions/11/A.class": ANNOTATED }),
  zipOf({ "module-info.class": MODULES[0], "A.class": ANNOTATED }),
].map(asText);
const JAR_PATH = fileOf("");
const LINES = readClass("A", ANNOTATED).lines;

export const jar = {
  name: "jars",
  quick: 400,
  sample: (random) => random.pick(JARS),
  mutate: mutateBytes,
  accepts: (bytes) =>
    isReadable(() => {
      writeFileSync(JAR_PATH, asBytes(bytes));
      const classPath = new ClassPath([], [openLibrary(JAR_PATH, 25), shipped]);
      const symbol = classPath.findClass("", "A");
      // The checksum lets no changed class through.
      if (symbol) assert.deepEqual(listing(symbol), LINES);
      classPath.hasPackage("p");
      for (const name of ["a.b", "library"]) classPath.findModule(name);
    }),
};
