import { unboxed } from "../model/boxing.ts";
import { intersection } from "../model/capture.ts";
import { isSubclass } from "../model/hierarchy.ts";
import { missingClass, UNKNOWN_PACKAGE } from "../model/missing-class.ts";
import { mapSignature, type Signature, signatureIn } from "../model/signature.ts";
import { erasure, someType, substitute, thisType } from "../model/substitution.ts";
import { gapsOf } from "../model/subtyping.ts";
import { type ClassSymbol, type MethodSymbol, OBJECT } from "../model/symbols.ts";
import { classType, type Type, wildcard } from "../model/types.ts";
import type {
  ConstructorCall,
  EnumConstant,
  Expression,
  MethodCall,
  NewObject,
  Node,
  TypeNode,
} from "../syntax/index.ts";
import { isAccessible } from "./access.ts";
import { type Binding, classOfBinding, hiddenIn, memberOfUnknown, NOT_FOUND } from "./binding.ts";
import { type Context, remember } from "./context.ts";
import { constructorSignatures } from "./creation.ts";
import { typeOf } from "./expression-types.ts";
import { incompleteStaticImports } from "./file-scope.ts";
import { type Found, findMethods } from "./members.ts";
import { type Choice, chooseOverload, noChoice } from "./overloads.ts";
import { resultsOf, withoutParentheses } from "./results.ts";
import { lookupMethods } from "./scope.ts";
import { bindTypeName } from "./type-names.ts";

export type Call = MethodCall | NewObject | ConstructorCall | EnumConstant;

/** The method or constructor that a call selects, before its type arguments are inferred (JLS 15.12.2). */
export interface Invocation extends Choice {
  /** The type that was searched; none for a bare call. */
  readonly receiver?: Type | undefined;
}

export function isCall(node: Node): node is Call {
  const { kind } = node;
  return kind === "MethodCall" || kind === "NewObject" || kind === "ConstructorCall" || kind === "EnumConstant";
}

export function invocationOf(context: Context, call: Call): Invocation {
  return remember(context.invocations, call, () => {
    if (call.kind !== "MethodCall") return constructorInvocation(context, call);
    return call.target ? qualifiedInvocation(context, call, call.target) : bareInvocation(context, call);
  });
}

function qualifiedInvocation(context: Context, call: MethodCall, target: Expression): Invocation {
  const receiver = typeOf(context, target);
  if (receiver.kind === "unknown") return { ...noChoice(memberOfUnknown(receiver)), receiver };
  const { members, gaps } = accessibleMethods(context, call, receiver, call.name.text, target.kind === "Super");
  const signatures = members.map((method) => signatureAt(context, receiver, method, call.typeArguments));
  return { ...chooseOverload(context, signatures, call.arguments, gaps), receiver };
}

export function accessibleMethods(
  context: Context,
  at: Node,
  site: Type,
  name: string,
  isSuper: boolean,
): Found<MethodSymbol> {
  const { object } = context.classPath;
  const isArray = erasure(site).kind === "array";
  const { members, gaps } = findMethods(isArray ? object : site, name, object);
  if (isArray && name === "clone") return { members, gaps };
  const unknownBounds = site.kind === "variable" && site.bounds.some((bound) => bound.kind === "unknown");
  return {
    members: members.filter((method) => isAccessible(context, at, method, isSuper ? undefined : site)),
    gaps: unknownBounds ? [...gaps, missingClass(UNKNOWN_PACKAGE, site.name, true)] : gaps,
  };
}

function bareInvocation(context: Context, call: MethodCall): Invocation {
  const { found, gaps } = lookupMethods(context, call, call.name.text);
  if (!found) return noChoice({ ...hiddenIn(gaps), via: incompleteStaticImports(context) });
  const { scopeClass } = found;
  const site = scopeClass ? thisType(scopeClass) : context.classPath.object;
  const signatures = found.symbols.flatMap((symbol) =>
    symbol.kind === "method" ? [signatureAt(context, site, symbol, call.typeArguments)] : [],
  );
  const choice = chooseOverload(context, signatures, call.arguments, gapsOf(site));
  const withOrigin = (binding: Binding): Binding => ({
    ...binding,
    scopeClass,
    via: importsOf(context, found, binding),
  });
  const isCertain = gaps.length === 0 && found.status === "resolved";
  if (isCertain) return { ...choice, binding: withOrigin(choice.binding) };
  // A missing class nearer to the call may have a method of that name.
  const hidden = hiddenIn(gaps, choice.binding.symbols);
  const binding = withOrigin({ ...hidden, missing: [...hidden.missing, ...found.missing] });
  return { ...noChoice(binding), candidates: choice.candidates };
}

/** Of the imports that supply overloads, those that supply the chosen one. */
function importsOf(context: Context, found: Binding, chosen: Binding): Binding["via"] {
  const [method] = chosen.symbols;
  if (!found.via || found.via.length < 2 || chosen.status !== "resolved" || method?.kind !== "method") return found.via;
  return found.via.filter((declaration) => {
    const container = declaration.onDemand ? declaration.name : declaration.name.qualifier;
    const owner: ClassSymbol | undefined = container && classOfBinding(bindTypeName(context, container));
    return !owner || isSubclass(owner, method.owner);
  });
}

/** A method as a member of a type, with any explicit type arguments filled in. */
export function signatureAt(
  context: Context,
  site: Type,
  method: MethodSymbol,
  typeArguments: readonly TypeNode[],
): Signature {
  const signature = signatureIn(site, method);
  if (method.owner.binaryName === OBJECT) {
    // JLS 10.7 and 4.3.2 give these two results that no declaration can spell.
    if (method.name === "clone" && site.kind === "array") return { ...signature, returnType: site };
    if (method.name === "getClass") {
      const bound = wildcard("extends", erasure(site.kind === "variable" ? intersection(site.bounds) : site));
      return { ...signature, returnType: classType(context.classPath.type("java.lang.Class").symbol, [bound]) };
    }
  }
  return withTypeArguments(context, signature, typeArguments);
}

export function withTypeArguments(context: Context, signature: Signature, nodes: readonly TypeNode[]): Signature {
  const { typeParameters } = signature;
  if (nodes.length === 0 || nodes.length !== typeParameters.length) return signature;
  const types = nodes.map((node) => context.resolveType(node));
  return mapSignature(signature, [], (type) => substitute(type, typeParameters, types));
}

function constructorInvocation(context: Context, call: Exclude<Call, MethodCall>): Invocation {
  const own = context.enclosingClass(call);
  const isSuper = call.kind === "ConstructorCall" && call.callee === "super";
  const self = own && (isSuper ? own.superclass : thisType(own));
  const type = call.kind === "NewObject" ? context.resolveType(call.type) : self;
  if (type?.kind !== "declared") return { ...noChoice(NOT_FOUND), receiver: type };
  const signatures = constructorSignatures(context, call, {
    type,
    isDiamond: call.kind === "NewObject" && call.type.typeArguments?.length === 0,
    isForSubclass: call.kind !== "NewObject" || !!call.body,
  }).map((each) => withTypeArguments(context, each, call.kind === "EnumConstant" ? [] : call.typeArguments));
  const gaps = type.symbol.origin === "missing" ? [type.symbol] : [];
  const choice = chooseOverload(context, signatures, call.arguments, gaps);
  // Constructors are not inherited, so even a generated class has only its own.
  return { ...choice, binding: { ...choice.binding, receiver: undefined }, receiver: type };
}

export function hasInferredResult({ typeParameters, returnType }: Signature): boolean {
  return typeParameters.length > 0 && someType(returnType, (part) => typeParameters.some((each) => each === part));
}

/** Whether the expression's type depends on its target (JLS 15.2). */
export function isPoly(context: Context, node: Expression): boolean {
  switch (node.kind) {
    case "Lambda":
    case "MethodReference":
    case "SwitchExpression":
      return true;
    case "Parenthesized":
      return isPoly(context, node.expression);
    case "Conditional":
      return !isBooleanOrNumeric(context, node);
    case "NewObject":
    case "MethodCall": {
      if (node.kind === "NewObject" && node.type.typeArguments?.length !== 0) return false;
      const { signature } = invocationOf(context, node);
      return !!signature && hasInferredResult(signature);
    }
    default:
      return false;
  }
}

/** JLS 15.25. */
function isBooleanOrNumeric(context: Context, expression: Expression): boolean {
  const node = withoutParentheses(expression);
  if (node.kind === "Conditional") {
    return isBooleanOrNumeric(context, node.consequence) && isBooleanOrNumeric(context, node.alternative);
  }
  if (node.kind === "SwitchExpression") return resultsOf(node).every((each) => isBooleanOrNumeric(context, each));
  if (!isPoly(context, node)) return !!unboxed(typeOf(context, node));
  const result = node.kind === "MethodCall" ? invocationOf(context, node).signature?.returnType : undefined;
  return !!result && !!unboxed(result);
}
