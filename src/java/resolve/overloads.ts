import { isSubclass } from "../model/hierarchy.ts";
import { missingName } from "../model/missing-class.ts";
import type { Signature } from "../model/signature.ts";
import { erasure } from "../model/substitution.ts";
import { areSameTypes, isSameType, POSSIBLE } from "../model/subtyping.ts";
import { type ClassSymbol, Flag, has, OBJECT } from "../model/symbols.ts";
import { type Type, UNKNOWN } from "../model/types.ts";
import type { Expression } from "../syntax/index.ts";
import { type Binding, hiddenIn, resolved } from "./binding.ts";
import type { Context } from "./context.ts";
import { typeOf } from "./expression-types.ts";
import { checkApplicability } from "./inference/compatibility.ts";
import { isPoly } from "./invocations.ts";
import { mostSpecific } from "./most-specific.ts";

/** A call passes expressions; a method reference passes the parameter types of its function. */
export type Argument = Expression | Type;

export const isExpression = (argument: Argument): argument is Expression => "parent" in argument;

/** JLS 15.12.2.2 to 15.12.2.4. */
export type Phase = "strict" | "loose" | "variadic";
const PHASES: readonly Phase[] = ["strict", "loose", "variadic"];

/** How a method takes its arguments. */
export interface Fit {
  readonly phase: Phase;
  /** Whether a raw argument was converted, which erases the result. */
  readonly isUnchecked: boolean;
  /** Set where it applies only if the missing classes allow: their names. */
  readonly doubt: readonly string[] | undefined;
}

export interface Choice {
  readonly binding: Binding;
  /** Set where the method's types are known. */
  readonly signature: Signature | undefined;
  readonly candidates: readonly Signature[];
  readonly arguments: readonly Argument[];
  /** Worked out on first use, since a method without overloads is chosen without a look at the arguments. */
  fit(): Fit | undefined;
}

export function noChoice(binding: Binding): Choice {
  return { binding, signature: undefined, candidates: [], arguments: [], fit: () => undefined };
}

export function takesCount({ method, parameterTypes }: Signature, count: number): boolean {
  return parameterTypes.length === count || (has(method, Flag.varargs) && count >= parameterTypes.length - 1);
}

/** The first `count` parameter types, with a variable arity parameter spread out in that phase. */
export function formalsOf(parameterTypes: readonly Type[], count: number, phase: Phase): readonly Type[] {
  if (phase !== "variadic") return parameterTypes;
  const last = parameterTypes.at(-1) ?? UNKNOWN;
  const element = last.kind === "array" ? last.component : last;
  const fixed = parameterTypes.slice(0, -1);
  return Array.from({ length: count }, (_, index) => fixed[index] ?? element);
}

export function fitOf(context: Context, signature: Signature, args: readonly Argument[]): Fit | undefined {
  for (const phase of PHASES) {
    const isPossible =
      phase === "variadic" ? has(signature.method, Flag.varargs) : signature.parameterTypes.length === args.length;
    const fit = isPossible ? checkApplicability(context, signature, args, phase) : undefined;
    if (fit) return fit;
  }
  return undefined;
}

function choiceOf(context: Context, signature: Signature, args: readonly Argument[], known?: Fit): Choice {
  let fit = known;
  const assumed: Fit = {
    phase: has(signature.method, Flag.varargs) ? "variadic" : "loose",
    isUnchecked: false,
    doubt: undefined,
  };
  return {
    binding: resolved(signature.method),
    signature,
    candidates: [signature],
    arguments: args,
    fit(): Fit {
      fit ??= fitOf(context, signature, args) ?? assumed;
      return fit;
    },
  };
}

/** Overload resolution, in code that is taken to compile. `gaps` may declare overloads that are not known. */
export function chooseOverload(
  context: Context,
  signatures: readonly Signature[],
  args: readonly Argument[],
  gaps: readonly ClassSymbol[],
): Choice {
  const possible = signatures.filter((each) => takesCount(each, args.length));
  const [only] = possible;
  if (only && possible.length === 1 && gaps.length === 0) return choiceOf(context, only, args);
  const exact = possible.filter((each) => isExactMatch(context, each, args));
  // A missing class that one file imports by name and another by wildcard may be one class.
  const mayEqualExact = (each: Signature): boolean =>
    exact.some((other) => areSameTypes(each.parameterTypes, other.parameterTypes, POSSIBLE));
  const fits = new Map<Signature, Fit>();
  for (const signature of exact.length > 0 ? possible.filter(mayEqualExact) : possible) {
    const fit = fitOf(context, signature, args);
    if (fit) fits.set(signature, fit);
  }
  const phase = PHASES.find((each) => [...fits.values()].some((fit) => fit.phase === each)) ?? "strict";
  const applicable = [...fits.keys()].filter((each) => fits.get(each)?.phase === phase);
  const best = mostSpecific(context, applicable, args, phase);
  const [winner] = best;
  const fit = winner && fits.get(winner);
  if (winner && fit && best.length === 1) {
    const beatsKnown = !fit.doubt || fits.size === 1;
    const beatsMissing =
      gaps.length === 0 || exact.length > 0 || (!fit.doubt && phase === "strict" && namesProjectType(winner));
    if (beatsKnown && beatsMissing) return despiteGaps(choiceOf(context, winner, args, fit), winner, gaps);
  }
  const doubts = [...fits.values()].flatMap((each) => each.doubt ?? []);
  const isAmbiguous = best.length > 1 && gaps.length === 0 && [...fits.values()].every((each) => !each.doubt);
  const fallback = gaps.length > 0 ? [] : possible.length > 0 ? possible : signatures;
  const candidates = isAmbiguous ? best : fits.size > 0 ? [...fits.keys()] : fallback;
  const hidden = hiddenIn(
    gaps,
    candidates.map((each) => each.method),
  );
  const binding: Binding = {
    ...hidden,
    status: isAmbiguous ? "ambiguous" : "unknown",
    missing: [...new Set([...hidden.missing, ...doubts])],
    isExhaustive: gaps.length === 0 && candidates.length > 0,
  };
  return { ...noChoice(binding), candidates, arguments: args };
}

/** A missing class may override the chosen method, unless it lies above that method's class. */
function despiteGaps(choice: Choice, { method, returnType }: Signature, gaps: readonly ClassSymbol[]): Choice {
  const isOpen =
    method.owner.binaryName === OBJECT ? !has(method, Flag.final) : has(method, Flag.abstract | Flag.default);
  const rivals = isOpen ? gaps.filter((gap) => !isSubclass(method.owner, gap)) : [];
  if (rivals.length === 0) return choice;
  // The call belongs to this method's family either way, so a rename can go by it.
  if (method.owner.origin === "source")
    return { ...choice, binding: { ...choice.binding, missing: rivals.map(missingName) } };
  const binding = hiddenIn(rivals, [method]);
  const isResultFixed =
    returnType.kind === "primitive" || (returnType.kind === "declared" && has(returnType.symbol, Flag.final));
  return isResultFixed ? { ...choice, binding } : { ...noChoice(binding), candidates: choice.candidates };
}

/** No overload is more specific than one that takes exactly the arguments' types. */
function isExactMatch(
  context: Context,
  { typeParameters, parameterTypes }: Signature,
  args: readonly Argument[],
): boolean {
  if (typeParameters.length > 0 || parameterTypes.length !== args.length) return false;
  return args.every((argument, index) => {
    if (isExpression(argument) && isPoly(context, argument)) return false;
    return isSameType(isExpression(argument) ? typeOf(context, argument) : argument, parameterTypes[index] ?? UNKNOWN);
  });
}

/** A library cannot name the project's types, so it has no overload that is more specific than this one. */
function namesProjectType({ method }: Signature): boolean {
  return method.parameterTypes.some((type) => {
    let erased = erasure(type);
    while (erased.kind === "array") erased = erased.component;
    return erased.kind === "declared" && erased.symbol.origin === "source";
  });
}
