import { capture } from "../model/capture.ts";
import { directSupertypes, isSubclass } from "../model/hierarchy.ts";
import { erasures, isOverrideEquivalent, isSubsignature, type Signature } from "../model/signature.ts";
import { erasure, substitute } from "../model/substitution.ts";
import { areSameTypes, isSubtype } from "../model/subtyping.ts";
import { type ClassSymbol, Flag, has, isInterface } from "../model/symbols.ts";
import { type Type, UNKNOWN } from "../model/types.ts";
import type { Expression } from "../syntax/index.ts";
import { type Context, remember } from "./context.ts";
import { typeOf } from "./expression-types.ts";
import { functionTypeOf, isFunctional } from "./functional.ts";
import { Bounds } from "./inference/bounds.ts";
import { isPoly } from "./invocations.ts";
import { exactSignature } from "./method-references.ts";
import { type Argument, formalsOf, isExpression, type Phase } from "./overloads.ts";
import { branchesOf, isImplicitlyTyped, resultsOf } from "./results.ts";

/** The maximally specific methods (JLS 15.12.2.5). More than one is an ambiguity. */
export function mostSpecific(
  context: Context,
  applicable: readonly Signature[],
  args: readonly Argument[],
  phase: Phase,
): readonly Signature[] {
  if (applicable.length < 2) return applicable;
  const beats = (a: Signature, b: Signature): boolean => isMoreSpecific(context, a, b, args, phase);
  const maximal = applicable.filter((each) =>
    applicable.every((other) => other === each || !beats(other, each) || beats(each, other)),
  );
  const isEquivalent = (a: Signature, b: Signature): boolean =>
    isOverrideEquivalent(a, b) || areSameTypes(erasures(a.parameterTypes), erasures(b.parameterTypes));
  if (!maximal.every((each) => isEquivalent(each, maximal[0] ?? each))) return maximal;
  const concrete = maximal.filter((each) => !has(each.method, Flag.abstract | Flag.default));
  return concrete.length > 0 ? concrete : preferred(inOrderOfTrial(maximal));
}

/**
 * The specification lets any of several equivalent abstract methods be chosen. javac finds those of classes first, then
 * those of interfaces, the deepest first, and tries the second that it found before the first.
 */
function inOrderOfTrial(methods: readonly Signature[]): readonly Signature[] {
  const [first, second, ...rest] = methods.toSorted(
    ({ method: { owner: a } }, { method: { owner: b } }) =>
      Number(isInterface(a)) - Number(isInterface(b)) ||
      depthOf(b) - depthOf(a) ||
      (a.qualifiedName < b.qualifiedName ? -1 : 1),
  );
  return first && second ? [second, first, ...rest] : methods;
}

function depthOf(symbol: ClassSymbol, known = new Map<ClassSymbol, number>()): number {
  return remember(
    known,
    symbol,
    () => 1 + Math.max(0, ...directSupertypes(symbol).map((type) => depthOf(type.symbol, known))),
  );
}

/** Among abstract methods with equivalent signatures, the one whose signature and result serve for all. */
export function preferred(methods: readonly Signature[]): readonly Signature[] {
  const resultOf = (other: Signature, each: Signature): Type =>
    substitute(other.returnType, other.typeParameters, each.typeParameters);
  const serves = (test: (a: Type, b: Type) => boolean): Signature | undefined =>
    methods.find((each) =>
      methods.every((other) => isSubsignature(each, other) && test(each.returnType, resultOf(other, each))),
    );
  const best = serves((a, b) => isSubtype(a, b)) ?? serves((a, b) => isSubtype(erasure(a), erasure(b)));
  return best ? [best] : methods.slice(0, 1);
}

function isMoreSpecific(
  context: Context,
  a: Signature,
  b: Signature,
  args: readonly Argument[],
  phase: Phase,
): boolean {
  const bounds = new Bounds(context.classPath);
  const variables = bounds.declare(b.typeParameters);
  const count = Math.max(args.length, a.parameterTypes.length, b.parameterTypes.length);
  const general = formalsOf(b.parameterTypes, count, phase).map((type) =>
    substitute(type, b.typeParameters, variables),
  );
  const holds = formalsOf(a.parameterTypes, count, phase).every((type, index) => {
    const argument = args[index];
    return isBetter(
      context,
      bounds,
      type,
      general[index] ?? UNKNOWN,
      argument && isExpression(argument) ? argument : undefined,
    );
  });
  return holds && !bounds.doubt;
}

function isBetter(context: Context, bounds: Bounds, own: Type, other: Type, argument: Expression | undefined): boolean {
  const areUnrelated =
    own.kind === "declared" &&
    other.kind === "declared" &&
    !isSubclass(own.symbol, other.symbol) &&
    !isSubclass(other.symbol, own.symbol);
  if (!argument || !areUnrelated || !isFunctional(own) || !isFunctional(other)) return isSubtype(own, other, bounds);
  const branches = branchesOf(argument);
  if (branches) return branches.every((each) => isBetter(context, bounds, own, other, each));
  const exact = argument.kind === "MethodReference" ? exactSignature(context, argument) : undefined;
  if (!exact && (argument.kind !== "Lambda" || isImplicitlyTyped(argument))) return false;

  const [plain, captured, general] = [own, capture(own), other].map((type) => functionTypeOf(context, type, argument));
  if (!plain || !captured || !general || !areSameTypes(plain.parameterTypes, general.parameterTypes, bounds))
    return false;
  const [result, otherResult] = [captured.returnType, general.returnType];
  if (otherResult.kind === "void" || result.kind === "void") return otherResult.kind === "void";
  const results = argument.kind === "Lambda" ? resultsOf(argument) : [];
  const wantsPrimitive = result.kind === "primitive";
  if (wantsPrimitive !== (otherResult.kind === "primitive")) {
    if (exact) return (exact.returnType.kind === "primitive") === wantsPrimitive;
    const isPrimitive = (each: Expression): boolean =>
      !isPoly(context, each) && typeOf(context, each).kind === "primitive";
    return results.length > 0 && results.every((each) => isPrimitive(each) === wantsPrimitive);
  }
  if (results.length === 0) return isSubtype(result, otherResult, bounds);
  return results.every((each) => isBetter(context, bounds, result, otherResult, each));
}
