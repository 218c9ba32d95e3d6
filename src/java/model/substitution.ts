import { type ClassSymbol, isInnerMember } from "./symbols.ts";
import { arrayOf, type ClassType, classType, type Type, type TypeVariable, UNKNOWN, wildcard } from "./types.ts";

/** Rebuilds a type with each type variable replaced; parts that do not change stay the same objects. */
export function mapVariables(type: Type, replace: (variable: TypeVariable) => Type): Type {
  switch (type.kind) {
    case "variable":
      return replace(type);
    case "declared":
      return mapClassType(type, replace);
    case "array": {
      const component = mapVariables(type.component, replace);
      return component === type.component ? type : arrayOf(component);
    }
    case "wildcard": {
      const bound = type.bound && mapVariables(type.bound, replace);
      if (bound === type.bound) return type;
      if (bound?.kind !== "wildcard") return wildcard(type.variance, bound);
      return bound.variance === type.variance ? bound : wildcard();
    }
    case "intersection": {
      const types = mapAll(type.types, replace);
      return types === type.types ? type : { kind: "intersection", types };
    }
    default:
      return type;
  }
}

function mapClassType(type: ClassType, replace: (variable: TypeVariable) => Type): ClassType {
  const typeArguments = mapAll(type.typeArguments, replace);
  const outer = type.outer && mapClassType(type.outer, replace);
  return typeArguments === type.typeArguments && outer === type.outer
    ? type
    : classType(type.symbol, typeArguments, outer);
}

function mapAll(types: readonly Type[], replace: (variable: TypeVariable) => Type): readonly Type[] {
  if (types.length === 0) return types;
  const mapped = types.map((type) => mapVariables(type, replace));
  return mapped.every((type, index) => type === types[index]) ? types : mapped;
}

export function substitute(type: Type, from: readonly TypeVariable[], to: readonly Type[]): Type {
  return from.length === 0 ? type : mapVariables(type, (variable) => to[from.indexOf(variable)] ?? variable);
}

/** `type`, written inside the class of `site`, with the site's type arguments filled in. */
export function substituteFrom(site: ClassType, type: Type): Type {
  if (site.typeArguments.length === 0 && !site.outer) return type;
  return mapVariables(type, (variable) => {
    for (let level: ClassType | undefined = site; level; level = level.outer) {
      const argument = level.typeArguments[level.symbol.typeParameters.indexOf(variable)];
      if (argument) return argument;
    }
    return variable;
  });
}

/** Whether the type, or any type that it is built from, passes the test. Bounds of variables are not entered. */
export function someType(type: Type, test: (part: Type) => boolean): boolean {
  if (test(type)) return true;
  switch (type.kind) {
    case "declared":
      return type.typeArguments.some((each) => someType(each, test)) || (!!type.outer && someType(type.outer, test));
    case "array":
      return someType(type.component, test);
    case "wildcard":
      return !!type.bound && someType(type.bound, test);
    case "intersection":
      return type.types.some((each) => someType(each, test));
    default:
      return false;
  }
}

const MOST_PARTS = 1000;

/** Unknown in place of a type that is too large to walk: with `Box<Pair<T, T>> twice()`, each call doubles it. */
export function unlessHuge(type: Type): Type {
  let parts = 0;
  return someType(type, () => ++parts > MOST_PARTS) ? UNKNOWN : type;
}

/** JLS 4.6. */
export function erasure(type: Type, depth = 0): Type {
  switch (type.kind) {
    case "declared":
      return classType(type.symbol);
    case "array":
      return arrayOf(erasure(type.component, depth));
    case "variable":
      return depth > 32 ? UNKNOWN : erasure(type.bounds[0] ?? UNKNOWN, depth + 1);
    case "intersection":
      return erasure(type.types[0] ?? UNKNOWN, depth);
    case "wildcard":
      return type.variance === "extends" && type.bound ? erasure(type.bound, depth) : UNKNOWN;
    default:
      return type;
  }
}

export function isGeneric(symbol: ClassSymbol): boolean {
  if (symbol.typeParameters.length > 0) return true;
  return isInnerMember(symbol) && !!symbol.enclosing && isGeneric(symbol.enclosing);
}

/** JLS 4.8. */
export function isRaw(type: ClassType): boolean {
  return type.typeArguments.length === 0 && !type.outer && isGeneric(type.symbol);
}

/** The type of `this` inside the class. */
export function thisType(symbol: ClassSymbol): ClassType {
  const outer = isInnerMember(symbol) && symbol.enclosing ? thisType(symbol.enclosing) : undefined;
  return classType(symbol, symbol.typeParameters, outer);
}

/** A variable whose bounds are worked out on first use, since they may mention the variable. */
export function typeVariable(
  identity: Omit<TypeVariable, "kind" | "bounds">,
  computeBounds: () => readonly Type[],
): TypeVariable {
  let bounds: readonly Type[] | undefined;
  return {
    kind: "variable",
    ...identity,
    get bounds(): readonly Type[] {
      if (!bounds) {
        bounds = [UNKNOWN];
        bounds = computeBounds();
      }
      return bounds;
    },
  };
}
