/** `head { body }`, or a head alone. Groovy and Kotlin look alike at this level. */
export interface Statement {
  /** Without comments, and with each run of white space outside strings as one space. */
  readonly head: string;
  readonly body: readonly Statement[];
  readonly path: string;
  readonly offset: number;
}

const MAX_DEPTH = 100;

const TOKEN = new RegExp(
  [
    /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|^#!.*/,
    /"""[\s\S]*?"""|'''[\s\S]*?'''/,
    /"(?:\\.|\$\{[^{}\n]*\}|\$(?!\{)|[^"\\\n$])*"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/,
    // Groovy's /pattern/, where no division can stand.
    /\/(?<=[~(,=] ?\/)(?:\\.|[^/\\\n])+\//,
    /[\w$]+|[^\S\n]+|[\s\S]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** The statements, or the offset of a bracket that has no partner. */
export function parseScript(path: string, text: string): Statement[] | number {
  const top: Statement[] = [];
  const blocks: { readonly statements: Statement[]; readonly offset: number }[] = [];
  const brackets: number[] = [];
  let words: string[] = [];
  let offset = 0;

  function finish(body: readonly Statement[] = []): void {
    const head = words.join("").trim();
    (blocks.at(-1)?.statements ?? top).push({ head, body, path, offset });
    words = [];
  }

  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const isOuter = brackets.length === 0;
    if (/^(?:\s|\/[/*]|#!)/.test(token)) {
      if (words.length === 0) continue;
      if (token === "\n" && isOuter && !continues(words, text, index)) finish();
      else if (words.at(-1) !== " ") words.push(" ");
    } else if (isOuter && (token === ";" || token === "}")) {
      if (words.length > 0) finish();
      if (token === "}" && !blocks.pop()) return index;
    } else if (isOuter && token === "{") {
      const statements: Statement[] = [];
      finish(statements);
      if (blocks.push({ statements, offset: index }) > MAX_DEPTH) return index;
    } else {
      if (words.length === 0) offset = index;
      words.push(token);
      if ("([{".includes(token) && brackets.push(index) > MAX_DEPTH) return index;
      if (")]}".includes(token) && brackets.pop() === undefined) return index;
    }
  }
  if (words.length > 0) finish();
  return brackets[0] ?? blocks.at(-1)?.offset ?? top;
}

function continues(words: readonly string[], text: string, lineEnd: number): boolean {
  const next = /\s*[.{]/y;
  next.lastIndex = lineEnd;
  return /^[,+=.]$/.test(words.findLast((word) => word !== " ") ?? "") || next.test(text);
}

/** Splits at a character where it is outside strings and brackets. */
export function splitAt(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token)) depth--;
    else if (token === separator && depth === 0) {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter((part) => part !== "");
}

export interface Call {
  readonly name: string;
  readonly arguments: readonly string[];
}

/** `name(a, b)`, or Groovy's `name a, b`. The name may have dots, and in Kotlin quotes. */
export function callOf(text: string): Call | undefined {
  const match = /^"?([\w.]+)"?(?: ?\((.*)\)| (.*))?$/s.exec(text);
  if (!match?.[1]) return undefined;
  const inside = match[2];
  // `a(b).c(d)` starts and ends as one call does.
  if (inside !== undefined && closesEarly(inside)) return undefined;
  return { name: match[1], arguments: splitAt(inside ?? match[3] ?? "", ",") };
}

function closesEarly(text: string): boolean {
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === "(") depth++;
    else if (token === ")" && --depth < 0) return true;
  }
  return false;
}

/** Those of the form `name: value`, `name = value` or `"name" to value`. */
export function namedArguments(parts: readonly string[]): Map<string, string> {
  const matches = parts.map((part) => /^(?:([\w]+)|["']([\w.-]+)["']) ?(?::|=|to ) ?(.+)$/s.exec(part));
  return new Map(matches.flatMap((match) => (match?.[3] ? [[match[1] ?? match[2] ?? "", match[3]]] : [])));
}

export function someStatement(statement: Statement, test: (head: string) => boolean): boolean {
  return test(statement.head) || statement.body.some((each) => someStatement(each, test));
}

/** Nested blocks as dotted statements: `main { java { srcDir "x" } }` gives `main.java.srcDir "x"`. */
export function flattened(statement: Statement, prefix = ""): Statement[] {
  const head = prefix + statement.head;
  if (statement.body.length === 0) return [{ ...statement, head }];
  return statement.body.flatMap((each) => flattened(each, `${head}.`));
}
