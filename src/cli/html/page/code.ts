import type { Line } from "../review.ts";
import { element, fragment } from "./elements.ts";

const KEYWORDS =
  "abstract assert boolean break byte case catch char class continue default do double else enum extends false final " +
  "finally float for if implements import instanceof int interface long native new null package permits private " +
  "protected public return sealed short static super switch synchronized this throw throws transient true try var " +
  "void volatile while yield record(?=\\s\\w)";

/** A hunk starts anywhere, so each line is coloured by itself: one that starts with a star is taken for a comment. */
const JAVA_TOKEN = new RegExp(
  [
    String.raw`(?<comment>^\s*\*(?:[\s/].*|$)|//.*|/\*.*?(?:\*/|$))`,
    String.raw`(?<string>"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+')`,
    String.raw`(?<annotation>@[\w.]+)`,
    String.raw`(?<keyword>(?<![\p{L}\w$.])(?:${KEYWORDS.replaceAll(" ", "|")})(?![\p{L}\w$]))`,
  ].join("|"),
  "gsu",
);
/** A longer line is generated, and colouring it would be slow. */
const LONGEST_COLOURED = 1000;
const LINE_ENDS: Readonly<Record<string, string>> = { "\n": "LF", "\r\n": "CRLF", "\r": "CR" };

interface Token {
  readonly start: number;
  readonly end: number;
  readonly kind: string;
}

/** A line of a file, coloured where it is Java, with its marked parts in elements of the given tag. */
export function codeLine({ parts, lineEnd }: Line, path: string, tag: "del" | "ins" | "mark"): DocumentFragment {
  const text = parts.join("");
  const tokens = path.endsWith(".java") && text.length <= LONGEST_COLOURED ? javaTokens(text) : [];
  const line = fragment([]);
  let start = 0;
  for (const [at, part] of parts.entries()) {
    const end = start + part.length;
    line.append(at % 2 === 0 ? coloured(text, start, end, tokens) : element(tag, {}, part));
    start = end;
  }
  if (lineEnd !== undefined) line.append(element("span", { class: "unseen" }, LINE_ENDS[lineEnd] ?? "no line end"));
  return line;
}

function javaTokens(text: string): Token[] {
  return [...text.matchAll(JAVA_TOKEN)].map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
    kind: Object.entries(match.groups ?? {}).find(([, found]) => found !== undefined)?.[0] ?? "",
  }));
}

function coloured(text: string, start: number, end: number, tokens: readonly Token[]): DocumentFragment {
  const pieces: (Node | string)[] = [];
  let done = start;
  for (const token of tokens.filter((each) => each.start < end && each.end > start)) {
    const [from, to] = [Math.max(start, token.start), Math.min(end, token.end)];
    pieces.push(text.slice(done, from), element("span", { class: token.kind }, text.slice(from, to)));
    done = to;
  }
  return fragment([...pieces, text.slice(done, end)]);
}
