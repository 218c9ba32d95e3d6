import { describeSymbol } from "../../java/model/describe.ts";
import { ancestry, isSubclass } from "../../java/model/hierarchy.ts";
import { erasures, isOverrideEquivalent, signatureIn } from "../../java/model/signature.ts";
import { erasure, thisType } from "../../java/model/substitution.ts";
import { areSameTypes, isSubtype } from "../../java/model/subtyping.ts";
import {
  type ClassSymbol,
  Flag,
  has,
  isInterface,
  isPackagePrivate,
  type MethodSymbol,
} from "../../java/model/symbols.ts";
import { placeOfSymbol } from "../places.ts";
import type { Problem } from "../problem.ts";

/** Whether two methods, if they had one name, would override, hide or clash in a class that has both (JLS 8.4.8). */
export function wouldCollide(where: ClassSymbol, a: MethodSymbol, b: MethodSymbol): boolean {
  if (a.parameterTypes.length !== b.parameterTypes.length) return false;
  const site = thisType(where);
  const isAlike =
    areSameTypes(erasures(a.parameterTypes), erasures(b.parameterTypes)) ||
    isOverrideEquivalent(signatureIn(site, a), signatureIn(site, b));
  if (!isAlike || a.owner === b.owner) return isAlike;
  const [lower, upper] = isSubclass(b.owner, a.owner) ? [b, a] : [a, b];
  const reaches = (method: MethodSymbol, heir: ClassSymbol): boolean => {
    if (has(method, Flag.private) || (isInterface(method.owner) && has(method, Flag.static))) return false;
    return !isPackagePrivate(method) || method.owner.packageName === heir.packageName;
  };
  if (!isSubclass(lower.owner, upper.owner)) return reaches(a, where) && reaches(b, where);
  return reaches(upper, lower.owner) && !isLawfulHiding(lower, upper);
}

function isLawfulHiding(lower: MethodSymbol, upper: MethodSymbol): boolean {
  if (!has(lower, Flag.static) || !has(upper, Flag.static) || has(upper, Flag.final)) return false;
  const [result, hidden] = [lower.returnType, upper.returnType];
  const isSubstitutable =
    result.kind === "primitive" ? result === hidden : result === hidden || isSubtype(result, hidden);
  return (
    areSameTypes(lower.parameterTypes, upper.parameterTypes) &&
    isSubstitutable &&
    accessRank(lower) >= accessRank(upper) &&
    lower.thrownTypes.every((thrown) => upper.thrownTypes.some((each) => isSubtype(thrown, erasure(each))))
  );
}

/** 0 for private, up to 3 for public. */
export function accessRank(symbol: { readonly flags: number }): number {
  return has(symbol, Flag.public) ? 3 : has(symbol, Flag.protected) ? 2 : has(symbol, Flag.private) ? 0 : 1;
}

/** The methods of that name in a class and its supertypes, `Object` among them. */
export function methodsAbove(where: ClassSymbol, name: string, object: ClassSymbol): MethodSymbol[] {
  const { classes, binaryNames } = ancestry(where);
  return (binaryNames.has(object.binaryName) ? classes : [...classes, object]).flatMap((each) =>
    each.methodsNamed(name),
  );
}

export function collisionProblem(method: MethodSymbol, rival: MethodSymbol, where: ClassSymbol): Problem {
  const isBeside = method.owner === rival.owner;
  const isThird = where !== method.owner && where !== rival.owner;
  const notes = [
    { message: "The other method.", place: placeOfSymbol(rival) },
    { message: `${describeSymbol(where)} inherits both.`, place: isThird ? placeOfSymbol(where) : undefined },
  ];
  const message = isBeside
    ? `${describeSymbol(method)} would have the signature of ${describeSymbol(rival)}.`
    : `${describeSymbol(method)} and ${describeSymbol(rival)} would have one signature, so one would override or hide the other.`;
  const rest = { place: placeOfSymbol(method), related: notes.filter((note) => note.place) };
  const remedy = "Choose another name, or rename the other method in an earlier entry.";
  return isBeside
    ? { code: "duplicate-declaration", message, ...rest, remedy }
    : { code: "new-override", message, ...rest, remedy };
}
