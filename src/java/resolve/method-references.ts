import { capture } from "../model/capture.ts";
import { asSuper } from "../model/hierarchy.ts";
import { declaredSignature, type Signature } from "../model/signature.ts";
import { implicitMethod } from "../model/source/implicit-members.ts";
import { erasure, isRaw } from "../model/substitution.ts";
import { isSubtype, POSSIBLE } from "../model/subtyping.ts";
import { type ClassSymbol, CONSTRUCTOR, Flag, has, type MethodSymbol } from "../model/symbols.ts";
import { PRIMITIVES, type Type } from "../model/types.ts";
import { isTypeNode, type MethodReference } from "../syntax/index.ts";
import { type Binding, hiddenIn, memberOfUnknown, resolved } from "./binding.ts";
import { type Context, remember } from "./context.ts";
import { constructorSignatures } from "./creation.ts";
import { typeNamedBy } from "./expression-names.ts";
import { typeOf } from "./expression-types.ts";
import { functionTypeOf } from "./functional.ts";
import { accessibleMethods, signatureAt, withTypeArguments } from "./invocations.ts";
import { type Choice, chooseOverload, fitOf, noChoice, takesCount } from "./overloads.ts";
import { targetTypeOf } from "./targets.ts";

export interface ReferenceCandidates {
  /** The type in front of the `::`. */
  readonly site: Type;
  /** Whether a type stands there, and not a value. */
  readonly isOnType: boolean;
  readonly methods: readonly Signature[];
  readonly gaps: readonly ClassSymbol[];
}

export function referenceCandidates(context: Context, node: MethodReference): ReferenceCandidates {
  const { target, name, typeArguments } = node;
  const named = isTypeNode(target) ? context.resolveType(target) : typeNamedBy(context, target);
  const site = isTypeNode(target) ? capture(context.resolveType(target)) : typeOf(context, target);
  const isOnType = !!named;
  if (name) {
    const { members, gaps } = accessibleMethods(context, node, site, name.text, target.kind === "Super");
    return { site, isOnType, gaps, methods: members.map((each) => signatureAt(context, site, each, typeArguments)) };
  }
  if (site.kind !== "declared") {
    const method = implicitMethod(context.classPath.object.symbol, CONSTRUCTOR, Flag.public, { result: () => site });
    const methods = [{ ...declaredSignature(method), parameterTypes: [PRIMITIVES.int] }];
    return { site, isOnType, gaps: [], methods: site.kind === "array" ? methods : [] };
  }
  const methods = constructorSignatures(context, node, { type: site, isDiamond: isRaw(site), isForSubclass: false });
  const gaps = site.symbol.origin === "missing" ? [site.symbol] : [];
  return { site, isOnType, gaps, methods: methods.map((each) => withTypeArguments(context, each, typeArguments)) };
}

/** The method of a reference that means the same whatever its target (JLS 15.13.1). */
export function exactSignature(context: Context, node: MethodReference): Signature | undefined {
  const { site, isOnType, methods, gaps } = referenceCandidates(context, node);
  const [only] = methods;
  if (!only || methods.length > 1 || gaps.length > 0 || (isOnType && site.kind === "declared" && isRaw(site)))
    return undefined;
  return only.typeParameters.length > 0 || has(only.method, Flag.varargs) ? undefined : only;
}

/** Whether the function's first parameter is the receiver, as in `String::length`. */
export function isUnbound(isOnType: boolean, method: MethodSymbol): boolean {
  return isOnType && method.name !== CONSTRUCTOR && !has(method, Flag.static);
}

/** JLS 15.12.2.1. */
export function mayTakeCount(context: Context, node: MethodReference, count: number): boolean {
  const { site, isOnType, methods, gaps } = referenceCandidates(context, node);
  if (site.kind === "unknown" || gaps.length > 0) return true;
  return methods.some((each) => {
    if (isUnbound(isOnType, each.method)) return count > 0 && takesCount(each, count - 1);
    return takesCount(each, count) && (isOnType || !has(each.method, Flag.static));
  });
}

/** The compile-time declaration of a reference, for a function with these parameters (JLS 15.13.1). */
export function chooseReferent(context: Context, node: MethodReference, parameters: readonly Type[]): Choice {
  const { site, isOnType, methods, gaps } = referenceCandidates(context, node);
  if (site.kind === "unknown") return noChoice(memberOfUnknown(site));
  const [first, ...rest] = parameters;
  const direct = methods.filter((each) => !isUnbound(isOnType, each.method));
  const mayReceive = first && first.kind !== "primitive" && isSubtype(erasure(first), erasure(site), POSSIBLE);
  if (!isOnType || !node.name || !first || !mayReceive) return chooseOverload(context, direct, parameters, gaps);

  // `List::size` on a `List<String>` searches that type, and not the raw one.
  const isOnRaw = site.kind === "declared" && isRaw(site);
  const unknownArguments =
    isOnRaw && first.kind === "unknown" ? site.symbol.typeParameters.map(() => first) : undefined;
  const seen = isOnRaw ? asSuper(capture(first), site.symbol) : undefined;
  const receiver = isOnRaw && unknownArguments ? { ...site, typeArguments: unknownArguments } : (seen ?? site);
  const unbound = methods
    .filter((each) => isUnbound(isOnType, each.method))
    .map((each) => signatureAt(context, receiver, each.method, node.typeArguments));
  const applicable = (all: readonly Signature[], args: readonly Type[]): Signature[] =>
    all.filter((each) => takesCount(each, args.length) && fitOf(context, each, args));
  const [asStatic, asInstance] = [applicable(direct, parameters), applicable(unbound, rest)];
  if (asStatic.length === 0) return chooseOverload(context, unbound, rest, gaps);
  if (asInstance.length === 0) return chooseOverload(context, direct, parameters, gaps);
  const choices = [
    chooseOverload(context, asStatic, parameters, gaps),
    chooseOverload(context, asInstance, rest, gaps),
  ];
  const certain = choices.filter((each) => each.signature && !each.fit()?.doubt && each.fit()?.phase !== "variadic");
  if (certain[0] && certain.length === 1 && first.kind !== "unknown") return certain[0];
  return noChoice(undecided([...asStatic, ...asInstance], gaps, first.kind === "unknown" ? first.missing : []));
}

export function bindMethodReference(context: Context, node: MethodReference): Binding {
  return remember(context.bindings, node.name ?? node, () => {
    const { site, methods, gaps } = referenceCandidates(context, node);
    if (site.kind === "unknown") return memberOfUnknown(site);
    const [only] = methods;
    if (!only) return hiddenIn(gaps);
    if (methods.length === 1 && gaps.length === 0) return resolved(only.method);
    const target = targetTypeOf(context, node);
    const type = target && functionTypeOf(context, target, node);
    if (type?.method) return chooseReferent(context, node, type.parameterTypes).binding;
    return undecided(methods, gaps, type?.returnType.kind === "unknown" ? type.returnType.missing : []);
  });
}

function undecided(methods: readonly Signature[], gaps: readonly ClassSymbol[], missing: readonly string[]): Binding {
  const hidden = hiddenIn(
    gaps,
    methods.map((each) => each.method),
  );
  return { ...hidden, missing: [...hidden.missing, ...missing], isExhaustive: gaps.length === 0 };
}
