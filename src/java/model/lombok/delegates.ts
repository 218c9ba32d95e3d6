import type { Annotation, NamedType, TypeNode } from "../../syntax/index.ts";
import { ancestry, classTypesOf } from "../hierarchy.ts";
import { erasures, type Signature, signatureIn } from "../signature.ts";
import { areSameTypes } from "../subtyping.ts";
import { type ClassSymbol, Flag, has, type MethodSymbol, OBJECT } from "../symbols.ts";
import { type ClassType, classType, type Type } from "../types.ts";
import { annotationOn, valuesOf } from "./annotations.ts";
import type { Draft } from "./draft.ts";
import { generatedMethod } from "./generated.ts";

interface Delegation {
  readonly types: readonly TypeNode[];
  readonly excludes: readonly TypeNode[];
}

function delegationsOf({ owner }: Draft): Delegation[] {
  return (owner.declaration?.members ?? []).flatMap((member) => {
    if (member.kind !== "FieldDeclaration" && member.kind !== "MethodDeclaration") return [];
    const annotation = annotationOn(member, "experimental.Delegate", "Delegate");
    const own = member.kind === "FieldDeclaration" ? member.type : member.result;
    if (!annotation || !own) return [];
    const types = classLiterals(annotation, "types");
    return [{ types: types.length > 0 ? types : [own], excludes: classLiterals(annotation, "excludes") }];
  });
}

function classLiterals(annotation: Annotation, element: string): TypeNode[] {
  return (valuesOf(annotation, element) ?? []).flatMap((value) => (value.kind === "ClassLiteral" ? [value.type] : []));
}

/** The methods that `@Delegate` forwards. Unlike the other members, they can be listed only once types resolve. */
export function delegatedMethods(draft: Draft): MethodSymbol[] {
  const { environment } = draft.site;
  const signatures = (nodes: readonly TypeNode[]): Signature[] =>
    nodes.flatMap((node) => publicMethodsOf(environment.resolveType(node)));
  const methods: MethodSymbol[] = [];
  for (const { types, excludes } of delegationsOf(draft)) {
    const taken = [...draft.members.methods, ...environment.classPath.object.symbol.methods];
    const excluded = signatures(excludes).map(({ method, parameterTypes }) => ({ name: method.name, parameterTypes }));
    for (const { method, typeParameters, parameterTypes, returnType } of signatures(types)) {
      const isTaken = [...taken, ...excluded, ...methods].some(
        (other) => other.name === method.name && areSameTypes(erasures(other.parameterTypes), erasures(parameterTypes)),
      );
      if (isTaken) continue;
      const shape = {
        flags: Flag.public | (method.flags & Flag.varargs),
        typeParameters,
        parameters: parameterTypes.map((type) => (): Type => type),
        result: (): Type => returnType,
        thrown: (): readonly Type[] => method.thrownTypes,
      };
      const nameAfter = (name: string): string => name;
      methods.push({ ...generatedMethod(draft.owner, method.name, shape), forwardsTo: method, nameAfter });
    }
  }
  return methods;
}

function publicMethodsOf(type: Type): Signature[] {
  return classTypesOf(type)
    .flatMap(({ symbol }) => ancestry(symbol).classes)
    .flatMap((each) => (each.binaryName === OBJECT ? [] : each.methods))
    .filter((method) => has(method, Flag.public) && !has(method, Flag.static))
    .map((method) => signatureIn(type, method));
}

/** A missing delegate may add any method, as a missing supertype may, so it is passed off as one. */
export function delegateGaps(draft: Draft): ClassType[] {
  const classOf = (node: NamedType): ClassSymbol => draft.site.environment.resolveClass(node);
  return delegationsOf(draft)
    .flatMap(({ types }) => types.flatMap((node) => (node.kind === "NamedType" ? [classOf(node)] : [])))
    .filter((symbol) => symbol.origin === "missing")
    .map((symbol) => classType(symbol));
}
