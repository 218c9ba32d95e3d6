import { captureClass } from "./capture.ts";
import { asSuper, classTypesOf, isSubclass } from "./hierarchy.ts";
import { erasure, isRaw, substitute, substituteFrom, typeVariable } from "./substitution.ts";
import { type Assumptions, areSameTypes, PROVEN } from "./subtyping.ts";
import { type FieldSymbol, Flag, has, type MethodSymbol } from "./symbols.ts";
import type { ClassType, Type, TypeVariable } from "./types.ts";

/** A method's types as seen through some type (JLS 4.5.2). */
export interface Signature {
  readonly method: MethodSymbol;
  readonly typeParameters: readonly TypeVariable[];
  readonly parameterTypes: readonly Type[];
  readonly returnType: Type;
  readonly thrownTypes: readonly Type[];
}

export function declaredSignature(method: MethodSymbol): Signature {
  const { typeParameters, parameterTypes, returnType, thrownTypes } = method;
  return { method, typeParameters, parameterTypes, returnType, thrownTypes };
}

/** The signature with other type parameters, and each of its types changed. */
export function mapSignature(
  { method, parameterTypes, returnType, thrownTypes }: Signature,
  typeParameters: readonly TypeVariable[],
  change: (type: Type) => Type,
): Signature {
  return {
    method,
    typeParameters,
    parameterTypes: parameterTypes.map((type) => change(type)),
    returnType: change(returnType),
    thrownTypes: thrownTypes.map((type) => change(type)),
  };
}

/** How the type that declares an instance member is instantiated at `site`. */
function ownerSeenFrom(site: Type, member: FieldSymbol | MethodSymbol): ClassType | undefined {
  if (has(member, Flag.static)) return undefined;
  const holder = classTypesOf(site).find((type) => isSubclass(type.symbol, member.owner));
  return holder && asSuper(captureClass(holder), member.owner);
}

export function fieldTypeIn(site: Type, field: FieldSymbol): Type {
  const owner = ownerSeenFrom(site, field);
  if (!owner) return field.type;
  return isRaw(owner) ? erasure(field.type) : substituteFrom(owner, field.type);
}

export function signatureIn(site: Type, method: MethodSymbol): Signature {
  const owner = ownerSeenFrom(site, method);
  const { typeParameters } = method;
  const declared = declaredSignature(method);
  if (!owner) return declared;
  if (isRaw(owner)) return erasedSignature(declared);
  if (owner.typeArguments.length === 0 && !owner.outer) return declared;
  // The bounds of the method's own variables may mention the class's, so those variables are made anew.
  const seen = (type: Type): Type => substituteFrom(owner, substitute(type, typeParameters, fresh));
  const fresh: readonly TypeVariable[] = typeParameters.map((variable) =>
    typeVariable({ name: variable.name, original: variable }, () => variable.bounds.map(seen)),
  );
  return mapSignature(declared, fresh, seen);
}

export function erasedSignature(signature: Signature): Signature {
  return mapSignature(signature, [], erasure);
}

export function erasures(types: readonly Type[]): Type[] {
  return types.map((type) => erasure(type));
}

/** JLS 8.4.2. */
export function isSubsignature(a: Signature, b: Signature, given: Assumptions = PROVEN): boolean {
  if (a.parameterTypes.length !== b.parameterTypes.length) return false;
  if (a.typeParameters.length === b.typeParameters.length) {
    const adapt = (type: Type): Type => substitute(type, b.typeParameters, a.typeParameters);
    const hasSameBounds = a.typeParameters.every((variable, index) => {
      const others = b.typeParameters[index]?.bounds.map(adapt) ?? [];
      const isShared = (bound: Type): boolean => others.some((other) => areSameTypes([bound], [other], given));
      return variable.bounds.length === others.length && variable.bounds.every(isShared);
    });
    if (hasSameBounds && areSameTypes(a.parameterTypes, b.parameterTypes.map(adapt), given)) return true;
  }
  return a.typeParameters.length === 0 && areSameTypes(a.parameterTypes, erasures(b.parameterTypes), given);
}

export function isOverrideEquivalent(a: Signature, b: Signature, given: Assumptions = PROVEN): boolean {
  return isSubsignature(a, b, given) || isSubsignature(b, a, given);
}
