import { Cursor } from "../../../src/java/model/binary/cursor.ts";
import { shippedIndexPath } from "../../../src/java/model/binary/shipped-index.ts";
import { openZip } from "../../../src/java/model/binary/zip.ts";

const index = openZip(shippedIndexPath());

/** Class files by their internal names. */
function classesOf(packageName) {
  const cursor = new Cursor(index.read(`exported/${packageName}`), undefined);
  const classes = [];
  while (!cursor.atEnd) {
    classes.push([`${packageName.replaceAll(".", "/")}/${cursor.take(cursor.u2())}`, cursor.take(cursor.u4())]);
  }
  return classes;
}

export const JDK_CLASSES = new Map(["java.util", "java.lang.constant", "java.lang.annotation"].flatMap(classesOf));
export const MODULES = ["java.sql", "java.xml", "java.logging"].map((name) => index.read(`modules/${name}`));

const u2 = (...numbers) => numbers.flatMap((number) => [number >> 8, number & 255]);

/** The class `A`, with the attributes that the index leaves out. Each signature may be any text. */
export function annotatedClass({
  ofClass = "<T:Ljava/lang/Object;>Ljava/lang/Object;",
  ofField = "TT;",
  ofMethod = "<U:TT;>(JTU;)V",
} = {}) {
  const pool = [];
  const constant = (...bytes) => pool.push(Buffer.from(bytes.flat()));
  const text = (value) => constant(1, u2(Buffer.byteLength(value)), [...Buffer.from(value)]);
  const type = (name) => constant(7, u2(text(name)));
  const table = (...rows) => [...u2(rows.length), ...rows.flat()];
  const attribute = (name, ...parts) => [...u2(text(name), 0, parts.flat().length), ...parts.flat()];
  const member = (name, descriptor, ...attributes) => [...u2(1, text(name), text(descriptor)), ...table(...attributes)];
  const signature = (value) => attribute("Signature", u2(text(value)));
  const value = (tag, ...parts) => [tag.charCodeAt(0), ...parts.flat()];
  const annotation = (...values) => [...u2(text("LN;")), ...table(...values.map((it) => [...u2(text("v")), ...it]))];
  const one = constant(3, u2(0, 1));
  const items = [value("I", u2(one)), value("Z", u2(one)), value("s", u2(text("é"))), value("c", u2(text("[I")))];
  const annotations = attribute(
    "RuntimeVisibleAnnotations",
    table(annotation(value("[", table(...items)), value("e", u2(one, text("E"))), value("@", annotation()))),
  );
  const onType = (...target) =>
    attribute("RuntimeVisibleTypeAnnotations", table([...target, 1, 3, 0, ...annotation()]));
  const locals = attribute("LocalVariableTable", table(u2(0, 1, text("count"), text("J"), 1)));
  const code = attribute("Code", u2(1, 4, 0, 1), 0xb1, table(), table(locals));
  const thrown = attribute("Exceptions", table(u2(type("java/io/IOException"))));
  const body = [
    u2(0x21, type("A"), type("java/lang/Record"), 0),
    table(member("f", "I", signature(ofField), attribute("ConstantValue", u2(one)), annotations, onType(0x13))),
    table(
      member("m", "(JLA;)V", signature(ofMethod), code, thrown, onType(0x16, 0)),
      member("<init>", "(I)V", attribute("MethodParameters", 1, u2(text("f"), 0)), annotations),
    ),
    table(signature(ofClass), onType(0x11, 0, 0), attribute("Record", table(u2(text("f"), text("I"), 0)))),
  ];
  return Buffer.concat([Buffer.from(u2(0xcafe, 0xbabe, 0, 69, pool.length + 1)), ...pool, Buffer.from(body.flat())]);
}
