/** Runs java-parser's grammar over tokens from our scanner, with bodies left for later. */

import { JavaSyntaxError, LIMITS, TOO_DEEP } from "../errors.ts";
import { offsetOf } from "../text/source.ts";
import { type Cst, type Fragment, Misplaced, NONE } from "./cst.ts";
import { DEFERRABLE, deferrableEnd } from "./deferral.ts";
import { readGrammar } from "./grammar.ts";
import { type Library, loadLibrary } from "./library.ts";
import type { Ahead } from "./lookahead.ts";
import { Action, type Step, stepsFor } from "./steps.ts";
import { type Token, TokenStream } from "./tokens.ts";
import { Vocabulary } from "./vocabulary.ts";

/** Nested classes, casts and type arguments take five rules for each level. */
const MAX_RULE_DEPTH = 5 * LIMITS.nesting + 50;

let parser: Parser | undefined;

/** Parses the fragment and lowers it. Whatever is wrong with the code comes out as a JavaSyntaxError. */
export function read<T>(fragment: Fragment, lower: (cst: Cst) => T): T {
  parser ??= new Parser(loadLibrary(), fragment);
  try {
    return lower(parser.parse(fragment));
  } catch (error) {
    const { source, from } = fragment;
    if (error instanceof Misplaced) throw new JavaSyntaxError(source, error.offset, error.message);
    // The caller may have used up much of the stack, so the limits alone cannot rule this out.
    if (error instanceof RangeError) throw new JavaSyntaxError(source, offsetOf(source, from), TOO_DEEP, "limit");
    throw error;
  }
}

/** A rule that is under way. */
interface Frame {
  rule: string;
  start: number;
  /** How many nodes were waiting for a parent when it began. */
  base: number;
  resume: Step | undefined;
}

class Parser implements Ahead {
  readonly #library: Library;
  readonly #vocabulary: Vocabulary;
  readonly #startOf: (rule: string) => Step;
  readonly #frames: Frame[] = [];
  #depth = 0;
  #fragment: Fragment;
  #tokens: TokenStream;
  /** The position of the last token that was consumed. */
  #at = -1;

  constructor(library: Library, fragment: Fragment) {
    this.#library = library;
    this.#vocabulary = new Vocabulary(library);
    const { typeCount } = this.#vocabulary;
    this.#startOf = stepsFor({ partsOf: readGrammar(library, this), ahead: this, deferrable: DEFERRABLE, typeCount });
    this.#fragment = fragment;
    this.#tokens = new TokenStream(fragment, this.#vocabulary);
  }

  parse(fragment: Fragment): Cst {
    const tokens = new TokenStream(fragment, this.#vocabulary);
    const frames = this.#frames;
    const waiting: Cst[] = [];
    this.#fragment = fragment;
    this.#tokens = tokens;
    this.#at = -1;
    this.#depth = 0;
    let count = 0;
    let token = tokens.at(0);
    let end = token.start;
    let step = this.#startOf(fragment.rule);
    this.#begin(fragment.rule, token.start, 0, undefined);
    for (;;) {
      switch (step.action) {
        case Action.enter: {
          const fits = step.table[token.tokenTypeIdx] === 1 && (step.gate === undefined || step.gate());
          step = fits ? (step.inner as Step) : step.next;
          break;
        }
        case Action.call: {
          this.#begin(step.name, token.start, count, step.next);
          const skipped = step.isDeferrable ? this.#defer(step.name) : undefined;
          if (skipped === undefined) {
            step.inner ??= this.#startOf(step.name);
            step = step.inner;
            break;
          }
          this.#depth--;
          waiting[count++] = skipped;
          end = skipped.end;
          token = tokens.at(this.#at + 1);
          step = step.next;
          break;
        }
        case Action.finish: {
          const { start, base, resume } = frames[--this.#depth] as Frame;
          const size = count - base;
          if (size !== 1 || !step.isTransparent) {
            const children = size === 1 ? [waiting[base] as Cst] : size === 0 ? NONE : waiting.slice(base, count);
            waiting[base] = { name: step.name, start, end, image: "", children, deferred: undefined };
            count = base + 1;
          }
          if (resume === undefined) return token.kind === "end" ? (waiting[0] as Cst) : this.#reject();
          step = resume;
          break;
        }
        case Action.choose:
          step = this.#choose(step, token).inner as Step;
          break;
        case Action.consume:
          if (step.table[token.tokenTypeIdx] !== 1) this.#reject(step.name);
          token.name = step.name;
          waiting[count++] = token;
          end = token.end;
          token = tokens.at(++this.#at + 1);
          step = step.next;
      }
    }
  }

  LA(position: number): Token {
    return this.#tokens.at(this.#at + position);
  }

  enclosingRule(levels: number): string | undefined {
    return levels < this.#depth ? this.#frames[this.#depth - 1 - levels]?.rule : undefined;
  }

  inSwitchExpression(): boolean {
    const frames = this.#frames;
    for (let depth = 1; depth < this.#depth; depth++)
      if (frames[depth]?.rule === "switchStatement" && frames[depth - 1]?.rule === "primaryPrefix") return true;
    return this.#fragment.inSwitchExpression;
  }

  #begin(rule: string, start: number, base: number, resume: Step | undefined): void {
    const frames = this.#frames;
    if (this.#depth === frames.length) {
      if (this.#depth === MAX_RULE_DEPTH) throw new JavaSyntaxError(this.#fragment.source, start, TOO_DEEP, "limit");
      frames.push({ rule, start, base, resume });
    }
    const frame = frames[this.#depth++] as Frame;
    frame.rule = rule;
    frame.start = start;
    frame.base = base;
    frame.resume = resume;
  }

  #choose({ choice, table, branches }: Step, { tokenTypeIdx }: Token): Step {
    const chosen = choice?.(this);
    if (chosen !== undefined) return branches[chosen] as Step;
    for (let index = (table[tokenTypeIdx] || branches.length + 1) - 1; index < branches.length; index++) {
      const branch = branches[index] as Step;
      if (branch.table[tokenTypeIdx] === 1 && (branch.gate === undefined || branch.gate())) return branch;
    }
    return this.#reject();
  }

  /** Passes over the rule that has just begun, if it can be parsed later. */
  #defer(name: string): Cst | undefined {
    const to = deferrableEnd(name, this, this.#tokens, this.#depth);
    if (to === undefined) return undefined;
    const { source } = this.#fragment;
    const { start, startOffset: from } = this.LA(1);
    const rule = name === "constructorBody" ? "block" : name;
    const deferred = { source, rule, from, to, inSwitchExpression: this.inSwitchExpression() };
    this.#tokens.merge(++this.#at, to);
    return { name, start, end: offsetOf(source, to), image: "", children: NONE, deferred };
  }

  #reject(expected?: string): never {
    const { source } = this.#fragment;
    const { kind, image, start, startOffset } = this.LA(1);
    const last = startOffset < source.code.length ? `\`${source.code[startOffset]}\`` : "the end of the file";
    const found = kind === "literal" ? "a literal" : kind === "end" ? last : `\`${image}\``;
    if (expected === undefined) throw new JavaSyntaxError(source, start, `Did not expect ${found} here.`);
    const pattern = this.#library.tokens[expected]?.PATTERN;
    const spelling = typeof pattern === "string" ? `\`${pattern}\`` : "a name";
    throw new JavaSyntaxError(source, start, `Expected ${spelling}, but found ${found}.`);
  }
}
