import { classesFirst, isObject } from "../../model/capture.ts";
import { greatestLowerBound, leastUpperBound } from "../../model/lattice.ts";
import { typeVariable, unlessHuge } from "../../model/substitution.ts";
import { isSubtype } from "../../model/subtyping.ts";
import type { Type, TypeVariable } from "../../model/types.ts";
import { unknownFrom } from "../../model/unknown.ts";
import type { Bounds } from "./bounds.ts";

type Step = (bounds: Bounds, variable: TypeVariable) => Type | undefined;

/** Finds solutions for the variables, and for those that they depend on (JLS 18.4). */
export function solve(bounds: Bounds, variables: Iterable<TypeVariable>): void {
  for (const variable of variables) {
    while (!bounds.of(variable).solution) solveSome(bounds, independentGroup(bounds, variable));
  }
}

export function solved(bounds: Bounds, type: Type): Type {
  solve(bounds, bounds.unsolvedIn(type));
  return bounds.instantiate(type);
}

/** The unsolved variables that these ones depend on, themselves included. */
export function dependencies(bounds: Bounds, variables: Iterable<TypeVariable>): Set<TypeVariable> {
  const reached = new Set(variables);
  for (const variable of reached) {
    const { equal, upper, lower } = bounds.of(variable);
    for (const types of [equal, upper, lower]) for (const type of types) bounds.unsolvedIn(type, reached);
  }
  return reached;
}

/** Variables that depend on each other and on nothing else, among those that `variable` needs. */
function independentGroup(bounds: Bounds, variable: TypeVariable): readonly TypeVariable[] {
  if (byEquality(bounds, variable)) return [variable];
  let group = dependencies(bounds, [variable]);
  // A bound between two variables goes both ways, so those reached over such bounds alone are in the same group.
  const checked = new Set<TypeVariable>();
  for (const start of [...group]) {
    if (checked.has(start) || !group.has(start)) continue;
    const linked = new Set([start]);
    for (const each of linked) {
      checked.add(each);
      const { equal, upper, lower } = bounds.of(each);
      for (const type of [...equal, ...upper, ...lower])
        if (type.kind === "variable" && group.has(type)) linked.add(type);
    }
    const reached = dependencies(bounds, [start]);
    if (reached.size < group.size) group = reached;
  }
  return [...group];
}

function solveSome(bounds: Bounds, group: readonly TypeVariable[]): void {
  for (const step of [byEquality, byTaint, byLowerBounds, byThrows, byUpperBounds]) {
    const solutions = group.flatMap((variable) => {
      const solution = step(bounds, variable);
      return solution ? [{ variable, solution }] : [];
    });
    for (const { variable, solution } of solutions) bounds.settle(variable, unlessHuge(solution));
    if (solutions.length > 0) return;
  }
  // Only bounds such as `T extends Comparable<T>` are left, and a fresh variable satisfies them.
  for (const variable of group) {
    const { upper } = bounds.of(variable);
    const instantiated = (): Type[] =>
      upper.filter((type) => !bounds.isOpen(type)).map((type) => bounds.instantiate(type));
    bounds.of(variable).solution = typeVariable({ name: variable.name }, () => {
      const types = classesFirst(instantiated());
      return types.length > 0 ? types : [bounds.classPath.object];
    });
  }
}

function proper(bounds: Bounds, types: readonly Type[]): Type[] {
  return types.filter((type) => bounds.isProper(type)).map((type) => bounds.instantiate(type));
}

const byEquality: Step = (bounds, variable) =>
  proper(bounds, bounds.of(variable).equal).find((type) => type.kind !== "unknown");

const byTaint: Step = (bounds, variable) => {
  const { taint, equal, upper, lower } = bounds.of(variable);
  return taint && unknownFrom([taint, ...equal, ...upper, ...lower]);
};

const byLowerBounds: Step = (bounds, variable) => {
  const lower = proper(bounds, bounds.of(variable).lower).filter((type) => type.kind !== "null");
  return lower.length > 0 ? leastUpperBound(lower, bounds.classPath) : undefined;
};

const byThrows: Step = (bounds, variable) => {
  const { isThrown, equal, lower, upper } = bounds.of(variable);
  if (!isThrown || proper(bounds, [...equal, ...lower]).length > 0) return undefined;
  const unchecked = bounds.classPath.type("java.lang.RuntimeException");
  return proper(bounds, upper).every((type) => isSubtype(unchecked, type)) ? unchecked : undefined;
};

const byUpperBounds: Step = (bounds, variable) => {
  const { upper, equal, lower } = bounds.of(variable);
  const known = proper(bounds, upper).filter((type) => !isObject(type));
  if (known.length > 0) return greatestLowerBound(known);
  // A variable that is to equal or extend a type with other variables in it waits for those.
  const waits = [...equal, ...upper, ...lower].some((type) => !bounds.isOpen(type) && !bounds.isProper(type));
  return waits ? undefined : bounds.classPath.object;
};
