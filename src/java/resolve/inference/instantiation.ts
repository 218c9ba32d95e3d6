import { erasure } from "../../model/substitution.ts";
import { isSameType } from "../../model/subtyping.ts";
import { Flag, has } from "../../model/symbols.ts";
import { type Type, UNKNOWN } from "../../model/types.ts";
import { withUnknownArguments } from "../../model/unknown.ts";
import type { MethodCall, NewObject } from "../../syntax/index.ts";
import { type Context, remember } from "../context.ts";
import { settleLambdasAround } from "../functional.ts";
import { type Call, hasInferredResult, invocationOf } from "../invocations.ts";
import { formalsOf } from "../overloads.ts";
import { targetTypeOf } from "../targets.ts";
import { unknownResult } from "../unknown-flow.ts";
import { erasedResult, type Inference, newInference, openCall, resultFits } from "./compatibility.ts";
import { functionFits, inputVariables } from "./function-compatibility.ts";
import { dependencies, solve, solved } from "./resolution.ts";

/** A call's types once its type arguments are inferred: one parameter type for each argument. */
export interface Instantiation {
  readonly parameterTypes: readonly Type[];
  readonly returnType: Type;
}

export function resultTypeOf(context: Context, call: MethodCall | NewObject): Type {
  const invocation = invocationOf(context, call);
  const { signature, receiver } = invocation;
  if (!signature) {
    const unknown = unknownResult(context, call);
    return call.kind === "NewObject" && receiver?.kind === "declared"
      ? withUnknownArguments(receiver.symbol, unknown)
      : unknown;
  }
  if (hasInferredResult(signature)) return instantiationOf(context, call)?.returnType ?? UNKNOWN;
  const { returnType, parameterTypes } = signature;
  const isParameterized = (type: Type): boolean => !isSameType(type, erasure(type));
  const mayBeErased = parameterTypes.some(isParameterized) && !isSameType(returnType, erasedResult(signature));
  return mayBeErased && invocation.fit()?.isUnchecked ? erasedResult(signature) : returnType;
}

/** Invocation type inference (JLS 18.5.2). None where the method is not known. */
export function instantiationOf(context: Context, call: Call): Instantiation | undefined {
  const invocation = invocationOf(context, call);
  const { signature } = invocation;
  if (!signature) return undefined;
  const { typeParameters, parameterTypes, returnType } = signature;
  if (typeParameters.length === 0) {
    const phase = has(signature.method, Flag.varargs) ? (invocation.fit()?.phase ?? "loose") : "loose";
    return { parameterTypes: formalsOf(parameterTypes, call.arguments.length, phase), returnType };
  }
  if (context.instantiations.has(call)) return context.instantiations.get(call);
  settleLambdasAround(context, call);
  const isPoly = hasInferredResult(signature) && (call.kind === "MethodCall" || call.kind === "NewObject");
  // Asking for the target infers the call around this one, in which this one may take part.
  const target = isPoly ? targetTypeOf(context, call) : undefined;
  invocation.fit();
  if (context.instantiations.has(call)) return context.instantiations.get(call);
  return context.guarded(call, undefined, () => {
    const inference = newInference(context, true);
    const open = openCall(inference, invocation, signature);
    inference.calls.set(call, open);
    if (target) resultFits(inference, open.returnType, target);
    releaseStuck(inference);
    const { bounds, calls } = inference;
    const types = [...calls.values()].flatMap((each) => [...each.parameterTypes, each.returnType]);
    solve(
      bounds,
      types.flatMap((type) => [...bounds.unsolvedIn(type)]),
    );
    for (const [node, each] of calls) {
      remember(context.instantiations, node, () => ({
        parameterTypes: each.parameterTypes.map((type) => solved(bounds, type)),
        returnType: solved(bounds, each.returnType),
      }));
    }
    return context.instantiations.get(call);
  });
}

/** Takes the waiting functions in an order in which none needs what a later one would tell (JLS 18.5.2.2). */
function releaseStuck(inference: Inference): void {
  const { bounds, stuck } = inference;
  while (stuck.length > 0) {
    const waiting = stuck.map(({ node, target }) => {
      const inputs = inputVariables(inference, node, target);
      const outputs = [...bounds.unsolvedIn(target)].filter((variable) => !inputs.has(variable));
      return { inputs, outputs };
    });
    const isFree = ({ inputs }: (typeof waiting)[number], index: number): boolean => {
      const needed = dependencies(
        bounds,
        [...inputs].filter((each) => !bounds.of(each).equal.some((type) => bounds.isProper(type))),
      );
      return waiting.every(({ outputs }, at) => at === index || !outputs.some((variable) => needed.has(variable)));
    };
    const index = stuck.length > 1 ? Math.max(0, waiting.findIndex(isFree)) : 0;
    const [next] = stuck.splice(index, 1);
    solve(bounds, waiting[index]?.inputs ?? []);
    if (next) functionFits(inference, next.node, next.target);
  }
}
