/** Recognizes shapes in the tokens ahead. Positions count from 1, the next token; a skip that fails gives `NO`. */

import { MODIFIERS, PRIMITIVES } from "../text/words.ts";
import type { Token } from "./tokens.ts";

export interface Ahead {
  LA(position: number): Token;
  /** The name of the rule so many levels above the current one. */
  enclosingRule(levels: number): string | undefined;
  inSwitchExpression(): boolean;
}

export const NO = -1;

export function kindAt(ahead: Ahead, at: number): string {
  return at === NO ? "" : ahead.LA(at).kind;
}

export function isName(ahead: Ahead, at: number): boolean {
  const kind = kindAt(ahead, at);
  return kind === "identifier" || kind === "_";
}

export function isAnnotation(ahead: Ahead, at: number): boolean {
  return kindAt(ahead, at) === "@" && kindAt(ahead, at + 1) !== "interface";
}

export function skipAnnotations(ahead: Ahead, from: number): number {
  let at = from;
  while (isAnnotation(ahead, at)) {
    at += 2;
    while (kindAt(ahead, at) === ".") at += 2;
    if (kindAt(ahead, at) !== "(") continue;
    for (let depth = 1; depth > 0; ) {
      const kind = kindAt(ahead, ++at);
      if (kind === "end") return at;
      if (kind === "(") depth++;
      else if (kind === ")") depth--;
    }
    at++;
  }
  return at;
}

export function skipModifiers(ahead: Ahead, from: number): number {
  let at = skipAnnotations(ahead, from);
  while (isModifier(ahead, at)) at = skipAnnotations(ahead, at + 1);
  return at;
}

function isModifier(ahead: Ahead, at: number): boolean {
  const { image } = ahead.LA(at);
  if (!MODIFIERS.has(image)) return false;
  const next = kindAt(ahead, at + 1);
  if (image === "sealed") return next === "class" || next === "interface" || next === "@" || MODIFIERS.has(next);
  return next !== "(";
}

const WITHIN_TYPES = new Set([...PRIMITIVES, "identifier", ".", ",", "?", "extends", "super", "&", "[", "]"]);

/** In `f(a < b, a < b, …)`, each `<` would otherwise look to the end. */
const neverClosed = new WeakSet<Token>();

/** Past the type arguments or type parameters at `from`, if any stand there. */
export function skipAngles(ahead: Ahead, from: number): number {
  if (kindAt(ahead, from) !== "<") return from;
  if (neverClosed.has(ahead.LA(from))) return NO;
  const open: number[] = [];
  for (let at = from; ; at = skipAnnotations(ahead, at + 1)) {
    const kind = kindAt(ahead, at);
    if (kind === "<") open.push(at);
    else if (kind === ">") open.pop();
    else if (!WITHIN_TYPES.has(kind)) break;
    if (open.length === 0) return at + 1;
  }
  if (open.length > 2) for (const at of open) neverClosed.add(ahead.LA(at));
  return NO;
}

export function isDimension(ahead: Ahead, from: number): boolean {
  const at = skipAnnotations(ahead, from);
  return kindAt(ahead, at) === "[" && kindAt(ahead, at + 1) === "]";
}

export function skipType(ahead: Ahead, from: number): number {
  const at = skipAnnotations(ahead, from);
  const kind = kindAt(ahead, at);
  return kind === "identifier" || PRIMITIVES.has(kind) ? skipRestOfType(ahead, at + 1) : NO;
}

/** Past what follows a type's first word. */
export function skipRestOfType(ahead: Ahead, from: number): number {
  let at = skipAngles(ahead, from);
  while (kindAt(ahead, at) === ".") {
    at = skipAnnotations(ahead, at + 1);
    if (kindAt(ahead, at) !== "identifier") return NO;
    at = skipAngles(ahead, at + 1);
  }
  while (isDimension(ahead, at)) at = skipAnnotations(ahead, at) + 2;
  return at;
}

/** Past the modifiers and the type of what may be a variable or a pattern. */
export function skipVariableType(ahead: Ahead): number {
  return skipType(ahead, skipModifiers(ahead, 1));
}

export function isVariable(ahead: Ahead): boolean {
  return isName(ahead, skipVariableType(ahead));
}

export function isPattern(ahead: Ahead): boolean {
  const at = skipVariableType(ahead);
  return isName(ahead, at) || kindAt(ahead, at) === "(";
}

export type Declaration = "class" | "interface" | "constructor" | "compact-constructor" | "method" | "field";

export function typeDeclarationAt(ahead: Ahead, at: number): "class" | "interface" | undefined {
  const { kind, image } = ahead.LA(at);
  if (kind === "class" || kind === "enum") return "class";
  if (kind === "interface" || kind === "@") return "interface";
  if (image !== "record" || kindAt(ahead, at + 1) !== "identifier") return undefined;
  return kindAt(ahead, at + 2) === "(" || kindAt(ahead, at + 2) === "<" ? "class" : undefined;
}

export function declarationAhead(ahead: Ahead): Declaration {
  const first = skipModifiers(ahead, 1);
  const type = typeDeclarationAt(ahead, first);
  if (type) return type;
  const at = skipAngles(ahead, first);
  if (kindAt(ahead, at) === "identifier") {
    if (kindAt(ahead, at + 1) === "(") return "constructor";
    if (kindAt(ahead, at + 1) === "{") return "compact-constructor";
  }
  if (at !== first || kindAt(ahead, at) === "void") return "method";
  const name = skipType(ahead, at);
  return name !== NO && kindAt(ahead, name + 1) === "(" ? "method" : "field";
}

/** The position of the name of the method or constructor ahead, if all before it and the `(` after it are in order. */
export function methodNameAhead(ahead: Ahead, isConstructor: boolean): number {
  const first = skipAngles(ahead, skipModifiers(ahead, 1));
  const at = isConstructor ? first : kindAt(ahead, first) === "void" ? first + 1 : skipType(ahead, first);
  return kindAt(ahead, at) === "identifier" && kindAt(ahead, at + 1) === "(" ? at : NO;
}

const WITHIN_PARAMETERS = new Set([...WITHIN_TYPES, "<", ">", "final", "...", "_"]);
const UNBRACKETED = /^(?:expression|primary|primaryPrefix|(?:conditional|binary|unary|cast|\w+Cast)Expression\w*)$/;

export function isLambda(ahead: Ahead): boolean {
  let at = 1;
  if (kindAt(ahead, 1) === "(") {
    do at = skipAnnotations(ahead, at + 1);
    while (WITHIN_PARAMETERS.has(kindAt(ahead, at)));
    if (kindAt(ahead, at) !== ")") return false;
  } else if (!isName(ahead, 1)) return false;
  if (kindAt(ahead, at + 1) !== "->") return false;
  // In `case A a when ready -> …` the arrow is the case's.
  let levels = 0;
  while (UNBRACKETED.test(ahead.enclosingRule(levels) ?? "")) levels++;
  const owner = ahead.enclosingRule(levels);
  return owner !== "guard" && owner !== "caseConstant";
}

export function isPrimitiveCast(ahead: Ahead): boolean {
  const at = skipAnnotations(ahead, 2);
  return PRIMITIVES.has(kindAt(ahead, at)) && kindAt(ahead, at + 1) === ")";
}

const STARTS_OPERAND = new Set([
  ...PRIMITIVES,
  ..."identifier literal true false null this super new switch void _ ( ! ~ @".split(" "),
]);

/** `(a) - b` subtracts, where `(int) - b` and `(a) b` cast (JLS 15.16). */
export function isCast(ahead: Ahead): boolean {
  if (isPrimitiveCast(ahead)) return true;
  let at = skipType(ahead, 2);
  while (kindAt(ahead, at) === "&") at = skipType(ahead, at + 1);
  return kindAt(ahead, at) === ")" && STARTS_OPERAND.has(kindAt(ahead, at + 1));
}

export function isYield(ahead: Ahead): boolean {
  if (ahead.LA(1).image !== "yield") return false;
  const next = kindAt(ahead, 2);
  // Before Java 14, `yield(x);` called a method.
  if (next === "(") return ahead.inSwitchExpression();
  if (next === "++" || next === "--") return kindAt(ahead, 3) !== ";";
  return next === "+" || next === "-" || STARTS_OPERAND.has(next);
}
