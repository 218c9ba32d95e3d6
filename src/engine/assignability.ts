import { boxed, unboxed } from "../java/model/boxing.ts";
import type { ClassPath } from "../java/model/class-path.ts";
import { describeType } from "../java/model/describe.ts";
import { ancestry, classTypesOf } from "../java/model/hierarchy.ts";
import { UNKNOWN_PACKAGE } from "../java/model/missing-class.ts";
import { namesClass } from "../java/model/selector.ts";
import { isSubtype, isUncheckedSubtype } from "../java/model/subtyping.ts";
import { OBJECT } from "../java/model/symbols.ts";
import type { Type } from "../java/model/types.ts";

/** JLS 5.2, short of the narrowing of constants, which types do not decide. */
export function isAssignable(type: Type, target: Type, classPath: ClassPath): boolean {
  if (type.kind === "void" || type.kind === "unknown") return false;
  const converted = target.kind === "primitive" ? unboxed(type) : boxed(type, classPath);
  return !!converted && (isSubtype(converted, target) || isUncheckedSubtype(converted, target));
}

/** As `isAssignable`, where only a name of the target is known, or the end of one. */
export function isAssignableToNamed(type: Type, name: string, classPath: ClassPath): boolean {
  return type.kind === "null" || isOfTypeNamed(boxed(type, classPath), name) === true;
}

/** Whether a type is the one of this erased name, or a subtype. Undefined where a missing library decides. */
export function isOfTypeNamed(type: Type, name: string): boolean | undefined {
  if (type.kind === "unknown") return undefined;
  if (name.endsWith("[]")) return type.kind === "array" && isOfTypeNamed(type.component, name.slice(0, -2));
  if (type.kind === "primitive" || type.kind === "void") return describeType(type) === name;
  if (name === OBJECT || name === "Object") return true;
  const classes = classTypesOf(type).flatMap((each) => ancestry(each.symbol).classes);
  if (classes.some((each) => each.packageName !== UNKNOWN_PACKAGE && namesClass(name, each))) return true;
  // No library class is a primitive, or extends one of these.
  const isClosed =
    /^(?:[a-z]+|(?:java\.lang\.)?(?:String|Boolean|Byte|Short|Character|Integer|Long|Float|Double))$/.test(name);
  return !isClosed && classes.some((each) => each.origin === "missing") ? undefined : false;
}
