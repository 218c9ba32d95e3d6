/** Turns the grammar into a graph of steps, which one small loop can follow. V8 optimizes that loop within a few files. */

import type { TokenType } from "chevrotain";
import { NONE } from "./cst.ts";
import { CHOICES, type Choice, CONDITIONS } from "./decisions.ts";
import type { Branch, Gate, Part } from "./grammar.ts";
import type { Ahead } from "./lookahead.ts";

// Not the properties of one object, which the loop would have to look up until V8 has optimized it.
export const CONSUME = 0;
export const CALL = 1;
export const FINISH = 2;
export const ENTER = 3;
export const CHOOSE = 4;
type Action = typeof CONSUME | typeof CALL | typeof FINISH | typeof ENTER | typeof CHOOSE;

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
  /** For `consume` and `enter`, 1 where the token fits. For `choose`, 1 more than the first branch that it fits, once it has been met. */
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
  /** A bit for each number of a type. */
  readonly types: bigint;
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

/** A category, such as `Identifier`, also takes the tokens in it, such as `record`. */
function bitsOf({ tokenTypeIdx = 0, categoryMatches = [] }: TokenType): bigint {
  return categoryMatches.reduce((bits, each) => bits | (1n << BigInt(each)), 1n << BigInt(tokenTypeIdx));
}

function either(one: First, other: First): First {
  return { types: one.types | other.types, mayBeEmpty: one.mayBeEmpty || other.mayBeEmpty };
}

/** Gives the first step of a rule. The steps of each are made when it is first asked for. */
export function stepsFor({ partsOf, ahead, deferrable, typeCount }: Setting): (rule: string) => Step {
  const starts = new Map<string, Step>();
  const firsts = new Map<Part | TokenType | string, First>();
  const tables = new Map<bigint, Table>();
  const allTypes = (1n << BigInt(typeCount)) - 1n;

  function firstOf(parts: readonly Part[]): First {
    let types = 0n;
    for (const part of parts) {
      const first = firstOfPart(part);
      types |= first.types;
      if (!first.mayBeEmpty) return { types, mayBeEmpty: false };
    }
    return { types, mayBeEmpty: true };
  }

  function firstOfPart(part: Part): First {
    const key = part.kind === "rule" ? part.name : part.kind === "token" ? part.type : part;
    let first = firsts.get(key);
    if (first) return first;
    if (part.kind === "token") first = { types: bitsOf(part.type), mayBeEmpty: false };
    else if (part.kind === "rule") first = firstOf(partsOf(part.name));
    else if (part.kind === "or") first = part.branches.map(({ parts }) => firstOf(parts)).reduce(either);
    else first = { types: firstOf(part.branch.parts).types, mayBeEmpty: true };
    firsts.set(key, first);
    return first;
  }

  function tableOf({ types, mayBeEmpty }: First): Table {
    const bits = mayBeEmpty ? allTypes : types;
    let table = tables.get(bits);
    if (table) return table;
    table = new Uint8Array(typeCount);
    const digits = bits.toString(2);
    for (let at = 0; at >= 0; at = digits.indexOf("1", at + 1)) table[digits.length - 1 - at] = Number(digits[at]);
    tables.set(bits, table);
    return table;
  }

  /** With nothing `after` it, the branch repeats. */
  function entering({ parts, gate }: Branch, next: Step, after: Step | undefined, key = ""): Step {
    const step = new Step(ENTER, next);
    const condition = CONDITIONS[key];
    step.table = tableOf(firstOf(parts));
    step.gate = condition ? () => condition(ahead) && (!gate || gate()) : gate;
    step.inner = sequence(parts, after ?? step);
    return step;
  }

  function choosing(key: string, branches: readonly Branch[], next: Step): Step {
    const step = new Step(CHOOSE, undefined);
    step.choice = CHOICES[key.replace(/ OR$/, "")];
    step.branches = branches.map((branch) => entering(branch, step, next));
    step.table = new Uint8Array(typeCount);
    return step;
  }

  function consuming(part: Part & { readonly kind: "token" }, next: Step): Step {
    const step = new Step(CONSUME, next);
    step.name = part.type.name;
    step.table = tableOf(firstOfPart(part));
    return step;
  }

  function calling(rule: string, next: Step): Step {
    const step = new Step(CALL, next);
    step.name = rule;
    step.isDeferrable = deferrable.has(rule);
    return step;
  }

  function sequence(parts: readonly Part[], last: Step): Step {
    return parts.reduceRight((next, part) => {
      if (part.kind === "token") return consuming(part, next);
      if (part.kind === "rule") return calling(part.name, next);
      if (part.kind === "or") return choosing(part.key, part.branches, next);
      return entering(part.branch, next, part.kind === "option" ? next : undefined, part.key);
    }, last);
  }

  return (rule) => {
    let start = starts.get(rule);
    if (!start) {
      const finish = new Step(FINISH, undefined);
      finish.name = rule;
      finish.isTransparent = TRANSPARENT.has(rule);
      start = sequence(partsOf(rule), finish);
      starts.set(rule, start);
    }
    return start;
  };
}
