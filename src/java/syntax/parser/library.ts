import { createRequire } from "node:module";
import type { TokenType } from "chevrotain";

export type Tokens = Readonly<Record<string, TokenType>>;

/** Defines rules by calling the methods of `$`, which is its `this` too. */
export type Chapter = (this: object, $: object, tokens: Tokens) => void;

export interface Library {
  readonly chapters: readonly Chapter[];
  readonly EOF: TokenType;
  readonly tokens: Tokens;
}

export function loadLibrary(): Library {
  const isBundled = !import.meta.url.endsWith(".ts");
  return createRequire(import.meta.url)(isBundled ? "./java-parser.cjs" : "./java-parser.mjs");
}
