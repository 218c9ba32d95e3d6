import { isObject } from "../model/capture.ts";
import { ancestry } from "../model/hierarchy.ts";
import { greatestLowerBound } from "../model/lattice.ts";
import { missingName } from "../model/missing-class.ts";
import { isOverrideEquivalent, signatureIn } from "../model/signature.ts";
import { parameterType } from "../model/source/source-members.ts";
import { someType, thisType } from "../model/substitution.ts";
import { gapsOf, isSameType } from "../model/subtyping.ts";
import { type ClassSymbol, Flag, has, type MethodSymbol } from "../model/symbols.ts";
import { type ClassType, classType, type Type, UNKNOWN } from "../model/types.ts";
import { carriedClasses, typesInSignature, unknownFrom } from "../model/unknown.ts";
import type { Expression, Lambda, Node } from "../syntax/index.ts";
import { type Context, remember } from "./context.ts";
import { Bounds } from "./inference/bounds.ts";
import { preferred } from "./most-specific.ts";
import { isImplicitlyTyped } from "./results.ts";
import { targetTypeOf } from "./targets.ts";

export interface FunctionType {
  /** The functional interface, without wildcards. */
  readonly ground: Type;
  /** Absent where the interface is missing; all the types are then unknown. */
  readonly method: MethodSymbol | undefined;
  readonly parameterTypes: readonly Type[];
  readonly returnType: Type;
  readonly thrownTypes: readonly Type[];
}

const functionMethods = new WeakMap<ClassSymbol, MethodSymbol | undefined>();

/** The one abstract method of a functional interface (JLS 9.8). */
export function functionMethodOf(symbol: ClassSymbol): MethodSymbol | undefined {
  if (symbol.form !== "interface") return undefined;
  if (functionMethods.has(symbol)) return functionMethods.get(symbol);
  const site = thisType(symbol);
  const all = ancestry(symbol).classes.flatMap((each) => each.methods);
  const overrides = (a: MethodSymbol, b: MethodSymbol): boolean =>
    a.name === b.name &&
    a.owner !== b.owner &&
    ancestry(a.owner).binaryNames.has(b.owner.binaryName) &&
    isOverrideEquivalent(signatureIn(site, a), signatureIn(site, b));
  const open = all
    .filter(
      (method) => has(method, Flag.abstract) && !isOfObject(method) && !all.some((other) => overrides(other, method)),
    )
    .map((method) => signatureIn(site, method));
  const [first] = open;
  const isOne =
    first && open.every((each) => each.method.name === first.method.name && isOverrideEquivalent(each, first));
  const method = isOne ? preferred(open)[0]?.method : undefined;
  functionMethods.set(symbol, method);
  return method;
}

function isOfObject({ name, parameterTypes }: MethodSymbol): boolean {
  if (name === "equals") return parameterTypes.length === 1 && parameterTypes.every(isObject);
  return (name === "hashCode" || name === "toString") && parameterTypes.length === 0;
}

export function isFunctional(type: Type): boolean {
  return type.kind === "declared" && !!functionMethodOf(type.symbol);
}

/** What a lambda or method reference must be to have the target type (JLS 9.9, 15.27.3). */
export function functionTypeOf(context: Context, target: Type, node: Expression): FunctionType | undefined {
  const type = target.kind === "intersection" ? target.types.find(isFunctional) : target;
  const method = type?.kind === "declared" ? functionMethodOf(type.symbol) : undefined;
  if (type?.kind !== "declared" || !method) {
    const isClass =
      target.kind === "declared" && target.symbol.origin !== "missing" && target.symbol.form !== "interface";
    const gaps = isClass ? [] : gapsOf(target);
    if (target.kind !== "unknown" && gaps.length === 0) return undefined;
    const unknown = unknownFrom([target, ...carriedFunctionTypes(target)], gaps.map(missingName));
    const parameterTypes = node.kind === "Lambda" ? node.parameters.map(() => unknown) : [];
    return { ground: target, method: undefined, parameterTypes, returnType: unknown, thrownTypes: [] };
  }
  const isExplicit = node.kind === "Lambda" && node.parameters.length > 0 && !isImplicitlyTyped(node);
  const ground = withoutWildcards(isExplicit ? withDeclaredParameters(context, type, method, node) : type);
  return { ...signatureIn(ground, method), ground };
}

/** A target that is not known may be one of the project's functional interfaces that went into it. */
function carriedFunctionTypes(target: Type): Type[] {
  const classes = target.kind === "unknown" ? (carriedClasses(target) ?? []) : [];
  const methods = classes.flatMap((each) => (each.origin === "source" && functionMethodOf(each)) || []);
  return methods.flatMap(typesInSignature);
}

/** JLS 18.5.3: a lambda's declared parameter types settle the wildcards that they correspond to. */
function withDeclaredParameters(context: Context, type: ClassType, method: MethodSymbol, lambda: Lambda): ClassType {
  if (!type.typeArguments.some((each) => each.kind === "wildcard")) return type;
  const bounds = new Bounds(context.classPath);
  const variables = bounds.declare(type.symbol.typeParameters);
  const formals = signatureIn(classType(type.symbol, variables), method).parameterTypes;
  for (const [index, parameter] of lambda.parameters.entries()) {
    isSameType(formals[index] ?? UNKNOWN, parameterType(context, parameter), bounds);
  }
  const typeArguments = type.typeArguments.map((argument, index) => {
    const variable = variables[index];
    return (argument.kind === "wildcard" && variable ? bounds.of(variable).equal[0] : undefined) ?? argument;
  });
  return classType(type.symbol, typeArguments, type.outer);
}

function withoutWildcards(type: ClassType): ClassType {
  const formals = type.symbol.typeParameters;
  const typeArguments = type.typeArguments.map((argument, index) => {
    if (argument.kind !== "wildcard") return argument;
    const declared = formals[index]?.bounds ?? [UNKNOWN];
    const isRecursive = declared.some((bound) => someType(bound, (part) => formals.some((each) => each === part)));
    if (!argument.bound) return greatestLowerBound(declared);
    const isAlone =
      argument.variance === "super" || isRecursive || declared.every(isObject) || argument.bound.kind === "variable";
    return isAlone ? argument.bound : greatestLowerBound([argument.bound, ...declared]);
  });
  return classType(type.symbol, typeArguments, type.outer);
}

export function lambdaParameterTypes(context: Context, lambda: Lambda): readonly Type[] {
  const known = context.lambdaParameters.get(lambda);
  if (known) return known;
  settleLambdasAround(context, lambda);
  if (context.underway.has(lambda)) return context.lambdaParameters.get(lambda) ?? [];
  return remember(context.lambdaParameters, lambda, () =>
    context.guarded(lambda, [], () => {
      const target = targetTypeOf(context, lambda);
      return (target && functionTypeOf(context, target, lambda)?.parameterTypes) ?? [];
    }),
  );
}

/** Typing a lambda's parameters can mean typing its body, so it comes before any inference inside that body. */
export function settleLambdasAround(context: Context, node: Node): void {
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.kind === "Lambda" && isImplicitlyTyped(outer)) {
      lambdaParameterTypes(context, outer);
      return;
    }
  }
}
