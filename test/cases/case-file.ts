import { readFileSync } from "node:fs";

const ENCODERS = {
  "utf-8": (text) => Buffer.from(text),
  "utf-8-bom": (text) => Buffer.from(`\ufeff${text}`),
  latin1: (text) => Buffer.from(text, "latin1"),
};

/** Reads the format that fixtures/cases/README.md describes. */
export function readCase(path) {
  const [header, ...parts] = readFileSync(path, "utf8").split(/^-- (.+) --\n/m);
  const lines = (key) =>
    header.split("\n").flatMap((line) => (line.startsWith(`${key}: `) ? [line.slice(key.length + 2)] : []));
  const section = (kind) =>
    Object.fromEntries(
      parts.flatMap((title, index) =>
        index % 2 === 0 && title.split(" ")[0] === kind ? [[title.slice(kind.length + 1), parts[index + 1]]] : [],
      ),
    );
  const pairs = (key) =>
    lines(key).map((line) => [line.slice(0, line.indexOf(" ")), line.slice(line.indexOf(" ") + 1)]);
  const written = JSON.parse(section("codemods")[""]);
  const encode = ENCODERS[lines("encoding")[0] ?? "utf-8"];
  const encoded = (files, eol) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, encode(text.replaceAll("\n", eol))]));
  const kept = Object.entries(section("in")).filter(([name]) => !(name in section("gone")));
  return {
    expect: lines("expect")[0],
    config: Array.isArray(written) ? { codemods: written } : written,
    before: (eol) => encoded(section("in"), eol),
    answer: (eol) => encoded({ ...Object.fromEntries(kept), ...section("out") }, eol),
    lib: section("lib"),
    missing: section("missing"),
    has: pairs("has"),
    lacks: pairs("lacks"),
    says: lines("says"),
    compiles: lines("compiles")[0] !== "no",
    once: lines("once").length > 0,
    encoding: lines("encoding")[0] === "latin1" ? "latin1" : "utf8",
  };
}
