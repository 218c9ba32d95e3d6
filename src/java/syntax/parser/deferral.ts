/** Which rules the parser passes over, to be parsed when something asks for them. */

import type { Ahead } from "./lookahead.ts";
import type { TokenStream } from "./tokens.ts";

/** Brackets deeper than this many rules are parsed apart, so that only their own count meets the limit on nesting. */
const MOST_RULES = 150;

export const DEFERRABLE: ReadonlySet<string> = new Set([
  "block",
  "constructorBody",
  "classBody",
  "variableInitializer",
  "argumentList",
  "parenthesisExpression",
  "arrayAccessSuffix",
]);

/** The index at which the rule that begins at the next token ends, if it is to be passed over. */
export function deferrableEnd(rule: string, ahead: Ahead, tokens: TokenStream, depth: number): number | undefined {
  const { kind, startOffset } = ahead.LA(1);
  const isDeep = depth > MOST_RULES;
  const inEnumConstant = ahead.enclosingRule(1) === "enumConstant";
  switch (rule) {
    case "variableInitializer": {
      const owner = ahead.enclosingRule(3);
      const isField = owner === "fieldDeclaration" || owner === "constantDeclaration";
      return isField ? tokens.initializerEnd(startOffset) : undefined;
    }
    case "argumentList":
      return inEnumConstant || isDeep ? tokens.bracketEnd(ahead.LA(0).startOffset) - 1 : undefined;
    case "parenthesisExpression":
    case "arrayAccessSuffix":
      return isDeep ? tokens.bracketEnd(startOffset) : undefined;
    default:
      return kind === "{" && (rule !== "classBody" || inEnumConstant) ? tokens.bracketEnd(startOffset) : undefined;
  }
}
