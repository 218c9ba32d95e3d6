import { createRequire } from "node:module";
import type { ILookaheadStrategy, LLkLookaheadStrategy, TokenType } from "chevrotain";
import type { Cst } from "./cst.ts";

/** The methods in which Chevrotain grammars are written. A rule is a property of the parser. */
export interface Grammar {
  RULE(name: string, body: (...parameters: unknown[]) => void): unknown;
  OVERRIDE_RULE(name: string, body: () => void): unknown;
  consume(occurrence: number, token: TokenType | undefined): void;
  subrule(occurrence: number, rule: unknown): void;
  option(occurrence: number, body: () => void): void;
  many(occurrence: number, body: () => void): void;
  or(occurrence: number, alternatives: { ALT: () => void }[]): void;
}

/** What our subclass uses of java-parser's parser, and the hooks that it replaces. */
export interface JavaParser extends Grammar {
  readonly RECORDING_PHASE: boolean;
  readonly CST_STACK: Cst[];
  currIdx: number;
  lookaheadStrategy: ILookaheadStrategy;
  performSelfAnalysis(): void;
  reset(): void;
}

export interface Library {
  readonly JavaParser: new () => JavaParser;
  readonly LLkLookaheadStrategy: typeof LLkLookaheadStrategy;
  readonly EOF: TokenType;
  readonly tokens: Readonly<Record<string, TokenType>>;
}

export function loadLibrary(): Library {
  const isBundled = !import.meta.url.endsWith(".ts");
  return createRequire(import.meta.url)(isBundled ? "./java-parser.cjs" : "./java-parser.mjs");
}
