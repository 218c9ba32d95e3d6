/** Reads java-parser's rules, which are calls in Chevrotain's notation, into data. */

import type { TokenType } from "chevrotain";
import { amendGrammar } from "./amendments.ts";
import type { Library } from "./library.ts";
import { type Ahead, isDimension } from "./lookahead.ts";
import type { Token } from "./tokens.ts";

export type Gate = () => boolean;

/** A sequence that is entered only where its first token fits and its gate agrees. */
export interface Branch {
  readonly gate: Gate | undefined;
  readonly parts: readonly Part[];
}

/** A `key` names a decision by its rule and the method that makes it: `switchLabel OR2`. */
export type Part =
  | { readonly kind: "token"; readonly type: TokenType }
  | { readonly kind: "rule"; readonly name: string }
  | { readonly kind: "option" | "many"; readonly key: string; readonly branch: Branch }
  | { readonly kind: "or"; readonly key: string; readonly branches: readonly Branch[] };

type Body = () => void;
type Alternatives = readonly { readonly GATE?: Gate; readonly ALT: Body }[];

/** The number tells apart several decisions of one kind in a rule. */
export interface Notation {
  RULE(name: string, body: Body): void;
  consume(type: TokenType): void;
  subrule(name: string): void;
  option(number: number, body: Body | { readonly GATE?: Gate; readonly DEF: Body }): void;
  many(number: number, body: Body | { readonly GATE?: Gate; readonly DEF: Body }): void;
  or(number: number, alternatives: Alternatives | { readonly DEF: Alternatives }): void;
}

/** The parts of each rule, which is read when first asked for. The gates look at what is `ahead`. */
export function readGrammar({ chapters, tokens }: Library, ahead: Ahead): (rule: string) => readonly Part[] {
  const bodies = new Map<string, Body>();
  const rules = new Map<string, readonly Part[]>();
  let rule = "";
  let parts: Part[] = [];

  function branchOf(body: Body, gate?: Gate): Branch {
    const outer = parts;
    parts = [];
    body();
    const branch = { gate, parts };
    parts = outer;
    return branch;
  }

  const keyOf = (method: string, number: number): string => `${rule} ${method}${number || ""}`;
  const optional =
    (kind: "option" | "many"): Notation["option"] =>
    (number, body) => {
      const branch = typeof body === "function" ? branchOf(body) : branchOf(body.DEF, body.GATE);
      parts.push({ kind, key: keyOf(kind.toUpperCase(), number), branch });
    };
  const notation: Notation = {
    RULE(name, body): void {
      bodies.set(name, body);
      // A rule calls another as `$.SUBRULE($.block)`.
      $[name] = name;
    },
    consume: (type) => parts.push({ kind: "token", type }),
    subrule: (name) => parts.push({ kind: "rule", name }),
    option: optional("option"),
    many: optional("many"),
    or(number, alternatives): void {
      const branches = ("DEF" in alternatives ? alternatives.DEF : alternatives).map(({ ALT, GATE }) =>
        branchOf(ALT, GATE),
      );
      parts.push({ kind: "or", key: keyOf("OR", number), branches });
    },
  };
  const $: Record<string, unknown> = {
    RULE: notation.RULE,
    LA: (position: number): Token => ahead.LA(position),
    // Outside the amended rules, java-parser backtracks only to see whether `[]` follows.
    BACKTRACK_LOOKAHEAD: (): boolean => isDimension(ahead, 1),
  };
  for (let number = 0; number <= 9; number++) {
    const suffix = number || "";
    $[`CONSUME${suffix}`] = notation.consume;
    $[`SUBRULE${suffix}`] = notation.subrule;
    $[`OPTION${suffix}`] = notation.option.bind(undefined, number);
    $[`MANY${suffix}`] = notation.many.bind(undefined, number);
    $[`OR${suffix}`] = notation.or.bind(undefined, number);
  }
  for (const chapter of chapters) chapter.call($, $, tokens);
  amendGrammar(notation, tokens);

  return (name) => {
    rule = name;
    const known = rules.get(name) ?? branchOf(bodies.get(name) as Body).parts;
    rules.set(name, known);
    return known;
  };
}
