import type { PrimitiveName, TypeParameter } from "../syntax/tree.ts";
import type { ClassSymbol } from "./symbols.ts";

export interface PrimitiveType {
  readonly kind: "primitive";
  readonly name: PrimitiveName;
}

export interface ClassType {
  readonly kind: "declared";
  readonly symbol: ClassSymbol;
  /** Empty for a raw type and for a class that is not generic. */
  readonly typeArguments: readonly Type[];
  /** The enclosing type of an inner class, only where that has type arguments at some level. */
  readonly outer: ClassType | undefined;
}

export interface ArrayType {
  readonly kind: "array";
  readonly component: Type;
}

/** A type parameter, or the capture of a wildcard. Two are the same only if they are one object. */
export interface TypeVariable {
  readonly kind: "variable";
  readonly name: string;
  /** Never empty: `Object` stands in. May mention the variable itself. */
  readonly bounds: readonly Type[];
  readonly lowerBound?: Type | undefined;
  readonly captured?: WildcardType | undefined;
  readonly declaration?: TypeParameter | undefined;
  /** The declared variable, where this is its copy in a method as seen through some type. */
  readonly original?: TypeVariable | undefined;
}

export interface WildcardType {
  readonly kind: "wildcard";
  readonly variance: "extends" | "super" | undefined;
  readonly bound: Type | undefined;
}

export interface IntersectionType {
  readonly kind: "intersection";
  readonly types: readonly Type[];
}

/** The type of an expression that depends on something missing. A missing class with a name is a ClassType. */
export interface UnknownType {
  readonly kind: "unknown";
  /** The names of the classes whose absence is the cause. */
  readonly missing: readonly string[];
  /** The types that went into the missing code and so may come back out of it; absent if any type may. */
  readonly carries: readonly Type[] | undefined;
}

export type Type =
  | PrimitiveType
  | ClassType
  | ArrayType
  | TypeVariable
  | WildcardType
  | IntersectionType
  | UnknownType
  | { readonly kind: "null" }
  | { readonly kind: "void" };

const primitive = (name: PrimitiveName): PrimitiveType => ({ kind: "primitive", name });

export const PRIMITIVES: Readonly<Record<PrimitiveName, PrimitiveType>> = {
  boolean: primitive("boolean"),
  byte: primitive("byte"),
  short: primitive("short"),
  char: primitive("char"),
  int: primitive("int"),
  long: primitive("long"),
  float: primitive("float"),
  double: primitive("double"),
};
export const VOID: Type = { kind: "void" };
export const NULL: Type = { kind: "null" };
export const UNKNOWN: UnknownType = { kind: "unknown", missing: [], carries: undefined };

export function classType(symbol: ClassSymbol, typeArguments: readonly Type[] = [], outer?: ClassType): ClassType {
  const isParameterized = outer !== undefined && (outer.typeArguments.length > 0 || outer.outer !== undefined);
  return { kind: "declared", symbol, typeArguments, outer: isParameterized ? outer : undefined };
}

export function arrayOf(component: Type, dimensions = 1): Type {
  let type = component;
  for (let level = 0; level < dimensions; level++) type = { kind: "array", component: type };
  return type;
}

export function wildcard(variance?: "extends" | "super", bound?: Type): WildcardType {
  return { kind: "wildcard", variance, bound };
}
