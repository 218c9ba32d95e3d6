import { erasedSignature, type Signature, signatureIn } from "../model/signature.ts";
import { implicitMethod } from "../model/source/implicit-members.ts";
import { isRaw, thisType } from "../model/substitution.ts";
import { type ClassSymbol, CONSTRUCTOR, Flag, isInterface } from "../model/symbols.ts";
import { type ClassType, classType, type Type, VOID } from "../model/types.ts";
import { withUnknownArguments } from "../model/unknown.ts";
import type { ClassBody, Node } from "../syntax/index.ts";
import { isAccessible } from "./access.ts";
import type { Context } from "./context.ts";
import { resultTypeOf } from "./inference/instantiation.ts";
import { invocationOf } from "./invocations.ts";
import { unknownParameter } from "./unknown-flow.ts";

export function anonymousSupertype(
  context: Context,
  body: ClassBody,
): { readonly symbol: ClassSymbol; type(): ClassType } {
  const { parent } = body;
  if (parent.kind !== "NewObject") {
    const type = thisType(context.enclosingClass(body) ?? context.classPath.object.symbol);
    return { symbol: type.symbol, type: () => type };
  }
  const symbol = context.resolveClass(parent.type);
  const type = (): ClassType => {
    const isDiamond = parent.type.typeArguments?.length === 0;
    if (isDiamond && !invocationOf(context, parent).signature) {
      return withUnknownArguments(symbol, unknownParameter(context, parent, parent.arguments.length));
    }
    const written = isDiamond ? resultTypeOf(context, parent) : context.resolveType(parent.type);
    return written.kind === "declared" ? written : withUnknownArguments(symbol, written);
  };
  return { symbol, type };
}

export interface Creation {
  readonly type: ClassType;
  /** Whether the class's type arguments are to be inferred (JLS 15.9.3). */
  readonly isDiamond: boolean;
  /** Whether it is for a subclass: `super(…)`, or an anonymous class. */
  readonly isForSubclass: boolean;
}

/** The constructors to choose from, as methods that return the new object. */
export function constructorSignatures(
  context: Context,
  at: Node,
  { type, isDiamond, isForSubclass }: Creation,
): Signature[] {
  const { symbol } = type;
  const site = isDiamond ? classType(symbol, symbol.typeParameters, type.outer) : type;
  const receiver: Type | undefined = isForSubclass ? undefined : type;
  const constructors = isInterface(symbol)
    ? [implicitMethod(symbol, CONSTRUCTOR, Flag.public, { result: () => VOID })]
    : symbol.constructors;
  const accessible = constructors.filter((each) => isAccessible(context, at, each, receiver));
  return accessible.map((method) => {
    const seen = signatureIn(site, method);
    const signature = isRaw(site) ? erasedSignature(seen) : seen;
    const inferred = isDiamond ? symbol.typeParameters : [];
    return { ...signature, typeParameters: [...inferred, ...signature.typeParameters], returnType: site };
  });
}
