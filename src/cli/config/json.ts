import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { type Outline, type Parsed, type Part, type Source, type Span, syntaxFailure } from "./source.ts";

const CAUSES: Readonly<Record<string, string>> = {
  InvalidSymbol: "this is not JSON, where keys and text take double quotes",
  PropertyNameExpected: "a key in double quotes should be here",
  ValueExpected: "a value should be here",
  ColonExpected: "a colon should be here",
  CommaExpected: "a comma should come before this",
  CloseBraceExpected: "a closing brace should be here",
  CloseBracketExpected: "a closing bracket should be here",
  EndOfFileExpected: "the file should end here",
  UnexpectedEndOfString: "this text has no closing quote",
  InvalidEscapeCharacter: "a backslash in text must be doubled",
};

/** Comments and trailing commas are allowed. */
export function parseJson(source: Source): Parsed {
  const errors: ParseError[] = [];
  const tree = parseTree(source.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (first !== undefined) {
    throw syntaxFailure(source, CAUSES[printParseErrorCode(first.error)] ?? "this is not JSON", spanOf(first));
  }
  const outline = tree && outlineOf(tree, source);
  return { value: tree && getNodeValue(tree), outline: () => outline };
}

function outlineOf(node: Node, source: Source): Outline {
  const keys = new Set<string>();
  const parts = (node.children ?? []).map((child, index): Part => {
    const [name, value] = child.type === "property" ? (child.children ?? []) : [];
    if (name === undefined || value === undefined) return { key: index, value: outlineOf(child, source) };
    const key = String(name.value);
    if (keys.has(key)) throw syntaxFailure(source, `the key "${key}" is given twice`, spanOf(name));
    keys.add(key);
    return { key, keySpan: spanOf(name), value: outlineOf(value, source) };
  });
  return { ...spanOf(node), parts };
}

function spanOf({ offset, length }: { readonly offset: number; readonly length: number }): Span {
  return { start: offset, end: offset + length };
}
