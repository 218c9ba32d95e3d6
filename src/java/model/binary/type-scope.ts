import type { Linker } from "../provider.ts";
import type { ClassSymbol } from "../symbols.ts";
import {
  arrayOf,
  type ClassType,
  classType,
  PRIMITIVES,
  type Type,
  type TypeVariable,
  UNKNOWN,
  VOID,
  wildcard,
} from "../types.ts";
import type { ClassFile } from "./class-file.ts";
import {
  type ClassTypeSignature,
  rawClass,
  SignatureParser,
  type TypeParameterSignature,
  type TypeSignature,
} from "./signature-syntax.ts";

/** What the names in a class file's signatures mean, at one class or method. */
export interface TypeScope {
  readonly file: ClassFile;
  readonly linker: Linker;
  readonly variables: readonly TypeVariable[];
  readonly parent: TypeScope | undefined;
}

/** The scope of a class or method that declares these type parameters. */
export function declareVariables(
  { file, linker, parent }: Omit<TypeScope, "variables">,
  parameters: readonly TypeParameterSignature[],
): TypeScope {
  if (hasCyclicBound(parameters)) file.fail("has a type variable that is its own bound");
  const variables = parameters.map(({ name, bounds }): TypeVariable => {
    let resolved: readonly Type[] | undefined;
    return {
      kind: "variable",
      name,
      get bounds(): readonly Type[] {
        resolved ??= (bounds.length > 0 ? bounds : [rawClass("java/lang/Object")]).map((bound) => typeOf(scope, bound));
        return resolved;
      },
    };
  });
  const scope: TypeScope = { file, linker, variables, parent };
  return scope;
}

export function parseType(scope: TypeScope, text: string): Type {
  return typeOf(scope, new SignatureParser(text, scope.file.fail).ofType());
}

export function typeOf(scope: TypeScope, signature: TypeSignature): Type {
  switch (signature.kind) {
    case "class":
      return classTypeOf(scope, signature);
    case "primitive":
      return PRIMITIVES[signature.name];
    case "void":
      return VOID;
    case "array":
      return arrayOf(typeOf(scope, signature.component));
    case "variable":
      return variableNamed(scope, signature.name);
    case "wildcard":
      return wildcard(signature.variance, signature.bound && typeOf(scope, signature.bound));
  }
}

export function classTypeOf(scope: TypeScope, signature: ClassTypeSignature): ClassType {
  const outer = signature.outer && classTypeOf(scope, signature.outer);
  const symbol = outer ? scope.linker.member(outer.symbol, signature.name) : classNamed(scope, signature.name);
  const typeArguments = signature.typeArguments.map((argument) => typeOf(scope, argument));
  return classType(symbol, typeArguments, outer);
}

/** The class of an internal name. `$` is a letter, so only InnerClasses tells `Map$Entry` from a top-level class. */
export function classNamed(scope: TypeScope, internalName: string): ClassSymbol {
  const row = scope.file.nested.get(internalName);
  if (row?.memberOf) return scope.linker.member(classNamed(scope, row.memberOf.outer), row.memberOf.name);
  const slash = internalName.lastIndexOf("/");
  const packageName = internalName.slice(0, Math.max(0, slash)).replaceAll("/", ".");
  const topLevel = scope.linker.topLevel(packageName, internalName.slice(slash + 1));
  if (row || !internalName.includes("$") || topLevel.origin !== "missing") return topLevel;
  return unlistedMember(scope.linker, packageName, internalName.slice(slash + 1)) ?? topLevel;
}

/** Some compilers list only the nested classes that they declare. The enclosing class then has to vouch for it. */
function unlistedMember(linker: Linker, packageName: string, flatName: string): ClassSymbol | undefined {
  const [outermost, ...names] = flatName.split("$");
  if (!outermost) return undefined;
  let symbol: ClassSymbol | undefined = linker.topLevel(packageName, outermost);
  for (const name of names) symbol = symbol?.origin === "missing" ? undefined : symbol?.memberType(name);
  return symbol;
}

/** Compilers of other languages mention variables that nothing declares. */
function variableNamed(scope: TypeScope | undefined, name: string): Type {
  if (!scope) return UNKNOWN;
  return scope.variables.find((variable) => variable.name === name) ?? variableNamed(scope.parent, name);
}

/** `<A extends B, B extends A>`, whose erasure would never end. */
function hasCyclicBound(parameters: readonly TypeParameterSignature[]): boolean {
  if (parameters.length === 0) return false;
  const names = new Set(parameters.map(({ name }) => name));
  const openBounds = new Map<string, number>();
  const dependents = new Map<string, string[]>();
  for (const { name, bounds } of parameters) {
    for (const bound of bounds.map(elementOf)) {
      if (bound.kind !== "variable" || !names.has(bound.name)) continue;
      openBounds.set(name, (openBounds.get(name) ?? 0) + 1);
      const waiting = dependents.get(bound.name) ?? [];
      waiting.push(name);
      dependents.set(bound.name, waiting);
    }
  }
  // A variable is settled once all of its bounds are, which those of a cycle never come to be.
  const settled = [...names].filter((name) => !openBounds.has(name));
  for (const name of settled) {
    for (const dependent of dependents.get(name) ?? []) {
      const left = (openBounds.get(dependent) ?? 0) - 1;
      openBounds.set(dependent, left);
      if (left === 0) settled.push(dependent);
    }
  }
  return settled.length < names.size;
}

function elementOf(type: TypeSignature): TypeSignature {
  return type.kind === "array" ? elementOf(type.component) : type;
}
