import type { PrimitiveName } from "../syntax/tree.ts";
import type { ClassPath } from "./class-path.ts";
import { classTypesOf } from "./hierarchy.ts";
import { PRIMITIVES, type PrimitiveType, type Type } from "./types.ts";

const BOXES: Readonly<Record<PrimitiveName, string>> = {
  boolean: "java.lang.Boolean",
  byte: "java.lang.Byte",
  short: "java.lang.Short",
  char: "java.lang.Character",
  int: "java.lang.Integer",
  long: "java.lang.Long",
  float: "java.lang.Float",
  double: "java.lang.Double",
};
const UNBOXED = new Map(Object.values(PRIMITIVES).map((type) => [BOXES[type.name], type]));

/** JLS 5.1.7; a reference type stays as it is. */
export function boxed(type: Type, classPath: ClassPath): Type {
  return type.kind === "primitive" ? classPath.type(BOXES[type.name]) : type;
}

/** JLS 5.1.8; a primitive type stays as it is. */
export function unboxed(type: Type): PrimitiveType | undefined {
  if (type.kind === "primitive") return type;
  for (const each of classTypesOf(type)) {
    const primitive = UNBOXED.get(each.symbol.binaryName);
    if (primitive) return primitive;
  }
  return undefined;
}

/** Numeric promotion, JLS 5.6. */
export function promoted(...operands: readonly PrimitiveType[]): PrimitiveType {
  const widest = (["double", "float", "long"] as const).find((name) => operands.some((each) => each.name === name));
  return PRIMITIVES[widest ?? "int"];
}
