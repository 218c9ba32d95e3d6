import { ancestry, isSubclass } from "../model/hierarchy.ts";
import { missingName } from "../model/missing-class.ts";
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
import type { Type } from "../model/types.ts";
import { isInheritedBy } from "./members.ts";

/** Two missing classes with one simple name are taken to be one, where the package of either is not known. */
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
  const ties = methods.flatMap((method, index) =>
    methods.slice(index + 1).flatMap((other) => (isTied(method, other) ? [{ method, other, where }] : [])),
  );
  // Of `on(Parser.Feature)` and `on(Writer.Feature)`, each has its own counterpart, even if both classes are missing.
  const areRivals = (a: Tie, b: Tie): boolean =>
    a.method.owner === b.method.owner &&
    a.other.owner === b.other.owner &&
    (a.method === b.method || a.other === b.other);
  return ties.filter((tie) => isSpeltAlike(tie) || !ties.some((each) => areRivals(tie, each) && isSpeltAlike(each)));
}

/** Whether the missing classes among the parameters differ at most in how much of their names is written. */
function isSpeltAlike({ method, other }: Tie): boolean {
  const spelling = (type: Type | undefined): string => {
    if (type?.kind === "array") return spelling(type.component);
    return type?.kind === "declared" && type.symbol.origin === "missing" ? `.${missingName(type.symbol)}` : "";
  };
  return method.parameterTypes.every((type, index) => {
    const [a, b] = [spelling(type), spelling(other.parameterTypes[index])];
    return a.endsWith(b) || b.endsWith(a);
  });
}
