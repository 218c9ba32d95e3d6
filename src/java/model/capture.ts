import { isSubclass } from "./hierarchy.ts";
import { mapVariables, someType, substituteFrom, typeVariable } from "./substitution.ts";
import { isInterface, isSameClass, OBJECT } from "./symbols.ts";
import { arrayOf, type ClassType, classType, type Type, type TypeVariable, UNKNOWN, wildcard } from "./types.ts";

export function isObject(type: Type): boolean {
  return type.kind === "declared" && type.symbol.binaryName === OBJECT;
}

/** `? super Object` admits one type, and javac takes it for that type. */
export function soleType(type: Type): Type {
  return type.kind === "wildcard" && type.variance === "super" && type.bound && isObject(type.bound)
    ? type.bound
    : type;
}

export function hasWildcards(type: ClassType): boolean {
  return type.typeArguments.some((each) => each.kind === "wildcard") || (!!type.outer && hasWildcards(type.outer));
}

/** Capture conversion, JLS 5.1.10. */
export function capture(type: Type): Type {
  return type.kind === "declared" ? captureClass(type) : type;
}

export function captureClass(type: ClassType): ClassType {
  if (!hasWildcards(type)) return type;
  const typeArguments = type.typeArguments.map((argument, index): Type => {
    if (argument.kind !== "wildcard") return argument;
    if (soleType(argument) !== argument) return soleType(argument);
    const lowerBound = argument.variance === "super" ? argument.bound : undefined;
    return typeVariable({ name: "capture", captured: argument, lowerBound }, () => {
      const formal = type.symbol.typeParameters[index];
      const declared = formal?.bounds.map((bound) => substituteFrom(captured, bound)) ?? [];
      const written = argument.variance === "extends" && argument.bound ? [argument.bound] : [];
      return tightest([...written, ...declared]);
    });
  });
  const captured = classType(type.symbol, typeArguments, type.outer && captureClass(type.outer));
  return captured;
}

/** The bounds that say something new, with a class before interfaces as erasure needs. */
function tightest(bounds: readonly Type[]): readonly Type[] {
  const isImplied = (bound: Type, index: number): boolean =>
    bounds.some((other, otherIndex) => {
      if (otherIndex === index || bound.kind !== "declared") return false;
      if (other.kind !== "declared") return isObject(bound);
      return isSameClass(other.symbol, bound.symbol) ? otherIndex < index : isSubclass(other.symbol, bound.symbol);
    });
  const kept = classesFirst(bounds.filter((bound, index) => !isImplied(bound, index)));
  return kept.length > 0 ? kept : [UNKNOWN];
}

export function classesFirst(types: readonly Type[]): Type[] {
  const rank = (type: Type): number => Number(type.kind === "declared" && isInterface(type.symbol));
  return types.toSorted((a, b) => rank(a) - rank(b));
}

export function intersection(types: readonly Type[]): Type {
  return types.length > 1 ? { kind: "intersection", types } : (types[0] ?? UNKNOWN);
}

const isCaptured = (type: Type): type is TypeVariable => type.kind === "variable" && type.captured !== undefined;

/** The nearest supertype without captured variables, which is what `var` declares (JLS 4.10.5). */
export function upwardProjection(type: Type, open: readonly Type[] = []): Type {
  if (!someType(type, isCaptured)) return type;
  const project = (part: Type): Type => upwardProjection(part, open);
  switch (type.kind) {
    case "variable":
      return upwardProjection(intersection(type.bounds), [...open, type]);
    case "array":
      return arrayOf(project(type.component));
    case "intersection":
      return intersection(type.types.map(project));
    case "declared": {
      const outer = type.outer && project(type.outer);
      const typeArguments = type.typeArguments.map((argument) => projectArgument(argument, open));
      return classType(type.symbol, typeArguments, outer?.kind === "declared" ? outer : undefined);
    }
    default:
      return mapVariables(type, project);
  }
}

function projectArgument(argument: Type, open: readonly Type[]): Type {
  if (!someType(argument, isCaptured)) return argument;
  const bound = argument.kind === "wildcard" ? (argument.bound ?? argument) : argument;
  if (open.includes(bound)) return wildcard();
  const upper = argument.kind === "wildcard" && argument.variance === "super" ? undefined : bound;
  const projected = upper && upwardProjection(upper, open);
  if (projected && projected.kind !== "unknown" && !isObject(projected)) return wildcard("extends", projected);
  const isLower = argument.kind !== "wildcard" || argument.variance === "super";
  const lower = isLower && isCaptured(bound) ? bound.lowerBound : undefined;
  return lower && !someType(lower, isCaptured) ? wildcard("super", lower) : wildcard();
}
