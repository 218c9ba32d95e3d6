import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describeType } from "../../../../src/java/model/describe.ts";
import { Flag, has } from "../../../../src/java/model/symbols.ts";

/** What javac reads for these packages or `module/` names: the top-level classes, and a line for each symbol. */
export function javacListing(jdk, classPath, names) {
  const program = fileURLToPath(new URL("Listing.java", import.meta.url));
  const options = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", program, classPath, ...names];
  const all = execFileSync(jdk.tool("java"), options, { encoding: "utf8", maxBuffer: 2 ** 28 })
    .trimEnd()
    .split("\n")
    .map((text) => text.trimEnd());
  return {
    classes: all.filter((text) => text.startsWith("top ")).map((text) => text.split(" ").slice(1)),
    lines: all.filter((text) => !text.startsWith("top ")),
  };
}

/** The lines that only one side has, which reads better than a diff of thousands. */
export function differences(actual, expected) {
  const without = (lines, others) => lines.filter((text) => !others.has(text)).slice(0, 10);
  return [
    ...without(actual, new Set(expected)).map((text) => `+ ${text}`),
    ...without(expected, new Set(actual)).map((text) => `- ${text}`),
    ...(actual.length === expected.length ? [] : [`${actual.length} lines, not ${expected.length}`]),
  ];
}

/** Decodes all of a class and its member types, in the format of Listing.java. */
export function listing(symbol, isWanted = () => true) {
  const id = (member) => `${symbol.binaryName}#${member.name}`;
  const supertypes = [types(symbol.superclass ? [symbol.superclass] : []), types(symbol.interfaces)];
  const permitted = symbol.permitted.map((it) => it.qualifiedName).join(", ");
  const components = symbol.components.map((it) => it.name).join(", ");
  const field = (it) => line(id(it), prefix(it), describeType(it.type), value(it.constant ?? ""));
  const method = (it) =>
    line(id(it), prefix(it), variables(it), ...[it.parameterTypes, [it.returnType], it.thrownTypes].map(types));
  return [
    line(symbol.binaryName, symbol.form, prefix(symbol), variables(symbol), ...supertypes, permitted, components),
    ...symbol.fields.filter(isWanted).map(field),
    ...[...symbol.constructors, ...symbol.methods].filter(isWanted).map(method),
    ...symbol.memberTypes.filter(isWanted).flatMap((member) => listing(member, isWanted)),
  ];
}

/** The JDK's own annotations: javac consumes some as it reads them, and the index has none. */
const INTERNAL = /^(jdk.internal|sun|java.lang.invoke)\./;

const types = (list) => list.map(describeType).join(", ");
const variables = (owner) => owner.typeParameters.map((it) => `${it.name}:${types(it.bounds)}`).join(", ");

function prefix(symbol) {
  const annotations = symbol.annotations.filter((it) => !INTERNAL.test(it.type.qualifiedName));
  const flags = Object.keys(Flag).filter((name) => has(symbol, Flag[name]));
  return [...flags, ...annotations.map(value)].sort().join(" ");
}

function value(it) {
  if (Array.isArray(it)) return `{${it.map(value).join(", ")}}`;
  if (typeof it === "bigint") return `${it}L`;
  if (typeof it === "number") {
    const bytes = Buffer.alloc(8);
    bytes.writeDoubleBE(it);
    return Number.isNaN(it) ? "7ff8000000000000" : bytes.toString("hex");
  }
  if (typeof it !== "object") return String(it);
  if (it.kind !== "annotation") return describeType(it);
  return `@${it.type.qualifiedName}(${[...it.values].map(([name, each]) => `${name}=${value(each)}`).join(", ")})`;
}

function line(...columns) {
  const text = columns.join(" | ");
  return text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`).trimEnd();
}
