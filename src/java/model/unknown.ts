import { ancestry, directSupertypes, isSubclass } from "./hierarchy.ts";
import { someType } from "./substitution.ts";
import { type ClassSymbol, Flag, has } from "./symbols.ts";
import type { Type, UnknownType } from "./types.ts";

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
 * Whether a value of an unknown type can have `owner`'s members. A library cannot name the project's types, so it
 * hands back only those that it was given: as a value, as a type argument, or as a type argument of a supertype.
 */
export function mayCarry(unknown: UnknownType, owner: ClassSymbol): boolean {
  const seen = new Set<Type | ClassSymbol>();
  const reaches = (type: Type): boolean =>
    someType(type, (part) => {
      const key = part.kind === "declared" ? part.symbol : part;
      if (seen.has(key)) return false;
      seen.add(key);
      if (part.kind === "unknown") return part.carries?.some(reaches) ?? true;
      if (part.kind === "variable") return part.bounds.some(reaches) || (!!part.lowerBound && reaches(part.lowerBound));
      if (part.kind !== "declared") return false;
      if (isSubclass(part.symbol, owner) || ancestry(part.symbol).missing.some((gap) => has(gap, Flag.unbuilt))) {
        return true;
      }
      return part.symbol.origin === "source" && directSupertypes(part.symbol).some(reaches);
    });
  return reaches(unknown);
}
