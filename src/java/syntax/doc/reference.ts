/** Reads `module/pkg.Type#member(Type, Type)` out of a doc comment whose margins are blanked. */

import { LIMITS } from "../errors.ts";
import { identifier, make, qualify } from "../lower/build.ts";
import { NONE } from "../parser/cst.ts";
import { PRIMITIVES, RESERVED_WORDS, withoutIgnorables, wordEnd } from "../text/words.ts";
import type {
  Dimension,
  DocParameterTag,
  DocReference,
  Identifier,
  NamedType,
  PrimitiveName,
  QualifiedName,
  Span,
  TypeNode,
} from "../tree.ts";

/** Maps an index in the comment to an offset in the file. */
export type Locate = (index: number) => number;

const SPACE = /\s*/y;
// The matcher needs stack for each letter, and no name is longer (JVMS 4.11).
const MODULE = /[\p{L}\p{N}_$.]{1,65535}\//uy;
// Markdown needs its brackets escaped.
const DIMENSION = /\s*(?:\\?\[\s*\\?\]|\.\.\.)/y;
// It stops at the next tag, so that no text is read once for each tag before it.
const ANCHOR = /##[^\s{}\]@]*/y;
const VARIANCE = /\s*(?:extends|super)\b/y;

function isPrimitive(word: string): word is PrimitiveName {
  return PRIMITIVES.has(word);
}

export class ReferenceReader {
  at: number;
  readonly #text: string;
  readonly #locate: Locate;

  constructor(text: string, at: number, locate: Locate) {
    this.#text = text;
    this.at = at;
    this.#locate = locate;
  }

  /** The reference, then one for each type that its type arguments name, as `List<Cart>` does. */
  references(tag: DocReference["tag"]): DocReference[] {
    this.#match(SPACE);
    const from = this.at;
    this.#match(MODULE);
    const name = this.#qualifiedName();
    // `@see https://…`
    if (this.#text.startsWith(":/", this.at)) return [];
    const inArguments = name ? this.#namesInAngles() : [];
    this.#dimensions();
    const member = !this.#match(ANCHOR) && this.#accept("#") ? this.#identifier() : undefined;
    if (!name && !member) return [];
    const parameters = this.#parameters();
    const span = this.#spanFrom(from);
    return [
      make({
        kind: "DocReference",
        parent: undefined,
        start: span.start,
        end: span.end,
        tag,
        name,
        member,
        parameters,
      }),
      ...inArguments.map((name) =>
        make({
          kind: "DocReference",
          parent: undefined,
          start: name.start,
          end: name.end,
          tag,
          name,
          member: undefined,
          parameters: undefined,
        }),
      ),
    ];
  }

  parameterTag(from: number): DocParameterTag[] {
    const isTypeParameter = this.#acceptSpaced("<");
    this.#match(SPACE);
    const name = this.#identifier();
    if (!name || (isTypeParameter && !this.#acceptSpaced(">"))) return [];
    const span = this.#spanFrom(from);
    return [
      make({ kind: "DocParameterTag", parent: undefined, start: span.start, end: span.end, isTypeParameter, name }),
    ];
  }

  #qualifiedName(): QualifiedName | undefined {
    let name: QualifiedName | undefined;
    for (let next = this.#identifier(); next; next = this.#identifier(".")) name = qualify(name, next);
    return name;
  }

  #namesInAngles(): QualifiedName[] {
    const from = this.at;
    const types = this.#accept("<") ? this.#list(">", 1) : undefined;
    const to = types ? this.at : from;
    const names: QualifiedName[] = [];
    for (this.at = from; this.at < to; ) {
      const name = this.#qualifiedName();
      if (name) names.push(name);
      else this.at = Math.max(this.at + 1, wordEnd(this.#text, this.at));
    }
    return names;
  }

  #parameters(): TypeNode[] | undefined {
    const from = this.at;
    const types = this.#accept("(") ? this.#list(")", 0) : undefined;
    if (!types) this.at = from;
    return types;
  }

  #list(close: ")" | ">", depth: number): TypeNode[] | undefined {
    const types: TypeNode[] = [];
    if (this.#acceptSpaced(close)) return types;
    do {
      const type = depth < LIMITS.nesting ? this.#type(depth) : undefined;
      if (!type) return undefined;
      types.push(type);
      this.#match(SPACE);
      // A parameter may be given its name.
      if (close === ")") this.#identifier();
    } while (this.#acceptSpaced(","));
    return this.#acceptSpaced(close) ? types : undefined;
  }

  #type(depth: number): TypeNode | undefined {
    this.#match(SPACE);
    const from = this.at;
    if (this.#accept("?")) {
      const keyword = this.#match(VARIANCE)?.trim();
      const variance = keyword === "extends" || keyword === "super" ? keyword : undefined;
      const bound = variance && depth < LIMITS.nesting ? this.#type(depth + 1) : undefined;
      const span = this.#spanFrom(from);
      return make({
        kind: "WildcardType",
        parent: undefined,
        start: span.start,
        end: span.end,
        annotations: NONE,
        variance,
        bound,
      });
    }
    const element = this.#primitive() ?? this.#namedType(depth);
    const dimensions = this.#dimensions();
    const span = this.#spanFrom(from);
    return element && dimensions.length > 0
      ? make({ kind: "ArrayType", parent: undefined, start: span.start, end: span.end, element, dimensions })
      : element;
  }

  #primitive(): TypeNode | undefined {
    const from = this.at;
    const name = this.#text.slice(from, wordEnd(this.#text, from));
    if (!isPrimitive(name)) return undefined;
    this.at += name.length;
    const span = this.#spanFrom(from);
    return make({
      kind: "PrimitiveType",
      parent: undefined,
      start: span.start,
      end: span.end,
      annotations: NONE,
      name,
    });
  }

  #namedType(depth: number): NamedType | undefined {
    const from = this.at;
    let qualifier: NamedType | undefined;
    for (let name = this.#identifier(); name; name = this.#identifier(".")) {
      const typeArguments = this.#accept("<") ? this.#list(">", depth + 1) : undefined;
      const span = this.#spanFrom(from);
      qualifier = make({
        kind: "NamedType",
        parent: undefined,
        start: span.start,
        end: span.end,
        qualifier,
        annotations: NONE,
        name,
        typeArguments,
      });
    }
    return qualifier;
  }

  #dimensions(): Dimension[] {
    const dimensions: Dimension[] = [];
    for (let pair = this.#match(DIMENSION); pair; pair = this.#match(DIMENSION)) {
      const span = this.#spanFrom(this.at - pair.trimStart().length);
      dimensions.push(
        make({
          kind: "Dimension",
          parent: undefined,
          start: span.start,
          end: span.end,
          annotations: NONE,
          size: undefined,
        }),
      );
    }
    return dimensions;
  }

  #identifier(prefix = ""): Identifier | undefined {
    if (!this.#text.startsWith(prefix, this.at)) return undefined;
    const from = this.at + prefix.length;
    const to = wordEnd(this.#text, from);
    const image = withoutIgnorables(this.#text.slice(from, to));
    if (image === "" || RESERVED_WORDS.has(image)) return undefined;
    this.at = to;
    return identifier({ ...this.#spanFrom(from), image });
  }

  #spanFrom(from: number): Span {
    return { start: this.#locate(from), end: this.#locate(this.at) };
  }

  #accept(char: string): boolean {
    if (this.#text[this.at] !== char) return false;
    this.at++;
    return true;
  }

  #acceptSpaced(char: string): boolean {
    this.#match(SPACE);
    return this.#accept(char);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const matched = pattern.exec(this.#text)?.[0];
    this.at += matched?.length ?? 0;
    return matched;
  }
}
