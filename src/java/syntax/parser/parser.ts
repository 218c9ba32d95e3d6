/** Runs java-parser's grammar over tokens from our scanner, with bodies left for later. */

import { JavaSyntaxError, LIMITS, TOO_DEEP } from "../errors.ts";
import { noteStackOverflow } from "../stack.ts";
import { offsetOf } from "../text/source.ts";
import { type Cst, type Fragment, Misplaced, NONE } from "./cst.ts";
import { DEFERRABLE, deferrableExtent } from "./deferral.ts";
import { readGrammar } from "./grammar.ts";
import { type Library, loadLibrary } from "./library.ts";
import type { Ahead } from "./lookahead.ts";
import { CALL, CHOOSE, CONSUME, ENTER, FINISH, Step, stepsFor } from "./steps.ts";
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
    noteStackOverflow(error);
    if (error instanceof Misplaced) throw new JavaSyntaxError(source, error.offset, error.message);
    // The caller may have used up much of the stack, so the limits alone cannot rule this out.
    if (error instanceof RangeError) throw new JavaSyntaxError(source, offsetOf(source, from), TOO_DEEP, "limit");
    throw error;
  }
}

function firstFit(branches: readonly Step[], type: number): number {
  return branches.findIndex(({ table }) => table[type] === 1);
}

class Parser implements Ahead {
  readonly #library: Library;
  readonly #vocabulary: Vocabulary;
  readonly #startOf: (rule: string) => Step;
  /** For each rule under way: the step that called it, its offset, and how many nodes lacked a parent before it. */
  readonly #callers: Step[] = [];
  readonly #starts = new Int32Array(MAX_RULE_DEPTH);
  readonly #bases = new Int32Array(MAX_RULE_DEPTH);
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
    const callers = this.#callers;
    const starts = this.#starts;
    const bases = this.#bases;
    const waiting: Cst[] = [];
    this.#fragment = fragment;
    this.#tokens = tokens;
    this.#at = -1;
    this.#depth = 0;
    let count = 0;
    let token = tokens.at(0);
    let end = token.start;
    let step = this.#entryTo(fragment.rule);
    for (;;) {
      switch (step.action) {
        case ENTER: {
          const fits = step.table[token.tokenTypeIdx] === 1 && (step.gate === undefined || step.gate());
          step = fits ? (step.inner as Step) : step.next;
          break;
        }
        case CALL: {
          const depth = this.#depth++;
          if (depth === MAX_RULE_DEPTH) throw new JavaSyntaxError(fragment.source, token.start, TOO_DEEP, "limit");
          callers[depth] = step;
          starts[depth] = token.start;
          bases[depth] = count;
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
        case FINISH: {
          const depth = --this.#depth;
          const start = starts[depth] as number;
          const base = bases[depth] as number;
          const size = count - base;
          if (size !== 1 || !step.isTransparent) {
            const children = size === 1 ? [waiting[base] as Cst] : size === 0 ? NONE : waiting.slice(base, count);
            waiting[base] = { name: step.name, start, end, image: "", children, deferred: undefined };
            count = base + 1;
          }
          if (depth === 0) return token.kind === "end" ? (waiting[0] as Cst) : this.#reject();
          step = (callers[depth] as Step).next;
          break;
        }
        case CHOOSE:
          step = this.#choose(step, token).inner as Step;
          break;
        case CONSUME:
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
    return levels < this.#depth ? this.#callers[this.#depth - 1 - levels]?.name : undefined;
  }

  inSwitchExpression(): boolean {
    const callers = this.#callers;
    for (let depth = 1; depth < this.#depth; depth++)
      if (callers[depth]?.name === "switchStatement" && callers[depth - 1]?.name === "primaryPrefix") return true;
    return this.#fragment.inSwitchExpression;
  }

  #entryTo(rule: string): Step {
    const step = new Step(CALL, undefined);
    step.name = rule;
    return step;
  }

  #choose({ choice, table, branches }: Step, { tokenTypeIdx }: Token): Step {
    const chosen = choice?.(this);
    if (chosen !== undefined) return branches[chosen] as Step;
    if (table[tokenTypeIdx] === 0) table[tokenTypeIdx] = firstFit(branches, tokenTypeIdx) + 1;
    for (let index = (table[tokenTypeIdx] || branches.length + 1) - 1; index < branches.length; index++) {
      const branch = branches[index] as Step;
      if (branch.table[tokenTypeIdx] === 1 && (branch.gate === undefined || branch.gate())) return branch;
    }
    return this.#reject();
  }

  /** Passes over the rule that has just begun, if it can be parsed later. */
  #defer(name: string): Cst | undefined {
    const { source, defersMethods } = this.#fragment;
    const extent = deferrableExtent(name, this, this.#tokens, this.#depth, defersMethods);
    if (extent === undefined) return undefined;
    const { to, lastBlock } = extent;
    const { start, startOffset: from } = this.LA(1);
    const rule = name === "constructorBody" ? "block" : name;
    const deferred = {
      source,
      rule,
      from,
      to,
      inSwitchExpression: this.inSwitchExpression(),
      lastBlock,
      defersMethods,
    };
    this.#tokens.merge(++this.#at, to);
    return {
      name,
      start,
      end: offsetOf(source, to),
      image: "",
      children: extent.name ? [extent.name] : NONE,
      deferred,
    };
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
