import { directSupertypes, isSubclass } from "./hierarchy.ts";
import { someType } from "./substitution.ts";
import { type ClassSymbol, Flag, has, type MethodSymbol } from "./symbols.ts";
import { type ClassType, classType, type Type, type UnknownType } from "./types.ts";

/** The type of what missing code hands back, given the types that went into it. */
export function unknownFrom(inputs: readonly Type[], missing: readonly string[] = []): UnknownType {
  const names = new Set(missing);
  const carries = new Set<Type>();
  let isUnlimited = false;
  for (const input of inputs) {
    if (input.kind !== "unknown") carries.add(input);
    else {
      for (const name of input.missing) names.add(name);
      for (const type of input.carries ?? []) carries.add(type);
      isUnlimited ||= input.carries === undefined;
    }
  }
  return { kind: "unknown", missing: [...names], carries: isUnlimited ? undefined : [...carries] };
}

/**
 * The classes whose members a value of an unknown type can have, with their superclasses; none listed if it can be any.
 * A library cannot name the project's types, so it hands back only those that it was given: as a value, as a type
 * argument, or as a type argument of a supertype.
 */
export function carriedClasses(unknown: UnknownType): readonly ClassSymbol[] | undefined {
  const classes = new Set<ClassSymbol>();
  const seen = new Set<Type>();
  const isUnlimited = (type: Type): boolean =>
    someType(type, (part) => {
      if (part.kind === "declared") {
        if (classes.has(part.symbol)) return false;
        classes.add(part.symbol);
        if (has(part.symbol, Flag.unbuilt)) return true;
        return part.symbol.origin === "source" && directSupertypes(part.symbol).some(isUnlimited);
      }
      if (seen.has(part)) return false;
      seen.add(part);
      if (part.kind === "unknown") return part.carries?.some(isUnlimited) ?? true;
      return (
        part.kind === "variable" && [...part.bounds, ...(part.lowerBound ? [part.lowerBound] : [])].some(isUnlimited)
      );
    });
  return isUnlimited(unknown) ? undefined : [...classes];
}

/** Whether a value of an unknown type can have `owner`'s members. */
export function mayCarry(unknown: UnknownType, owner: ClassSymbol): boolean {
  return carriedClasses(unknown)?.some((each) => isSubclass(each, owner)) ?? true;
}

/**
 * The types that a member of this name brings into play, where the receiver's type is not known. If `lib.get(item)`
 * may be an `Item`, then `lib.get(item).maker()` may be what `Item.maker()` returns.
 */
export function carriedMemberTypes(receiver: Type | undefined, name: string): Type[] {
  const classes = receiver?.kind === "unknown" ? (carriedClasses(receiver) ?? []) : [];
  return classes
    .filter((each) => each.origin === "source")
    .flatMap((each) => {
      const inner = each.memberType(name);
      const methods = each.methodsNamed(name).flatMap(typesInSignature);
      return [each.field(name)?.type ?? [], inner ? classType(inner) : [], methods].flat();
    });
}

/** How many type arguments a missing class takes is not known either, so there one stands for all. */
export function withUnknownArguments(symbol: ClassSymbol, unknown: Type): ClassType {
  return classType(symbol, symbol.origin === "missing" ? [unknown] : symbol.typeParameters.map(() => unknown));
}

export function typesInSignature(method: Pick<MethodSymbol, "parameterTypes" | "returnType">): Type[] {
  return [...method.parameterTypes, method.returnType];
}
