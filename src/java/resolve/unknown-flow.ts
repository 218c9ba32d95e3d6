import { isSameType } from "../model/subtyping.ts";
import type { Type } from "../model/types.ts";
import { unknownFrom } from "../model/unknown.ts";
import type { Expression } from "../syntax/index.ts";
import type { Context } from "./context.ts";
import { unknownInScope } from "./expression-names.ts";
import { typeOf } from "./expression-types.ts";
import { type Call, invocationOf, isCall, isPoly } from "./invocations.ts";
import { referenceCandidates } from "./method-references.ts";
import { branchesOf, isImplicitlyTyped, resultsOf } from "./results.ts";
import { targetTypeOf } from "./targets.ts";

/** The result of a call whose method is not known. It can hold only what went into the call. */
export function unknownResult(context: Context, call: Call): Type {
  const { binding, candidates } = invocationOf(context, call);
  const [first] = candidates;
  // `builder.append(x)` is a builder whichever overload takes `x`.
  const isAgreed = candidates.every((each) => first && isSameType(each.returnType, first.returnType));
  if (first && binding.isExhaustive && isAgreed && first.typeParameters.length === 0) return first.returnType;
  return unknownOf(context, call, call.arguments.length, []);
}

/** What a call whose method is not known expects of one argument. */
export function unknownParameter(context: Context, call: Call, index: number): Type {
  const isDeclaredFor = call.parent.kind === "VariableDeclarator" || call.parent.kind === "Return";
  const isExpression = call.kind === "MethodCall" || call.kind === "NewObject";
  const target =
    isExpression && (isDeclaredFor || call.parent.kind === "Assignment") ? targetTypeOf(context, call) : undefined;
  const formals = invocationOf(context, call).candidates.flatMap((each) => each.parameterTypes);
  return unknownOf(context, call, index, [...formals, ...(target ? [target] : [])]);
}

function unknownOf(context: Context, call: Call, upTo: number, more: readonly Type[]): Type {
  const { binding, receiver, candidates } = invocationOf(context, call);
  const inputs = [
    ...more,
    ...candidates.map((each) => each.returnType),
    ...(call.kind === "EnumConstant" ? [] : call.typeArguments.map((each) => context.resolveType(each))),
    ...call.arguments.flatMap((argument, at) => (at === upTo ? [] : flowOf(context, argument, at < upTo))),
  ];
  if (!receiver) return unknownInScope(context, call, binding, inputs);
  return unknownFrom([binding.receiver ?? receiver, ...inputs], binding.missing);
}

/** The types that an argument hands to the method, found without asking what the method expects. */
function flowOf(context: Context, node: Expression, entersLambdas: boolean): Type[] {
  const inner = (each: Expression): Type[] => flowOf(context, each, entersLambdas);
  if (node.kind === "Lambda") {
    if (isImplicitlyTyped(node)) return entersLambdas ? resultsOf(node).flatMap(inner) : [];
    const parameters = node.parameters.flatMap(({ type }) => (type ? [context.resolveType(type)] : []));
    return [...parameters, ...resultsOf(node).flatMap(inner)];
  }
  if (node.kind === "MethodReference") {
    const { site, methods } = referenceCandidates(context, node);
    return [site, ...methods.flatMap((method) => [method.returnType, ...method.parameterTypes])];
  }
  const branches = branchesOf(node);
  if (branches) return branches.flatMap(inner);
  if (!isCall(node) || !isPoly(context, node)) return [typeOf(context, node)];
  const result = invocationOf(context, node).candidates.map((each) => each.returnType);
  return [...result, ...node.arguments.flatMap(inner)];
}
