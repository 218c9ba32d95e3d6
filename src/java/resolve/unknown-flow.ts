import { thisType } from "../model/substitution.ts";
import { isSameType } from "../model/subtyping.ts";
import { type Type, UNKNOWN } from "../model/types.ts";
import { carriedMemberTypes, typesInSignature, unknownFrom } from "../model/unknown.ts";
import { descendants, type Expression, type Lambda, type Node } from "../syntax/index.ts";
import type { Context } from "./context.ts";
import { unknownInScope } from "./expression-names.ts";
import { typeOf } from "./expression-types.ts";
import { functionTypeOf } from "./functional.ts";
import { type Call, invocationOf, isCall, isPoly } from "./invocations.ts";
import { findMethods } from "./members.ts";
import { referenceCandidates } from "./method-references.ts";
import { branchesOf, isImplicitlyTyped, resultsOf } from "./results.ts";
import { lookupMethods } from "./scope.ts";
import { nearest, targetTypeOf } from "./targets.ts";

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
  const formals = invocationOf(context, call).candidates.flatMap((each) => each.parameterTypes);
  return unknownOf(context, call, index, [...formals, ...expectedOf(context, call)]);
}

function unknownOf(context: Context, call: Call, upTo: number, more: readonly Type[]): Type {
  const { binding, receiver, candidates } = invocationOf(context, call);
  const inputs = [
    ...more,
    ...candidates.map((each) => each.returnType),
    ...(call.kind === "MethodCall" ? carriedMemberTypes(receiver, call.name.text) : []),
    ...inputsOf(context, call, upTo, true),
  ];
  if (!receiver) return unknownInScope(context, call, binding, inputs);
  return unknownFrom([binding.receiver ?? receiver, ...inputs], binding.missing);
}

/** What the type arguments and the arguments hand to a call, but for one argument. */
function inputsOf(context: Context, call: Call, but: number, entersLambdas: boolean): Type[] {
  return [
    ...(call.kind === "EnumConstant" ? [] : call.typeArguments.map((each) => context.resolveType(each))),
    ...call.arguments.flatMap((argument, at) =>
      at === but ? [] : flowOf(context, argument, entersLambdas && at < but),
    ),
  ];
}

/** The types that an argument hands to the method, found without asking what the method expects. */
function flowOf(context: Context, node: Expression, entersLambdas: boolean): Type[] {
  const inner = (each: Expression): Type[] => flowOf(context, each, entersLambdas);
  if (node.kind === "Lambda") {
    // The types of its parameters may depend on the answer, so its result can be anything.
    const isBlind = !entersLambdas && isImplicitlyTyped(node) && usesParameters(node);
    const parameters = node.parameters.flatMap(({ type }) =>
      type && type.kind !== "VarType" ? [context.resolveType(type)] : [],
    );
    return [...parameters, ...resultsOf(node).flatMap((result) => (isBlind ? [UNKNOWN] : inner(result)))];
  }
  if (node.kind === "MethodReference") {
    const { site, methods } = referenceCandidates(context, node);
    return [site, ...methods.flatMap(typesInSignature), ...carriedMemberTypes(site, node.name?.text ?? "")];
  }
  const branches = branchesOf(node);
  if (branches) return branches.flatMap(inner);
  if (!isCall(node) || !isPoly(context, node)) return [typeOf(context, node)];
  const result = invocationOf(context, node).candidates.map((each) => each.returnType);
  return [...result, ...node.arguments.flatMap(inner)];
}

function usesParameters({ parameters, body }: Lambda): boolean {
  const names = parameters.map(({ name }) => name.text);
  return [body, ...descendants(body)].some((node) => node.kind === "Identifier" && names.includes(node.text));
}

/**
 * The types that an expression's context may hand into it, as in `items.sort(Lib.order(item -> …))`. No call around it
 * is resolved, since that would need the expression's own type.
 */
function expectedOf(context: Context, node: Node): Type[] {
  const { parent } = node;
  if (!parent) return [];
  if (isCall(parent)) {
    const index = parent.arguments.findIndex((each) => each.start === node.start);
    if (index < 0) return [];
    return [...offeredBy(context, parent), ...inputsOf(context, parent, index, false), ...expectedOf(context, parent)];
  }
  const owner = parent.kind === "Return" ? nearest(parent, ["Lambda", "MethodDeclaration"]) : parent;
  if (owner?.kind === "Lambda") {
    const outer = unknownFrom(expectedOf(context, owner));
    return [functionTypeOf(context, outer, owner)?.returnType ?? outer];
  }
  const choice =
    parent.kind === "Yield" || parent.kind === "SwitchCase" ? nearest(parent, ["SwitchExpression"]) : parent;
  if (choice?.kind === "Parenthesized" || choice?.kind === "Conditional" || choice?.kind === "SwitchExpression") {
    return expectedOf(context, choice);
  }
  const target = mayHaveTarget(node) ? targetTypeOf(context, node) : undefined;
  return parent.kind === "Cast" ? [context.resolveType(parent.type)] : target ? [target] : [];
}

function mayHaveTarget(node: Node): node is Expression {
  return ["MethodCall", "NewObject", "Lambda", "Parenthesized", "Conditional", "SwitchExpression"].includes(node.kind);
}

/** A call's receiver, and the types in all of its overloads. */
function offeredBy(context: Context, call: Call): Type[] {
  const around = context.enclosingClasses(call).map(thisType);
  const inherited = around.flatMap(({ symbol }) => [symbol.superclass ?? [], symbol.interfaces].flat());
  if (call.kind !== "MethodCall") {
    const types = call.kind === "NewObject" ? [context.resolveType(call.type)] : [...around.slice(0, 1), ...inherited];
    const constructors = types.flatMap((type) => (type.kind === "declared" ? type.symbol.constructors : []));
    return [...types, ...constructors.flatMap((each) => each.parameterTypes)];
  }
  const name = call.name.text;
  if (!call.target) {
    const symbols = lookupMethods(context, call, name).found?.symbols ?? [];
    return [...inherited, ...symbols.flatMap((each) => (each.kind === "method" ? typesInSignature(each) : []))];
  }
  const receiver = typeOf(context, call.target);
  const { members } = findMethods(receiver, name, context.classPath.object);
  return [receiver, ...members.flatMap(typesInSignature), ...carriedMemberTypes(receiver, name)];
}
