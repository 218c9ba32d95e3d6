import { ancestry, isSubclass } from "../model/hierarchy.ts";
import { isOverrideEquivalent, signatureIn } from "../model/signature.ts";
import { thisType } from "../model/substitution.ts";
import { type Assumptions, PROVEN } from "../model/subtyping.ts";
import {
  type ClassSymbol,
  Flag,
  has,
  isInterface,
  isPackagePrivate,
  type MethodSymbol,
  OBJECT,
} from "../model/symbols.ts";
import { isInheritedBy } from "./members.ts";

/** Two missing classes that are spelt alike are taken to be one. */
const BY_SPELLING: Assumptions = { ...PROVEN, assume: (_missing, between) => between.length === 0 };

/** Two methods that a class makes one: the first overrides the second there, or the class inherits both. */
export interface Tie {
  readonly method: MethodSymbol;
  readonly other: MethodSymbol;
  readonly where: ClassSymbol;
}

/** The ties that a class itself makes between instance methods of one name (JLS 8.4.8.1, 8.4.8.4, 9.4.1). */
export function tiesIn(where: ClassSymbol, name: string, object: ClassSymbol): Tie[] {
  const { classes, binaryNames } = ancestry(where);
  const methods = (binaryNames.has(OBJECT) ? classes : [...classes, object])
    .flatMap((each) => each.methodsNamed(name))
    .filter((method) => !has(method, Flag.static | Flag.private));
  const site = thisType(where);
  const isTied = (method: MethodSymbol, other: MethodSymbol): boolean => {
    if (method.owner === other.owner || method.parameterTypes.length !== other.parameterTypes.length) return false;
    if (method.owner === where) {
      if (isPackagePrivate(other) && other.owner.packageName !== where.packageName) return false;
      if (isInterface(where) && !has(other, Flag.public)) return false;
    } else {
      if (isSubclass(method.owner, other.owner) || !isInterface(other.owner)) return false;
      if (!isInheritedBy(method, where) || !has(method, Flag.public)) return false;
    }
    return isOverrideEquivalent(signatureIn(site, method), signatureIn(site, other), BY_SPELLING);
  };
  return methods.flatMap((method, index) =>
    methods.slice(index + 1).flatMap((other) => (isTied(method, other) ? [{ method, other, where }] : [])),
  );
}
