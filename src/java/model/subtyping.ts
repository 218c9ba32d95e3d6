import { captureClass, isObject, soleType } from "./capture.ts";
import { ancestry, asSuper, classTypesOf } from "./hierarchy.ts";
import { missingName, UNKNOWN_PACKAGE } from "./missing-class.ts";
import { erasure, isRaw, someType } from "./substitution.ts";
import { type ClassSymbol, Flag, has, isSameClass } from "./symbols.ts";
import { type ClassType, type PrimitiveType, type Type, type TypeVariable, UNKNOWN } from "./types.ts";

export type Relation = "equal" | "upper" | "lower";

/** What a comparison of types may take for granted, and where it reports what it had to assume. */
export interface Assumptions {
  /** Whether the type is an inference variable. */
  isOpen(type: Type): boolean;
  /** Records a bound of an inference variable; false if that contradicts the others. */
  addBound(variable: TypeVariable, relation: Relation, type: Type): boolean;
  /** Says whether to take a relation that depends on missing classes as holding. */
  assume(missing: readonly string[], between: readonly Type[]): boolean;
}

/** Only what can be proved holds. */
export const PROVEN: Assumptions = { isOpen: () => false, addBound: () => false, assume: () => false };

/** What missing classes could make true holds as well. */
export const POSSIBLE: Assumptions = { ...PROVEN, assume: () => true };

/** Subtyping is undecidable: `class C<X> implements N<N<? super C<C<X>>>>` expands for ever. */
const DEEPEST = 40;

const WIDER: Readonly<Record<PrimitiveType["name"], readonly string[]>> = {
  boolean: [],
  byte: ["short", "int", "long", "float", "double"],
  short: ["int", "long", "float", "double"],
  char: ["int", "long", "float", "double"],
  int: ["long", "float", "double"],
  long: ["float", "double"],
  float: ["double"],
  double: [],
};
const ARRAY_SUPERTYPES = ["java.lang.Cloneable", "java.io.Serializable"];

/** JLS 4.10. */
export function isSubtype(sub: Type, sup: Type, given: Assumptions = PROVEN, depth = 0): boolean {
  if (sub === sup) return true;
  if (sub.kind === "void" || sup.kind === "void" || depth > DEEPEST) return false;
  if (sub.kind === "unknown") return given.assume(sub.missing, [sub, sup]);
  if (sup.kind === "unknown") return given.assume(sup.missing, [sub, sup]);
  if (sub.kind === "primitive" || sup.kind === "primitive") {
    if (sub.kind !== "primitive" || sup.kind !== "primitive") return false;
    return sub.name === sup.name || WIDER[sub.name].includes(sup.name);
  }
  if (sub.kind === "null") return true;
  if (sub.kind === "variable" && given.isOpen(sub)) return given.addBound(sub, "upper", sup);
  if (sup.kind === "variable" && given.isOpen(sup)) return given.addBound(sup, "lower", sub);
  if (isObject(sup)) return true;
  const below = (a: Type, b: Type): boolean => isSubtype(a, b, given, depth + 1);
  if (sup.kind === "intersection") return sup.types.every((each) => below(sub, each));
  if (sup.kind === "variable" && sup.lowerBound && !isBoundedBy(sub, sup) && below(sub, sup.lowerBound)) return true;
  if (sub.kind === "variable" || sub.kind === "intersection") {
    const parts = sub.kind === "variable" ? sub.bounds : sub.types;
    const witness = sup.kind === "declared" ? parts.find((part) => asSuper(part, sup.symbol)) : undefined;
    return witness ? below(witness, sup) : parts.some((part) => below(part, sup));
  }
  if (sub.kind === "array") {
    if (sup.kind !== "array") return sup.kind === "declared" && ARRAY_SUPERTYPES.includes(sup.symbol.binaryName);
    const isPrimitive = sub.component.kind === "primitive" || sup.component.kind === "primitive";
    return isPrimitive ? isSameType(sub.component, sup.component, given) : below(sub.component, sup.component);
  }
  return sub.kind === "declared" && sup.kind === "declared" && isClassSubtype(sub, sup, given, depth);
}

function isBoundedBy(type: Type, variable: TypeVariable, depth = 0): boolean {
  if (type === variable) return true;
  const parts = type.kind === "variable" ? type.bounds : type.kind === "intersection" ? type.types : [];
  return depth < DEEPEST && parts.some((part) => isBoundedBy(part, variable, depth + 1));
}

function isClassSubtype(sub: ClassType, sup: ClassType, given: Assumptions, depth: number): boolean {
  const { binaryNames, missing } = ancestry(sub.symbol);
  if (!binaryNames.has(sup.symbol.binaryName)) {
    const gaps = missing.filter((each) => mayExtend(each, sup.symbol));
    return gaps.length > 0 && given.assume(gaps.map(missingName), [sub, sup]);
  }
  if (sup.typeArguments.length === 0 && !sup.outer) return true;
  const isOpen = someType(sub, (part) => given.isOpen(part));
  const seen = asSuper(isOpen ? sub : captureClass(sub), sup.symbol);
  return !!seen && containsArguments(seen, sup, given, depth);
}

/** A library cannot name the project's types, so it cannot extend them. */
function mayExtend(missing: ClassSymbol, ancestor: ClassSymbol): boolean {
  return !has(ancestor, Flag.final) && (ancestor.origin !== "source" || has(missing, Flag.unbuilt));
}

function containsArguments(sub: ClassType, sup: ClassType, given: Assumptions, depth: number): boolean {
  const [first] = sub.typeArguments;
  const padding = first?.kind === "unknown" ? first : undefined;
  if (sup.typeArguments.length > 0 && sub.typeArguments.length !== sup.typeArguments.length && !padding) return false;
  const isContained = sup.typeArguments.every((argument, index) =>
    contains(
      argument,
      sub.typeArguments[index] ?? padding ?? UNKNOWN,
      sub.symbol.typeParameters[index],
      given,
      depth + 1,
    ),
  );
  return isContained && (!sup.outer || (!!sub.outer && containsArguments(sub.outer, sup.outer, given, depth)));
}

/** JLS 4.5.1. */
function contains(outer: Type, inner: Type, formal: Type | undefined, given: Assumptions, depth: number): boolean {
  if (outer.kind !== "wildcard") return inner.kind !== "wildcard" && isSameType(inner, outer, given, depth);
  if (!outer.bound || (outer.variance === "extends" && isObject(outer.bound))) return true;
  const own = inner.kind !== "wildcard" ? inner : inner.variance === outer.variance ? inner.bound : undefined;
  if (outer.variance === "super") return !!own && isSubtype(outer.bound, own, given, depth);
  return isSubtype(own ?? erasure(formal ?? UNKNOWN), outer.bound, given, depth);
}

export function isSameType(a: Type, b: Type, given: Assumptions = PROVEN, depth = 0): boolean {
  if (a === b) return true;
  if ((a.kind === "wildcard") !== (b.kind === "wildcard") && isObject(soleType(a)) && isObject(soleType(b)))
    return true;
  if (a.kind === "unknown") return given.assume(a.missing, [a, b]);
  if (b.kind === "unknown") return given.assume(b.missing, [a, b]);
  if (a.kind === "variable" && given.isOpen(a)) return isBound(b) && given.addBound(a, "equal", b);
  if (b.kind === "variable" && given.isOpen(b)) return isBound(a) && given.addBound(b, "equal", a);
  switch (a.kind) {
    case "primitive":
      return b.kind === "primitive" && a.name === b.name;
    case "array":
      return b.kind === "array" && isSameType(a.component, b.component, given, depth);
    case "declared":
      if (b.kind !== "declared") return false;
      if (!isSameClass(a.symbol, b.symbol) && !mayBeSameMissing(a, b, given)) return false;
      if (a.outer && b.outer && !isSameType(a.outer, b.outer, given, depth)) return false;
      return haveSameArguments(a, b, given, depth);
    case "wildcard": {
      if (b.kind !== "wildcard") return false;
      if (a.bound && b.bound) return a.variance === b.variance && isSameType(a.bound, b.bound, given, depth);
      const bound = a.bound ?? b.bound;
      return !bound || ((a.variance ?? b.variance) === "extends" && (isObject(bound) || given.isOpen(bound)));
    }
    case "intersection":
      return b.kind === "intersection" && areSameTypes(a.types, b.types, given);
    default:
      return a.kind === b.kind && a.kind !== "variable";
  }
}

/** As in javac, `Enum<?>` is `Enum<? extends Enum<?>>`, whose bound says no more than the declaration does. */
function haveSameArguments(a: ClassType, b: ClassType, given: Assumptions, depth: number): boolean {
  if (a.typeArguments.length !== b.typeArguments.length) {
    const unknown = [...a.typeArguments, ...b.typeArguments].find((each) => each.kind === "unknown");
    return a.symbol.origin === "missing" && !!unknown && given.assume(unknown.missing, [a, b]);
  }
  return a.typeArguments.every((one, index) => {
    const other = b.typeArguments[index] ?? UNKNOWN;
    if (isSameType(one, other, given, depth)) return true;
    if (one.kind !== "wildcard" || other.kind !== "wildcard" || (one.bound && other.bound)) return false;
    const [formal, bound] = [a.symbol.typeParameters[index], one.bound ?? other.bound];
    return (
      (one.variance ?? other.variance) === "extends" &&
      !!formal &&
      !!bound &&
      isSubtype(formal, bound, PROVEN, depth + 1)
    );
  });
}

const isBound = (type: Type): boolean => type.kind !== "primitive" && type.kind !== "wildcard" && type.kind !== "void";

function mayBeSameMissing(a: ClassType, b: ClassType, given: Assumptions): boolean {
  if (a.symbol.origin !== "missing" || b.symbol.origin !== "missing" || a.symbol.name !== b.symbol.name) return false;
  const isVague = a.symbol.packageName === UNKNOWN_PACKAGE || b.symbol.packageName === UNKNOWN_PACKAGE;
  return isVague && given.assume([missingName(a.symbol)], []);
}

export function areSameTypes(a: readonly Type[], b: readonly Type[], given: Assumptions = PROVEN): boolean {
  return a.length === b.length && a.every((type, index) => isSameType(type, b[index] ?? UNKNOWN, given));
}

/** Whether `sub` reaches `sup` only as a raw type, so that unchecked conversion applies (JLS 5.1.9). */
export function isUncheckedSubtype(sub: Type, sup: Type): boolean {
  if (sub.kind === "array" && sup.kind === "array") return isUncheckedSubtype(sub.component, sup.component);
  if (sup.kind !== "declared" || (sup.typeArguments.length === 0 && !sup.outer)) return false;
  const seen = asSuper(sub, sup.symbol);
  if (!seen) return false;
  return isRaw(seen) || (seen.symbol.origin === "missing" && seen.typeArguments.length === 0);
}

/** The missing classes that cut off the type's hierarchy. */
export function gapsOf(type: Type): readonly ClassSymbol[] {
  return classTypesOf(type).flatMap((each) => ancestry(each.symbol).missing);
}
