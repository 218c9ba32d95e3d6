import { boxed, unboxed } from "../../model/boxing.ts";
import { capture, hasWildcards, intersection } from "../../model/capture.ts";
import { asSuper } from "../../model/hierarchy.ts";
import type { Signature } from "../../model/signature.ts";
import { erasure, substitute } from "../../model/substitution.ts";
import { isSameType, isSubtype, isUncheckedSubtype } from "../../model/subtyping.ts";
import { type Type, type TypeVariable, UNKNOWN } from "../../model/types.ts";
import type { Lambda, MethodReference } from "../../syntax/index.ts";
import type { Context } from "../context.ts";
import { typeOf } from "../expression-types.ts";
import { type Call, invocationOf, isCall, isPoly } from "../invocations.ts";
import { type Argument, type Choice, type Fit, formalsOf, isExpression, type Phase } from "../overloads.ts";
import { branchesOf } from "../results.ts";
import { Bounds } from "./bounds.ts";
import { functionFits } from "./function-compatibility.ts";
import { solved } from "./resolution.ts";

/** A call's types in terms of inference variables. */
export interface OpenCall {
  readonly parameterTypes: readonly Type[];
  readonly returnType: Type;
}

/** One run of type inference, for a call together with the poly expressions in its arguments. */
export interface Inference {
  readonly context: Context;
  readonly bounds: Bounds;
  /** An applicability check stops at the first misfit and leaves implicit lambdas out; the final run does neither. */
  readonly isFinal: boolean;
  /** Functions that wait for their parameter types. */
  readonly stuck: { readonly node: Lambda | MethodReference; readonly target: Type }[];
  readonly calls: Map<Call, OpenCall>;
  isUnchecked: boolean;
  /** How many calls lie around the argument that is being reduced. */
  depth: number;
}

/** In `id(id(id(…)))` each variable bounds all the others, and the work grows with the fourth power of their number. */
const DEEPEST_CALL = 32;

export function newInference(context: Context, isFinal: boolean): Inference {
  return {
    context,
    bounds: new Bounds(context.classPath),
    isFinal,
    stuck: [],
    calls: new Map(),
    isUnchecked: false,
    depth: 0,
  };
}

/** Like `every`, but the final run learns what it can from the rest even after a misfit. */
export function allHold<Item>(
  inference: Inference,
  items: readonly Item[],
  test: (item: Item, index: number) => boolean,
): boolean {
  return inference.isFinal ? items.filter(test).length === items.length : items.every(test);
}

/** JLS 18.5.1. */
export function checkApplicability(
  context: Context,
  signature: Signature,
  args: readonly Argument[],
  phase: Phase,
): Fit | undefined {
  const inference = newInference(context, false);
  const { parameterTypes } = openSignature(inference, signature, args.length, phase);
  const fits = args.every((each, index) =>
    isCompatible(inference, each, parameterTypes[index] ?? UNKNOWN, phase === "strict"),
  );
  return fits ? { phase, isUnchecked: inference.isUnchecked, doubt: inference.bounds.doubt } : undefined;
}

function openSignature({ bounds }: Inference, signature: Signature, count: number, phase: Phase): OpenCall {
  const variables = bounds.declare(signature.typeParameters);
  const open = (type: Type): Type => substitute(type, signature.typeParameters, variables);
  for (const type of variables.length > 0 ? signature.thrownTypes.map(open) : []) {
    if (type.kind === "variable") bounds.of(type).isThrown = true;
  }
  return {
    parameterTypes: formalsOf(signature.parameterTypes, count, phase).map(open),
    returnType: open(signature.returnType),
  };
}

/** Adds the bounds that a chosen method's arguments give. */
export function openCall(inference: Inference, choice: Choice, signature: Signature): OpenCall {
  const fit = choice.fit();
  const open = openSignature(inference, signature, choice.arguments.length, fit?.phase ?? "loose");
  const { isUnchecked } = inference;
  for (const [index, argument] of choice.arguments.entries()) {
    const formal = open.parameterTypes[index] ?? UNKNOWN;
    const isInformative =
      !inference.bounds.isProper(formal) || (!isExpression(argument) && !inference.bounds.isProper(argument));
    if (isInformative) isCompatible(inference, argument, formal, false);
  }
  inference.isUnchecked = isUnchecked;
  return fit?.isUnchecked ? { ...open, returnType: erasedResult(signature) } : open;
}

/** JLS 15.12.2.6. */
export function erasedResult({ method, returnType }: Signature): Type {
  return erasure(method.returnType.kind === "void" ? returnType : method.returnType);
}

/** Reduces ‹argument → target› (JLS 18.2.1). A strict context has no boxing. */
export function isCompatible(inference: Inference, argument: Argument, target: Type, isStrict: boolean): boolean {
  const { context, bounds } = inference;
  if (!isExpression(argument)) return isAssignable(inference, argument, target, isStrict);
  if (inference.isFinal && bounds.isProper(target)) return true;
  if (!isPoly(context, argument)) {
    const type = typeOf(context, argument);
    // javac passes a captured variable as its upper bound.
    const isWidened = type.kind === "variable" && type.captured && type !== target && !isSubtypeOfLower(type, target);
    return isAssignable(inference, isWidened ? upperBoundOf(type) : type, target, isStrict);
  }
  if (argument.kind === "Lambda" || argument.kind === "MethodReference")
    return functionFits(inference, argument, target);
  if (!isCall(argument)) {
    return allHold(inference, branchesOf(argument) ?? [], (each) => isCompatible(inference, each, target, isStrict));
  }
  const choice = invocationOf(context, argument);
  if (!choice.signature || (isStrict && target.kind === "primitive")) return false;
  if (inference.depth >= DEEPEST_CALL) return isAssignable(inference, UNKNOWN, target, isStrict);
  inference.depth++;
  const open = openCall(inference, choice, choice.signature);
  inference.depth--;
  inference.calls.set(argument, open);
  return resultFits(inference, open.returnType, target);
}

function isSubtypeOfLower(type: Type, target: Type): boolean {
  return target.kind === "variable" && !!target.lowerBound && isSubtype(type, target.lowerBound);
}

function upperBoundOf(type: Type): Type {
  return type.kind === "variable" && type.captured ? upperBoundOf(intersection(type.bounds)) : type;
}

/** Reduces ‹type → target› (JLS 18.2.2). */
export function isAssignable(inference: Inference, written: Type, expected: Type, isStrict: boolean): boolean {
  const { bounds } = inference;
  const [type, target] = [bounds.instantiate(written), bounds.instantiate(expected)];
  if (type.kind === "unknown" || target.kind === "unknown") return isSubtype(type, target, bounds);
  if ((type.kind === "primitive") !== (target.kind === "primitive")) {
    if (isStrict) return false;
    if (bounds.isOpen(type)) return isSubtype(type, boxed(target, bounds.classPath), bounds);
    const converted = type.kind === "primitive" ? boxed(type, bounds.classPath) : unboxed(type);
    return !!converted && isSubtype(converted, target, bounds);
  }
  if (!isUncheckedSubtype(type, target)) return isSubtype(type, target, bounds);
  const isReifiable =
    target.kind === "declared" && target.typeArguments.every((each) => each.kind === "wildcard" && !each.bound);
  inference.isUnchecked ||= !isReifiable;
  // Whether a missing class without type arguments is raw is not known.
  return type.kind === "declared" && type.symbol.origin === "missing" && !bounds.isProper(target)
    ? bounds.assume([], [type, target])
    : true;
}

/** Adds what a call's target says about its result (JLS 18.5.2.1). */
export function resultFits(inference: Inference, result: Type, target: Type): boolean {
  const { bounds } = inference;
  let type = result;
  if (type.kind === "variable" && bounds.isOpen(type)) {
    if (mustBeSolvedFirst(bounds, type, target)) type = capture(solved(bounds, type));
  } else if (bounds.isProper(type)) type = capture(bounds.instantiate(type));
  else if (!bounds.isProper(target)) type = bounds.openCapture(type, capture(type));
  return isAssignable(inference, type, target, false);
}

function mustBeSolvedFirst(bounds: Bounds, variable: TypeVariable, target: Type): boolean {
  const { equal, lower, upper } = bounds.of(variable);
  if (target.kind === "primitive") return [...equal, ...lower, ...upper].some((type) => unboxed(type));
  const below = [...equal, ...lower];
  if (below.some((type) => isUncheckedSubtype(type, target))) return true;
  if (target.kind === "unknown" || (target.kind === "declared" && hasWildcards(target))) return false;
  if (below.some((type) => type.kind === "declared" && hasWildcards(type))) return true;
  const known = lower.filter((type) => bounds.isProper(type));
  return known.some((a) =>
    known.some((b) => {
      const seen = a !== b && b.kind === "declared" && b.typeArguments.length > 0 ? asSuper(a, b.symbol) : undefined;
      return !!seen && !isSameType(seen, b);
    }),
  );
}
