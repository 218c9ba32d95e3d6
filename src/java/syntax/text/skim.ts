/** Answers that need no parser. None of them throws: on a broken file they give what can be made out. */

import type { Span } from "../tree.ts";
import { forEachCommentAndLiteral, skipBrackets, tokenEnd, tokenStart, UNCLOSED } from "./scan.ts";
import { spanOf, translate } from "./source.ts";
import { isIdentifier, MODIFIERS, withoutIgnorables } from "./words.ts";

/** Walks the tokens outside all parentheses and braces; a bracketed stretch reads as its opening bracket. */
class TopLevel {
  /** Empty at the end. */
  token = "";
  readonly #code: string;
  #at = 0;

  constructor(text: string) {
    this.#code = translate(text).code;
    this.advance();
  }

  advance(): string {
    const passed = this.token;
    const code = this.#code;
    const from = tokenStart(code, this.#at);
    let to = from < code.length ? tokenEnd(code, from) : UNCLOSED;
    this.token = to === UNCLOSED ? "" : withoutIgnorables(code.slice(from, to)) || " ";
    if (this.token === "(" || this.token === "{") {
      const skipped = skipBrackets(code, from, Number.POSITIVE_INFINITY);
      to = skipped.outcome === "found" ? skipped.end : UNCLOSED;
    }
    this.#at = to === UNCLOSED ? code.length : to;
    return passed;
  }

  accept(token: string): boolean {
    return this.token === token && this.advance() === token;
  }

  dottedName(): string {
    let name = this.advance();
    while (this.accept(".")) name += `.${this.advance()}`;
    return name;
  }

  skipModifiers(): void {
    for (;;) {
      if (MODIFIERS.has(this.token)) this.advance();
      else if (!this.accept("@") || this.token === "interface") return;
      else {
        this.dottedName();
        this.accept("(");
      }
    }
  }

  /** Past the next `;` or body. False at a brace that closes nothing. */
  skipDeclaration(): boolean {
    for (;;) {
      const passed = this.advance();
      if (passed === "" || passed === ";" || passed === "{" || passed === "}") return passed !== "}";
    }
  }
}

/** The package that the file declares, or "". */
export function skimPackage(text: string): string {
  for (let length = 4096; ; length *= 8) {
    // A cut at a space splits no word and no unicode escape.
    const cut = length >= text.length ? length : Math.max(0, text.lastIndexOf(" ", length));
    const head = new TopLevel(text.slice(0, cut));
    head.skipModifiers();
    const name = head.accept("package") ? head.dottedName() : "";
    // The name may go on past the cut, so the answer holds only if more follows.
    if (length >= text.length || (head.advance() !== "" && head.advance() !== "" && head.token !== "")) return name;
  }
}

/** The simple names of the top-level types. A compact source file has none. */
export function skimTopLevelTypes(text: string): string[] {
  const file = new TopLevel(text);
  const names: string[] = [];
  let hasOtherMembers = false;
  while (file.token !== "") {
    if (file.accept(";")) continue;
    file.skipModifiers();
    const keyword = file.token;
    if (["class", "interface", "enum", "record"].includes(keyword)) {
      file.advance();
      if (isIdentifier(file.token)) names.push(file.token);
    } else if (keyword !== "package" && keyword !== "import") hasOtherMembers = true;
    if (!file.skipDeclaration()) return names;
  }
  // A compact source file cannot have a package (JLS 7.3), so one that has is merely broken.
  return hasOtherMembers && skimPackage(text) === "" ? [] : names;
}

/** The words that follow `extends` or `implements` in code: every supertype's simple name, and some noise. */
export function skimSupertypeNames(text: string, isPlain = false): Set<string> {
  const source = translate(text, "", isPlain);
  const { code } = source;
  // An ignorable character may hide a keyword from the search, and then every token is looked at.
  const notable =
    source.isPlain || withoutIgnorables(code).length === code.length ? /["'/]|extends|implements/g : /\S/g;
  const names = new Set<string>();
  /** Of parentheses within a header, where an annotation's arguments may hold braces. Negative outside a header. */
  let depth = -1;
  for (let at = 0; ; ) {
    notable.lastIndex = at;
    const from = tokenStart(code, depth >= 0 ? at : (notable.exec(code)?.index ?? code.length));
    at = from < code.length ? tokenEnd(code, from) : UNCLOSED;
    if (at === UNCLOSED) return names;
    const token = withoutIgnorables(code.slice(from, at));
    if (depth < 0) depth = token === "extends" || token === "implements" ? 0 : -1;
    else if (token === "(") depth++;
    else if (token === ")" || (depth === 0 && (token === "{" || token === ";"))) depth--;
    else if (isIdentifier(token)) names.add(token);
  }
}

/** String literals and text blocks, quotes included. */
export function skimLiterals(text: string): Span[] {
  const source = translate(text);
  const spans: Span[] = [];
  forEachCommentAndLiteral(source.code, (from, to) => {
    if (source.code[from] === '"') spans.push(spanOf(source, from, to));
  });
  return spans;
}
