import type { ClassPath } from "../class-path.ts";
import { erasures } from "../signature.ts";
import { thisType } from "../substitution.ts";
import { areSameTypes } from "../subtyping.ts";
import { type ClassSymbol, CONSTRUCTOR, type FieldSymbol, Flag, isInterface, type MethodSymbol } from "../symbols.ts";
import { arrayOf, PRIMITIVES, type Type, VOID } from "../types.ts";

export function implicitMethod(
  owner: ClassSymbol,
  name: string,
  flags: number,
  types: { readonly parameters?: () => readonly Type[]; readonly result: () => Type },
  derivedFrom?: FieldSymbol,
): MethodSymbol {
  return {
    kind: "method",
    name,
    owner,
    flags,
    typeParameters: [],
    get parameterTypes(): readonly Type[] {
      return types.parameters?.() ?? [];
    },
    get returnType(): Type {
      return types.result();
    },
    thrownTypes: [],
    annotations: [],
    declaration: undefined,
    derivedFrom,
    nameAfter: derivedFrom && ((newName: string): string => newName),
  };
}

/** The methods that enums and records have without declaring them (JLS 8.9.3, 8.10.3). */
export function implicitMethods(
  owner: ClassSymbol,
  written: readonly MethodSymbol[],
  classPath: ClassPath,
): MethodSymbol[] {
  const string = (): Type => classPath.type("java.lang.String");
  if (owner.form === "enum") {
    const flags = Flag.public | Flag.static;
    return [
      implicitMethod(owner, "values", flags, { result: () => arrayOf(thisType(owner)) }),
      implicitMethod(owner, "valueOf", flags, { parameters: () => [string()], result: () => thisType(owner) }),
    ];
  }
  if (owner.form !== "record") return [];
  const flags = Flag.public | Flag.final;
  return [
    ...owner.components.map((field) =>
      implicitMethod(owner, field.name, Flag.public, { result: () => field.type }, field),
    ),
    implicitMethod(owner, "toString", flags, { result: string }),
    implicitMethod(owner, "hashCode", flags, { result: () => PRIMITIVES.int }),
    implicitMethod(owner, "equals", flags, { parameters: () => [classPath.object], result: () => PRIMITIVES.boolean }),
  ].filter((method) => !written.some((other) => other.name === method.name && hasSameErasure(method, other)));
}

/** The default or canonical constructor, where none is written (JLS 8.8.9, 8.10.4). */
export function implicitConstructors(owner: ClassSymbol, written: readonly MethodSymbol[]): MethodSymbol[] {
  if (isInterface(owner) || (written.length > 0 && owner.form !== "record")) return [];
  const access = owner.form === "enum" ? Flag.private : owner.flags & (Flag.public | Flag.protected | Flag.private);
  const last = owner.components.at(-1)?.declaration;
  const flags = access | (last?.kind === "Parameter" && last.ellipsis ? Flag.varargs : 0);
  const parameters = (): Type[] => owner.components.map((field) => field.type);
  const implicit = implicitMethod(owner, CONSTRUCTOR, flags, { parameters, result: () => VOID });
  return written.some((other) => hasSameErasure(implicit, other)) ? [] : [implicit];
}

function hasSameErasure(a: MethodSymbol, b: MethodSymbol): boolean {
  return areSameTypes(erasures(a.parameterTypes), erasures(b.parameterTypes));
}
