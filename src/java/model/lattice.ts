import { classesFirst, intersection, isObject } from "./capture.ts";
import type { ClassPath } from "./class-path.ts";
import { ancestry, asSuper, classTypesOf, isSubclass } from "./hierarchy.ts";
import { missingName } from "./missing-class.ts";
import { gapsOf, isSameType, isSubtype } from "./subtyping.ts";
import { type ClassSymbol, isSameClass } from "./symbols.ts";
import { arrayOf, type ClassType, classType, NULL, type Type, UNKNOWN, wildcard } from "./types.ts";
import { unknownFrom } from "./unknown.ts";

/** `lub(Integer, String)` is infinite; javac cuts it off as well. */
const DEEPEST = 2;

/** The least upper bound of reference types, JLS 4.10.4. */
export function leastUpperBound(all: readonly Type[], classPath: ClassPath, depth = 0): Type {
  const types = all.filter((type) => type.kind !== "null");
  if (types.length === 0) return NULL;
  if (types.some((type) => type.kind === "unknown")) return unknownFrom(types);
  const widest = types.find((candidate) => types.every((type) => isSubtype(type, candidate)));
  if (widest) return widest;
  const components = types.flatMap((type) => (type.kind === "array" ? [type.component] : []));
  if (components.length === types.length && components.every((type) => type.kind !== "primitive")) {
    return arrayOf(leastUpperBound(components, classPath, depth));
  }
  const arraySupertype = intersection([classPath.type("java.io.Serializable"), classPath.type("java.lang.Cloneable")]);
  const classLike = types.map((type) => (type.kind === "array" ? arraySupertype : type));
  const gaps = classLike.flatMap(gapsOf);
  const [first = UNKNOWN] = classLike;
  const shared = classTypesOf(first)
    .flatMap((type) => ancestry(type.symbol).classes)
    .filter((symbol) => classLike.every((type) => asSuper(type, symbol)));
  const minimal = shared.filter((symbol, index) =>
    shared.every((other, otherIndex) =>
      isSameClass(other, symbol) ? otherIndex >= index : !isSubclass(other, symbol),
    ),
  );
  const bounds = minimal.map((symbol) => leastParameterization(symbol, classLike, classPath, depth));
  const known = bounds.length > 0 ? intersection(classesFirst(bounds)) : classPath.object;
  // A missing class may hide a nearer common supertype, unless it is common itself.
  const hidden = gaps.filter((gap) => !shared.some((symbol) => isSameClass(symbol, gap)));
  return hidden.length > 0 ? unknownFrom([known, ...types], hidden.map(missingName)) : known;
}

function leastParameterization(symbol: ClassSymbol, types: readonly Type[], classPath: ClassPath, depth: number): Type {
  const views = types.flatMap((type) => asSuper(type, symbol) ?? []);
  return views.reduce((a: ClassType, b: ClassType): ClassType => {
    if (a.typeArguments.length !== b.typeArguments.length) return classType(symbol);
    const typeArguments = a.typeArguments.map((argument, index) =>
      leastContaining(argument, b.typeArguments[index] ?? UNKNOWN, classPath, depth),
    );
    return classType(symbol, typeArguments, a.outer);
  });
}

function leastContaining(a: Type, b: Type, classPath: ClassPath, depth: number): Type {
  if (isSameType(a, b)) return a;
  const bound = (type: Type, variance: string): Type | undefined =>
    type.kind !== "wildcard" ? type : type.variance === variance ? type.bound : undefined;
  const [lowerA, lowerB] = [bound(a, "super"), bound(b, "super")];
  if (a.kind === "wildcard" && lowerA && lowerB && isSubtype(lowerA, lowerB)) return a;
  if (b.kind === "wildcard" && lowerA && lowerB && isSubtype(lowerB, lowerA)) return b;
  const [upperA, upperB] = [bound(a, "extends"), bound(b, "extends")];
  if (!upperA || !upperB || depth >= DEEPEST) return wildcard();
  const upper = leastUpperBound([upperA, upperB], classPath, depth + 1);
  return isObject(upper) ? wildcard() : wildcard("extends", upper);
}

/** The greatest lower bound, JLS 5.1.10. */
export function greatestLowerBound(all: readonly Type[]): Type {
  const types = all.flatMap((type) => (type.kind === "intersection" ? type.types : [type]));
  if (types.some((type) => type.kind === "unknown")) return unknownFrom(types);
  const implies = (a: Type, b: Type): boolean =>
    isSubtype(a, b) ||
    (a.kind === "declared" && b.kind === "declared" && isSubclass(a.symbol, b.symbol) && !isSubtype(b, a));
  const kept = types.filter((type, index) =>
    types.every((other, at) => at === index || !implies(other, type) || (at > index && implies(type, other))),
  );
  return intersection(classesFirst(kept));
}
