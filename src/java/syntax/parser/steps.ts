/** Turns the grammar into a graph of steps, which one small loop can follow. V8 optimizes that loop within a few files. */

import type { TokenType } from "chevrotain";
import { NONE } from "./cst.ts";
import { CHOICES, type Choice, CONDITIONS } from "./decisions.ts";
import type { Branch, Gate, Part } from "./grammar.ts";
import type { Ahead } from "./lookahead.ts";

export const Action = { consume: 0, call: 1, finish: 2, enter: 3, choose: 4 } as const;
type Action = (typeof Action)[keyof typeof Action];

/** By the number of a token's type. */
type Table = Uint8Array;

const NO_TABLE: Table = new Uint8Array();

/** One class for all actions, so that the loop meets a single shape. */
export class Step {
  readonly action: Action;
  /** What follows. For `enter`, what follows where the branch is not entered. */
  next: Step;
  /** The token to consume, or the rule to call or to finish. */
  name = "";
  /** For `consume` and `enter`, 1 where the token fits. For `choose`, 1 more than the first branch that it fits. */
  table = NO_TABLE;
  /** The start of the branch to enter. For `call`, that of the rule, once it has been called. */
  inner: Step | undefined = undefined;
  /** What must hold besides, to enter. */
  gate: Gate | undefined = undefined;
  choice: Choice | undefined = undefined;
  /** Each is an `enter`. */
  branches: readonly Step[] = NONE;
  isDeferrable = false;
  /** Whether a lone child stands in for the rule's node. */
  isTransparent = false;

  constructor(action: Action, next: Step | undefined) {
    this.action = action;
    this.next = next ?? this;
  }
}

/** The tokens that something can start with, and whether it can be empty. */
interface First {
  readonly types: ReadonlySet<TokenType>;
  readonly mayBeEmpty: boolean;
}

interface Setting {
  partsOf(rule: string): readonly Part[];
  readonly ahead: Ahead;
  readonly deferrable: ReadonlySet<string>;
  /** One more than the greatest number of a token's type. */
  readonly typeCount: number;
}

/** Rules that lowering would only look through. Leaving them out spares half of the parse tree. */
const TRANSPARENT = new Set(
  `conditionalExpression binaryExpression unaryExpression unaryExpressionNotPlusMinus literal castExpression newExpression
  statementWithoutTrailingSubstatement classMemberDeclaration classBodyDeclaration interfaceMemberDeclaration
  unannReferenceType unannClassOrInterfaceType unannPrimitiveType numericType integralType`.split(/\s+/),
);

/** Gives the first step of a rule. The steps of each are made when it is first asked for. */
export function stepsFor({ partsOf, ahead, deferrable, typeCount }: Setting): (rule: string) => Step {
  const starts = new Map<string, Step>();
  const firsts = new Map<string, First>();
  const tables = new Map<TokenType, Table>();

  function firstOf(parts: readonly Part[]): First {
    const types = new Set<TokenType>();
    for (const part of parts) {
      const own = firstsOfPart(part);
      for (const first of own) for (const type of first.types) types.add(type);
      if (part.kind !== "option" && part.kind !== "many" && !own.some((first) => first.mayBeEmpty))
        return { types, mayBeEmpty: false };
    }
    return { types, mayBeEmpty: true };
  }

  function firstsOfPart(part: Part): readonly First[] {
    if (part.kind === "token") return [{ types: new Set([part.type]), mayBeEmpty: false }];
    if (part.kind === "or") return part.branches.map(({ parts }) => firstOf(parts));
    if (part.kind !== "rule") return [firstOf(part.branch.parts)];
    const first = firsts.get(part.name) ?? firstOf(partsOf(part.name));
    firsts.set(part.name, first);
    return [first];
  }

  /** A category, such as `Identifier`, also takes the tokens in it, such as `record`. */
  function tableOf({ types, mayBeEmpty }: First): Table {
    const table = new Uint8Array(typeCount).fill(Number(mayBeEmpty));
    for (const { tokenTypeIdx = 0, categoryMatches = [] } of types) {
      table[tokenTypeIdx] = 1;
      for (const each of categoryMatches) table[each] = 1;
    }
    return table;
  }

  /** With nothing `after` it, the branch repeats. */
  function entering({ parts, gate }: Branch, next: Step, after: Step | undefined, key = ""): Step {
    const step = new Step(Action.enter, next);
    const condition = CONDITIONS[key];
    step.table = tableOf(firstOf(parts));
    step.gate = condition ? () => condition(ahead) && (!gate || gate()) : gate;
    step.inner = sequence(parts, after ?? step);
    return step;
  }

  function choosing(key: string, branches: readonly Branch[], next: Step): Step {
    const step = new Step(Action.choose, undefined);
    step.choice = CHOICES[key.replace(/ OR$/, "")];
    step.branches = branches.map((branch) => entering(branch, step, next));
    step.table = new Uint8Array(typeCount);
    for (let index = branches.length - 1; index >= 0; index--) {
      const { table } = step.branches[index] as Step;
      for (let type = 0; type < typeCount; type++) if (table[type]) step.table[type] = index + 1;
    }
    return step;
  }

  function consuming(type: TokenType, next: Step): Step {
    const step = new Step(Action.consume, next);
    step.name = type.name;
    step.table = tables.get(type) ?? tableOf({ types: new Set([type]), mayBeEmpty: false });
    tables.set(type, step.table);
    return step;
  }

  function calling(rule: string, next: Step): Step {
    const step = new Step(Action.call, next);
    step.name = rule;
    step.isDeferrable = deferrable.has(rule);
    return step;
  }

  function sequence(parts: readonly Part[], last: Step): Step {
    return parts.reduceRight((next, part) => {
      if (part.kind === "token") return consuming(part.type, next);
      if (part.kind === "rule") return calling(part.name, next);
      if (part.kind === "or") return choosing(part.key, part.branches, next);
      return entering(part.branch, next, part.kind === "option" ? next : undefined, part.key);
    }, last);
  }

  return (rule) => {
    let start = starts.get(rule);
    if (!start) {
      const finish = new Step(Action.finish, undefined);
      finish.name = rule;
      finish.isTransparent = TRANSPARENT.has(rule);
      start = sequence(partsOf(rule), finish);
      starts.set(rule, start);
    }
    return start;
  };
}
