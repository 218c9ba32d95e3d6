import { isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import { type Outline, type Parsed, type Part, type Source, syntaxFailure } from "./source.ts";

export function parseYaml(source: Source): Parsed {
  const document = parseDocument(source.text, { prettyErrors: false, merge: true, logLevel: "error" });
  const [first] = document.errors;
  if (first !== undefined) {
    const cause = first.code === "MULTIPLE_DOCS" ? "a second YAML document starts here" : first.message;
    throw syntaxFailure(source, cause, { start: first.pos[0], end: first.pos[1] });
  }
  try {
    return { value: document.toJS(), outline: () => outlineOf(document.contents) };
  } catch (error) {
    // An unquoted glob such as `**/gen` reads as an alias.
    const message = error instanceof Error ? error.message : String(error);
    const alias = /^Unresolved alias.*: (.*)$/.exec(message)?.[1];
    const start = Math.max(0, source.text.indexOf(`*${alias}`));
    const cause = alias === undefined ? message : "text that starts with * must be in quotes";
    throw syntaxFailure(source, cause, { start, end: start + 1 });
  }
}

function outlineOf(node: unknown): Outline {
  const [start = 0, end = 0] = (isNode(node) && node.range) || [];
  return { start, end, parts: partsOf(node) };
}

function partsOf(node: unknown): Part[] {
  if (isSeq(node)) return node.items.map((item, key) => ({ key, value: outlineOf(item) }));
  if (!isMap(node)) return [];
  return node.items.flatMap(({ key, value }) =>
    isScalar(key) ? { key: String(key.value), keySpan: outlineOf(key), value: outlineOf(value ?? key) } : [],
  );
}
