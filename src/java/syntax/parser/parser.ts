/** java-parser's parser, fed from our scanner, with a lighter parse tree and with bodies left for later. */

import type { TokenType } from "chevrotain";
import { JavaSyntaxError, LIMITS, TOO_DEEP } from "../errors.ts";
import { offsetOf } from "../text/source.ts";
import { amendGrammar } from "./amendments.ts";
import { type Cst, type Fragment, Misplaced } from "./cst.ts";
import { lookaheadStrategy } from "./decisions.ts";
import { type Library, loadLibrary } from "./library.ts";
import { type Ahead, isDimension, kindAt, skipRestOfType } from "./lookahead.ts";
import { type Token, TokenStream, vocabularyOf } from "./tokens.ts";

/** Nested classes, casts and type arguments take five rules for each level. */
const MAX_RULE_DEPTH = 5 * LIMITS.nesting + 50;
/** Brackets deeper than this many rules are parsed once the stack has unwound. */
const UNWIND_DEPTH = 150;
const DEFERRABLE = new Set([
  "block",
  "constructorBody",
  "classBody",
  "variableInitializer",
  "argumentList",
  "parenthesisExpression",
  "arrayAccessSuffix",
]);
/** java-parser tries these out and backtracks; `BACKTRACK_LOOKAHEAD` below answers in their place. */
const LOOKAHEAD_RULES = new Set(["isDims", "isRefTypeInMethodRef"]);

let parse: ((fragment: Fragment) => Cst) | undefined;

/** Parses the fragment and lowers it. Whatever is wrong with the code comes out as a JavaSyntaxError. */
export function read<T>(fragment: Fragment, lower: (cst: Cst) => T): T {
  parse ??= createParser(loadLibrary());
  try {
    return lower(parse(fragment));
  } catch (error) {
    const { source, from } = fragment;
    if (error instanceof Misplaced) throw new JavaSyntaxError(source, error.offset, error.message);
    // The caller may have used up much of the stack, so the limits alone cannot rule this out.
    if (error instanceof RangeError) throw new JavaSyntaxError(source, offsetOf(source, from), TOO_DEEP, "limit");
    throw error;
  }
}

function createParser(library: Library): (fragment: Fragment) => Cst {
  const vocabulary = vocabularyOf(library);
  let fragment: Fragment;
  let tokens: TokenStream;

  class Parser extends library.JavaParser implements Ahead {
    override RULE(name: string, body: (...parameters: unknown[]) => void): unknown {
      if (LOOKAHEAD_RULES.has(name)) return super.RULE(name, () => undefined);
      if (!DEFERRABLE.has(name)) return super.RULE(name, body);
      return super.RULE(name, () => {
        if (this.RECORDING_PHASE || !this.defer(name)) body();
      });
    }

    override performSelfAnalysis(): void {
      amendGrammar(this, library.tokens);
      this.lookaheadStrategy = lookaheadStrategy(library);
      super.performSelfAnalysis();
    }

    defer(rule: string): boolean {
      const stack = this.CST_STACK;
      const to = stack.length > 1 ? this.deferrableEnd(rule) : undefined;
      if (to === undefined) return false;
      (stack[stack.length - 1] as Cst).deferred = {
        source: fragment.source,
        rule: rule === "constructorBody" ? "block" : rule,
        from: this.LA(1).startOffset,
        to,
        inSwitchExpression: this.inSwitchExpression(),
      };
      tokens.merge(++this.currIdx, to);
      return true;
    }

    deferrableEnd(rule: string): number | undefined {
      const { kind, startOffset } = this.LA(1);
      const isDeep = this.CST_STACK.length > UNWIND_DEPTH;
      const inEnumConstant = this.enclosingRule(1) === "enumConstant";
      switch (rule) {
        case "variableInitializer": {
          const owner = this.enclosingRule(3);
          const isField = owner === "fieldDeclaration" || owner === "constantDeclaration";
          return isField ? tokens.initializerEnd(startOffset) : undefined;
        }
        case "argumentList":
          return inEnumConstant || isDeep ? tokens.bracketEnd(this.LA(0).startOffset) - 1 : undefined;
        case "parenthesisExpression":
        case "arrayAccessSuffix":
          return isDeep ? tokens.bracketEnd(startOffset) : undefined;
        default:
          return kind === "{" && (rule !== "classBody" || inEnumConstant) ? tokens.bracketEnd(startOffset) : undefined;
      }
    }

    enclosingRule(levels: number): string | undefined {
      return this.CST_STACK[this.CST_STACK.length - 1 - levels]?.name;
    }

    inSwitchExpression(): boolean {
      const isOne = (node: Cst, depth: number, stack: Cst[]): boolean =>
        node.name === "switchStatement" && stack[depth - 1]?.name === "primaryPrefix";
      return fragment.inSwitchExpression || this.CST_STACK.some(isOne);
    }

    LA(position: number): Token {
      return tokens.at(this.currIdx + position);
    }

    BACKTRACK_LOOKAHEAD(rule: { ruleName: string }): boolean {
      return rule.ruleName === "isDims" ? isDimension(this, 1) : kindAt(this, skipRestOfType(this, 1)) === "::";
    }

    cstInvocationStateUpdate(name: string): void {
      const { start } = this.LA(1);
      const depth = this.CST_STACK.push({ name, start, end: start, image: "", children: [], deferred: undefined });
      if (depth > MAX_RULE_DEPTH) throw new JavaSyntaxError(fragment.source, start, TOO_DEEP, "limit");
    }

    cstPostTerminal(name: string, token: Token): void {
      token.name = name;
      this.cstPostNonTerminal(token);
    }

    cstPostNonTerminal(child: Cst): void {
      (this.CST_STACK[this.CST_STACK.length - 1] as Cst).children.push(child);
    }

    /** A property, because Chevrotain sets its own on the instance. */
    cstPostRule = (node: Cst): void => {
      if (this.currIdx >= 0) node.end = this.LA(0).end;
    };

    consumeInternalError(expected: TokenType): never {
      const spelling = typeof expected.PATTERN === "string" ? `\`${expected.PATTERN}\`` : "a name";
      return this.reject(`Expected ${spelling}, but found ${this.describeNext()}.`);
    }

    raiseNoAltException(): never {
      return this.reject(`Did not expect ${this.describeNext()} here.`);
    }

    describeNext(): string {
      const { kind, image, startOffset } = this.LA(1);
      const { code } = fragment.source;
      if (kind === "literal") return "a literal";
      if (kind !== "end") return `\`${image}\``;
      return startOffset < code.length ? `\`${code[startOffset]}\`` : "the end of the file";
    }

    reject(message: string): never {
      throw new JavaSyntaxError(fragment.source, this.LA(1).start, message);
    }

    /** Chevrotain asks this even as an error unwinds, and would hide the error; `run` checks instead. */
    isAtEndOfInput(): boolean {
      return true;
    }

    /** java-parser computes this at start-up and never reads it. */
    computeContentAssist(): never[] {
      return [];
    }

    run(next: Fragment): Cst {
      fragment = next;
      tokens = new TokenStream(next, vocabulary);
      this.reset();
      const cst: Cst = (Reflect.get(this, next.rule) as () => Cst).call(this);
      if (this.LA(1).kind !== "end") this.raiseNoAltException();
      return cst;
    }
  }

  const parser = new Parser();
  return (next) => parser.run(next);
}
