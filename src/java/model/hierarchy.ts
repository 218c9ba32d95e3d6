import { erasure, isRaw, substituteFrom } from "./substitution.ts";
import { type ClassSymbol, isSameClass, OBJECT } from "./symbols.ts";
import type { ClassType, Type } from "./types.ts";

export interface Ancestry {
  /** The class itself, its superclasses nearest first, then its interfaces. */
  readonly classes: readonly ClassSymbol[];
  readonly binaryNames: ReadonlySet<string>;
  /** Where the hierarchy is cut off. */
  readonly missing: readonly ClassSymbol[];
}

const ancestries = new WeakMap<ClassSymbol, Ancestry>();

export function directSupertypes(symbol: ClassSymbol): readonly ClassType[] {
  return symbol.superclass ? [symbol.superclass, ...symbol.interfaces] : symbol.interfaces;
}

export function ancestry(symbol: ClassSymbol): Ancestry {
  const cached = ancestries.get(symbol);
  if (cached) return cached;
  const classes: ClassSymbol[] = [];
  const binaryNames = new Set<string>();
  const add = (each: ClassSymbol): boolean => {
    if (binaryNames.has(each.binaryName)) return false;
    binaryNames.add(each.binaryName);
    classes.push(each);
    return true;
  };
  for (let each: ClassSymbol | undefined = symbol; each && add(each); ) each = each.superclass?.symbol;
  for (const each of classes) for (const type of each.interfaces) add(type.symbol);
  const result = { classes, binaryNames, missing: classes.filter((each) => each.origin === "missing") };
  ancestries.set(symbol, result);
  return result;
}

export function isSubclass(symbol: ClassSymbol, ancestor: ClassSymbol): boolean {
  return symbol === ancestor || ancestor.binaryName === OBJECT || ancestry(symbol).binaryNames.has(ancestor.binaryName);
}

/** The class types whose members a type has: itself, its bounds or its components. */
export function classTypesOf(type: Type, depth = 0): readonly ClassType[] {
  if (type.kind === "declared") return [type];
  // `<T extends U, U extends T>` does not compile, and must not hang.
  if (depth > 32) return [];
  if (type.kind === "variable") return type.bounds.flatMap((bound) => classTypesOf(bound, depth + 1));
  return type.kind === "intersection" ? type.types.flatMap((each) => classTypesOf(each, depth + 1)) : [];
}

/** The supertype of `type` that instantiates `ancestor`: `List<String>` as a `Collection` is `Collection<String>`. */
export function asSuper(type: Type, ancestor: ClassSymbol): ClassType | undefined {
  let current = classTypesOf(type).find((each) => ancestry(each.symbol).binaryNames.has(ancestor.binaryName));
  const visited = new Set<ClassSymbol>();
  while (current && !isSameClass(current.symbol, ancestor) && !visited.has(current.symbol)) {
    visited.add(current.symbol);
    const next = directSupertypes(current.symbol).find((each) =>
      ancestry(each.symbol).binaryNames.has(ancestor.binaryName),
    );
    // JLS 4.8: the supertypes of a raw type are erased.
    const seen: Type | undefined = next && (isRaw(current) ? erasure(next) : substituteFrom(current, next));
    current = seen?.kind === "declared" ? seen : undefined;
  }
  return current;
}
