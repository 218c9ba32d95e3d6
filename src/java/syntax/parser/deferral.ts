/** Which rules the parser passes over, to be parsed when something asks for them. */

import { type Ahead, methodNameAhead, NO } from "./lookahead.ts";
import { METHOD_MODIFIERS, plainHeaderEnd } from "./plain-header.ts";
import type { Token, TokenStream } from "./tokens.ts";

/** Brackets deeper than this many rules are parsed apart, so that only their own count meets the limit on nesting. */
const MOST_RULES = 150;

export const DEFERRABLE: ReadonlySet<string> = new Set([
  ...METHOD_MODIFIERS.keys(),
  "block",
  "constructorBody",
  "classBody",
  "variableInitializer",
  "argumentList",
  "parenthesisExpression",
  "arrayAccessSuffix",
]);

export interface Extent {
  readonly to: number;
  readonly lastBlock: number | undefined;
  /** A method's name. */
  readonly name: Token | undefined;
}

/** How far the rule that begins at the next token goes, if it is to be passed over. */
export function deferrableExtent(
  rule: string,
  ahead: Ahead,
  tokens: TokenStream,
  depth: number,
  defersMethods: boolean,
): Extent | undefined {
  if (depth === 1) return undefined;
  const modifiers = METHOD_MODIFIERS.get(rule);
  if (modifiers)
    return defersMethods ? methodExtent(ahead, tokens, modifiers, rule === "constructorDeclaration") : undefined;
  const to = deferrableEnd(rule, ahead, tokens, depth);
  return to === undefined ? undefined : { to, lastBlock: undefined, name: undefined };
}

/** Most questions about a class need only the names of its methods. */
function methodExtent(
  ahead: Ahead,
  tokens: TokenStream,
  modifiers: RegExp,
  isConstructor: boolean,
): Extent | undefined {
  const at = methodNameAhead(ahead, isConstructor);
  if (at === NO) return undefined;
  const { code } = tokens.source;
  const last = plainHeaderEnd(code, ahead.LA(1).startOffset, modifiers);
  if (last === undefined) return undefined;
  const name = ahead.LA(at);
  if (code[last] === "{") return { to: tokens.bracketEnd(last), lastBlock: last, name };
  return isConstructor ? undefined : { to: last + 1, lastBlock: undefined, name };
}

function deferrableEnd(rule: string, ahead: Ahead, tokens: TokenStream, depth: number): number | undefined {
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
