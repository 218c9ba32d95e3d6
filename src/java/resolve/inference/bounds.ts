import { isObject } from "../../model/capture.ts";
import type { ClassPath } from "../../model/class-path.ts";
import { ancestry, asSuper, classTypesOf } from "../../model/hierarchy.ts";
import { mapVariables, someType, substitute } from "../../model/substitution.ts";
import {
  type Assumptions,
  isSameType,
  isSubtype,
  isUncheckedSubtype,
  PROVEN,
  type Relation,
} from "../../model/subtyping.ts";
import { type Type, type TypeVariable, UNKNOWN, type UnknownType } from "../../model/types.ts";
import { unknownFrom } from "../../model/unknown.ts";

export interface VariableBounds extends Readonly<Record<Relation, Type[]>> {
  solution?: Type;
  /** Set where a missing class might have bounded the variable further. */
  taint?: UnknownType;
  /** Whether the method throws the variable. */
  isThrown?: boolean;
}

const INVERSE = { equal: "equal", upper: "lower", lower: "upper" } as const;
/** Incorporation need not end (JLS 18.3); real calls stay far below this many bounds. */
const MOST_BOUNDS = 20_000;
const DEEPEST = 150;
const STRUCTURAL: Assumptions = {
  ...PROVEN,
  assume: (_missing, between) => between.length > 0 && between.every((type) => type.kind === "unknown"),
};

/** The bounds on a set of inference variables, kept closed under incorporation (JLS 18.1.3, 18.3). */
export class Bounds implements Assumptions {
  readonly classPath: ClassPath;
  /** Set once something was taken to hold for want of classes: their names. */
  doubt: string[] | undefined;
  readonly #variables = new Map<Type, VariableBounds>();
  /** Captures of wildcards whose bounds mention inference variables. */
  readonly #captures = new Set<Type>();
  #count = 0;
  #depth = 0;

  constructor(classPath: ClassPath) {
    this.classPath = classPath;
  }

  /** A fresh inference variable for each type parameter. */
  declare(parameters: readonly TypeVariable[]): TypeVariable[] {
    const { object } = this.classPath;
    const variables = parameters.map(({ name }): TypeVariable => ({ kind: "variable", name, bounds: [object] }));
    for (const variable of variables) this.#variables.set(variable, { equal: [], upper: [], lower: [] });
    for (const [index, variable] of variables.entries()) {
      for (const bound of parameters[index]?.bounds ?? []) {
        if (!isObject(bound)) isSubtype(variable, substitute(bound, parameters, variables), this);
      }
    }
    return variables;
  }

  of(variable: TypeVariable): VariableBounds {
    return this.#variables.get(variable) ?? { equal: [], upper: [], lower: [] };
  }

  isOpen(type: Type): boolean {
    return this.#variables.has(type);
  }

  /** The inference variables in a type that have no solution yet. */
  unsolvedIn(type: Type, found = new Set<TypeVariable>()): Set<TypeVariable> {
    someType(type, (part) => {
      if (part.kind !== "variable") return false;
      if (this.#captures.has(part) && part.captured) this.unsolvedIn(part.captured, found);
      else if (this.isOpen(part) && !this.of(part).solution) found.add(part);
      return false;
    });
    return found;
  }

  isProper(type: Type): boolean {
    return this.#variables.size === 0 || this.unsolvedIn(type).size === 0;
  }

  instantiate(type: Type): Type {
    return mapVariables(type, (variable) => this.#variables.get(variable)?.solution ?? variable);
  }

  /** Capture conversion for a type whose variables are solved later: the captures' bounds follow the solutions. */
  openCapture(type: Type, captured: Type): Type {
    if (type.kind !== "declared" || captured.kind !== "declared") return captured;
    const instantiate = (part: Type): Type => this.instantiate(part);
    const typeArguments = captured.typeArguments.map((argument, index): Type => {
      if (argument.kind !== "variable" || argument === type.typeArguments[index]) return argument;
      const following: TypeVariable = {
        kind: "variable",
        name: argument.name,
        captured: argument.captured,
        get bounds(): readonly Type[] {
          return argument.bounds.map(instantiate);
        },
        get lowerBound(): Type | undefined {
          return argument.lowerBound && instantiate(argument.lowerBound);
        },
      };
      this.#captures.add(following);
      return following;
    });
    return { ...captured, typeArguments };
  }

  assume(missing: readonly string[], between: readonly Type[]): boolean {
    this.doubt = [...new Set([...(this.doubt ?? []), ...missing])];
    this.taint(between, missing);
    return true;
  }

  /** Notes that the variables in these types may have bounds that are not known. */
  taint(types: readonly Type[], missing: readonly string[] = []): void {
    for (const variable of types.flatMap((type) => [...this.unsolvedIn(type)])) {
      const bounds = this.of(variable);
      bounds.taint = unknownFrom([...(bounds.taint ? [bounds.taint] : []), ...types], missing);
    }
  }

  addBound(variable: TypeVariable, relation: Relation, written: Type): boolean {
    const bounds = this.of(variable);
    const type = this.instantiate(written);
    if (bounds.solution) return this.#relate(bounds.solution, relation, type);
    if (type === variable || bounds[relation].some((each) => isSameType(each, type, STRUCTURAL))) return true;
    if (++this.#count > MOST_BOUNDS || this.#depth > DEEPEST) return this.assume([], [variable, type, UNKNOWN]);
    bounds[relation].push(type);
    this.#depth++;
    const isMirrored =
      type.kind !== "variable" || !this.isOpen(type) || this.addBound(type, INVERSE[relation], variable);
    const holds = this.#incorporate(bounds, relation, type) && isMirrored;
    this.#depth--;
    return holds;
  }

  /** Gives a variable its solution, and passes that on to the variables that it bounds. */
  settle(variable: TypeVariable, solution: Type): boolean {
    const bounds = this.of(variable);
    bounds.solution = solution;
    return this.#incorporate(bounds, "equal", solution);
  }

  #incorporate(bounds: VariableBounds, relation: Relation, type: Type): boolean {
    let holds = true;
    const check = (others: readonly Type[], test: (other: Type) => boolean): void => {
      for (const other of [...others]) if (other !== type && !test(this.instantiate(other))) holds = false;
    };
    check(bounds.equal, (other) => this.#relate(other, relation, type));
    if (relation !== "upper") check(bounds.upper, (other) => this.#relate(type, "upper", other));
    if (relation !== "lower") check(bounds.lower, (other) => this.#relate(other, "upper", type));
    if (relation === "upper") check(bounds.upper, (other) => this.#agreeOnArguments(type, other));
    return holds;
  }

  #relate(a: Type, relation: Relation, b: Type): boolean {
    if (relation === "equal") return isSameType(a, b, this);
    const [sub, sup] = relation === "upper" ? [a, b] : [b, a];
    return isUncheckedSubtype(sub, sup) || isSubtype(sub, sup, this);
  }

  /** Two upper bounds that instantiate one generic class must instantiate it alike (JLS 18.3.1). */
  #agreeOnArguments(a: Type, b: Type): boolean {
    if (this.isOpen(a) || this.isOpen(b)) return true;
    return classTypesOf(a)
      .flatMap((type) => ancestry(type.symbol).classes)
      .every((shared) => {
        const theirs = shared.typeParameters.length > 0 ? asSuper(b, shared)?.typeArguments : undefined;
        const ours = theirs && asSuper(a, shared)?.typeArguments;
        return (ours ?? []).every((argument, index) => {
          const other = theirs?.[index];
          return (
            !other || argument.kind === "wildcard" || other.kind === "wildcard" || isSameType(argument, other, this)
          );
        });
      });
  }
}
