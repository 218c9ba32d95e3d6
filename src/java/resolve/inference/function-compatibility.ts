import { unboxed } from "../../model/boxing.ts";
import { parameterType } from "../../model/source/source-members.ts";
import { isSameType, isSubtype } from "../../model/subtyping.ts";
import { type Type, type TypeVariable, UNKNOWN } from "../../model/types.ts";
import { carriedMemberTypes, unknownFrom } from "../../model/unknown.ts";
import {
  descendants,
  type Expression,
  isStatementExpression,
  type Lambda,
  type MethodReference,
  type Node,
} from "../../syntax/index.ts";
import { canCompleteNormally } from "../completion.ts";
import { constantOf, narrowed } from "../constants.ts";
import { type Context, remember } from "../context.ts";
import { type FunctionType, functionTypeOf } from "../functional.ts";
import { isCall } from "../invocations.ts";
import { chooseReferent, exactSignature, isUnbound, mayTakeCount, referenceCandidates } from "../method-references.ts";
import { isImplicitlyTyped, resultsOf, returnsOf } from "../results.ts";
import { allHold, type Inference, isAssignable, isCompatible, openCall, resultFits } from "./compatibility.ts";

type FunctionNode = Lambda | MethodReference;

/** Reduces ‹lambda → target› or ‹method reference → target› (JLS 18.2.1), or sets it aside until it can be. */
export function functionFits(inference: Inference, node: FunctionNode, expected: Type): boolean {
  const { context, bounds } = inference;
  const target = bounds.instantiate(expected);
  if (inference.isFinal && inputVariables(inference, node, target).size > 0) {
    const type = bounds.isOpen(target) ? undefined : functionTypeOf(context, target, node);
    // Any variable of a missing interface may stand for the function's result.
    if (type && !type.method) bounds.taint([target, UNKNOWN, type.returnType]);
    inference.stuck.push({ node, target });
    return true;
  }
  if (bounds.isOpen(target)) return true;
  const type = functionTypeOf(context, target, node);
  if (!type) return false;
  if (!type.method) {
    const unknown = unknownFrom([type.returnType]);
    if (inference.isFinal && node.kind === "Lambda")
      remember(context.lambdaParameters, node, () => type.parameterTypes);
    return bounds.assume(unknown.missing, [target, UNKNOWN]);
  }
  const fits =
    node.kind === "Lambda" ? lambdaFits(inference, node, type, target) : referenceFits(inference, node, type);
  if (inference.isFinal) addThrown(inference, node, type);
  return fits;
}

/** JLS 18.2.5. What a call in a lambda throws is left unknown, and so is a variable that only this would settle. */
function addThrown({ context, bounds }: Inference, node: FunctionNode, { thrownTypes }: FunctionType): void {
  const open = thrownTypes.filter((type) => bounds.isOpen(type));
  if (open.length === 0) return;
  const mayThrow = (part: Node): boolean => isCall(part) || part.kind === "Throw" || part.kind === "Try";
  const isSilent =
    node.kind === "Lambda"
      ? !descendants(node).some(mayThrow)
      : exactSignature(context, node)?.thrownTypes.length === 0;
  if (!isSilent) bounds.taint(open);
  for (const type of open) if (type.kind === "variable") bounds.of(type).isThrown = true;
}

/** The variables that must be solved before the function can be looked into (JLS 18.5.2.2). */
export function inputVariables({ context, bounds }: Inference, node: FunctionNode, expected: Type): Set<TypeVariable> {
  const target = bounds.instantiate(expected);
  if (bounds.isOpen(target)) return bounds.unsolvedIn(target);
  const found = new Set<TypeVariable>();
  const needsParameters = node.kind === "Lambda" ? isImplicitlyTyped(node) : !exactSignature(context, node);
  const type = needsParameters ? functionTypeOf(context, target, node) : undefined;
  for (const each of type?.parameterTypes ?? []) bounds.unsolvedIn(type?.method ? each : target, found);
  return found;
}

function lambdaFits(inference: Inference, lambda: Lambda, type: FunctionType, target: Type): boolean {
  const { context, bounds } = inference;
  const { parameterTypes, returnType } = type;
  if (parameterTypes.length !== lambda.parameters.length || !hasShapeFor(context, lambda, returnType)) return false;
  if (isImplicitlyTyped(lambda)) {
    if (!inference.isFinal) return true;
    remember(context.lambdaParameters, lambda, () => parameterTypes);
  } else {
    const declared = lambda.parameters.map((parameter) => parameterType(context, parameter));
    if (!allHold(inference, declared, (each, index) => isSameType(each, parameterTypes[index] ?? UNKNOWN, bounds)))
      return false;
    if (declared.length > 0 && target.kind === "declared" && !isSubtype(type.ground, target, bounds)) return false;
  }
  if (returnType.kind === "void") return true;
  const fits = (result: Expression): boolean =>
    isCompatible(inference, result, returnType, false) || isNarrowedConstant(context, result, returnType);
  return allHold(inference, resultsOf(lambda), fits);
}

/** JLS 15.27.2. */
function hasShapeFor(context: Context, lambda: Lambda, returnType: Type): boolean {
  const { body } = lambda;
  if (body.kind !== "Block") return returnType.kind !== "void" || isStatementExpression(body);
  const returns = returnsOf(lambda);
  if (returnType.kind === "void") return returns.every((each) => !each.expression);
  return returns.length > 0 ? returns.every((each) => each.expression) : !canCompleteNormally(context, body);
}

function isNarrowedConstant(context: Context, node: Expression, target: Type): boolean {
  const name = unboxed(target)?.name;
  const value = name && name !== "int" ? constantOf(context, node) : undefined;
  return typeof value === "number" && narrowed(value, name ?? "") === value;
}

function referenceFits(
  inference: Inference,
  node: MethodReference,
  { parameterTypes, returnType }: FunctionType,
): boolean {
  const { context, bounds } = inference;
  if (!mayTakeCount(context, node, parameterTypes.length)) return false;
  const { site, isOnType, methods, gaps } = referenceCandidates(context, node);
  const exact = exactSignature(context, node);
  if (exact) {
    const formals = isUnbound(isOnType, exact.method) ? [site, ...exact.parameterTypes] : exact.parameterTypes;
    const takes = (type: Type, index: number): boolean =>
      isAssignable(inference, type, formals[index] ?? UNKNOWN, false);
    if (!allHold(inference, parameterTypes, takes)) return false;
    return returnType.kind === "void" || resultFits(inference, exact.returnType, returnType);
  }
  if (!inference.isFinal) {
    // A method that is not known may be exact, and then rules some targets out.
    const isKnown = site.kind !== "unknown" && gaps.length === 0;
    return isKnown || bounds.assume(site.kind === "unknown" ? site.missing : gaps.map((gap) => gap.qualifiedName), []);
  }
  if (bounds.isProper(returnType)) return true;
  const choice = chooseReferent(context, node, parameterTypes);
  if (choice.signature)
    return resultFits(inference, openCall(inference, choice, choice.signature).returnType, returnType);
  const results = methods.map((each) => each.returnType);
  const carried = carriedMemberTypes(site, node.name?.text ?? "");
  const unknown = unknownFrom([site, ...parameterTypes, ...results, ...carried], choice.binding.missing);
  return isAssignable(inference, unknown, returnType, false);
}
