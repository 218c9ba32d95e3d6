// What a type inherits, with its type arguments filled in.

import { ancestry, asSuper, classTypesOf } from "../../java/model/hierarchy.ts";
import { namesClass, parseSelector, selectsMember } from "../../java/model/selector.ts";
import {
  fieldTypeIn,
  isOverrideEquivalent,
  isSubsignature,
  type Signature,
  signatureIn,
} from "../../java/model/signature.ts";
import { erasure, isGeneric, isRaw, substitute, substituteFrom, thisType } from "../../java/model/substitution.ts";
import { isSameType, isSubtype } from "../../java/model/subtyping.ts";
import { type FieldSymbol, Flag, has, isInterface, type MethodSymbol, OBJECT } from "../../java/model/symbols.ts";
import type { ClassType, Type as ModelType } from "../../java/model/types.ts";
import { allMethods, findFields } from "../../java/resolve/index.ts";
import { once } from "../../java/syntax/memoize.ts";
import type { Project } from "../project/project.ts";
import { symbolBehind, typeBehind } from "./behind.ts";
import { fieldView, methodView } from "./member-views.ts";
import type { Field, Method, Type } from "./symbols.ts";
import { classPathsOf } from "./type-lookup.ts";
import { viewOf } from "./views.ts";

/** A direct supertype of the site's class, as one of the site (JLS 4.8, 4.10.2). */
export function seenFrom(site: ModelType, supertype: ClassType): ModelType {
  if (site.kind !== "declared") return supertype;
  return isRaw(site) ? erasure(supertype) : substituteFrom(site, supertype);
}

export function supertypesOf(project: Project, type: ModelType): ClassType[] {
  const [classPath] = classPathsOf(project);
  if (type.kind === "array")
    return [OBJECT, "java.lang.Cloneable", "java.io.Serializable"].map((each) => classPath.type(each));
  const classes = classTypesOf(type).flatMap((each) => ancestry(each.symbol).classes);
  if (classes.length === 0) return [];
  const above = new Map([...classes, classPath.object.symbol].map((each) => [each.binaryName, each]));
  if (type.kind === "declared") above.delete(type.symbol.binaryName);
  return [...above.values()]
    .sort((a, b) => Number(isInterface(a)) - Number(isInterface(b)))
    .map((each) => asSuper(type, each) ?? classPath.object);
}

export function memberOf(project: Project, site: ModelType, member: FieldSymbol): Field;
export function memberOf(project: Project, site: ModelType, member: MethodSymbol): Method;
export function memberOf(project: Project, site: ModelType, member: FieldSymbol | MethodSymbol): Field | Method {
  const isAsDeclared = has(member, Flag.static) || !isGeneric(member.owner) || isSameType(site, thisType(member.owner));
  if (isAsDeclared) return viewOf(project, member);
  return member.kind === "field"
    ? fieldView(
        project,
        member,
        once(() => fieldTypeIn(site, member)),
      )
    : methodView(
        project,
        member,
        once(() => signatureIn(site, member)),
      );
}

export function fieldsOf(project: Project, site: ModelType): Field[] {
  const fields = classTypesOf(site).flatMap(({ symbol }) =>
    ancestry(symbol)
      .classes.flatMap((each) => each.fields)
      .filter((field) => findFields(symbol, field.name).members.includes(field)),
  );
  return [...new Set(fields)].map((field) => memberOf(project, site, field));
}

export function methodsOf(project: Project, site: ModelType): Method[] {
  const groups: [Signature, ...Signature[]][] = [];
  for (const method of allMethods(site, classPathsOf(project)[0].object)) {
    const signature = signatureIn(site, method);
    const isRival = (other: Signature): boolean =>
      other.method.name === method.name &&
      other.method.owner !== method.owner &&
      isOverrideEquivalent(other, signature);
    const group = groups.find((each) => each.some(isRival));
    if (group) group.push(signature);
    else groups.push([signature]);
  }
  return groups.map((group) => {
    if (group.length === 1) return memberOf(project, site, group[0].method);
    const merged = mergedSignature(group);
    return methodView(project, merged.method, () => merged);
  });
}

/** Of several abstract methods, the one that an implementation would be written after (JLS 15.12.2.5). */
function mergedSignature(group: readonly [Signature, ...Signature[]]): Signature {
  const fitting = group.filter((each) => group.every((other) => isSubsignature(each, other)));
  const adapted = (type: ModelType, from: Signature, to: Signature): ModelType =>
    from.typeParameters.length === to.typeParameters.length
      ? substitute(type, from.typeParameters, to.typeParameters)
      : erasure(type);
  const returnsLeast = (each: Signature): boolean =>
    group.every((other) => isSubtype(each.returnType, adapted(other.returnType, other, each)));
  const preferred = fitting.find(returnsLeast) ?? fitting[0] ?? group[0];
  const clauses = group.map((each) => each.thrownTypes.map((type) => adapted(type, each, preferred)));
  const allowed = clauses
    .flat()
    .filter((type) => clauses.every((clause) => clause.some((each) => isSubtype(type, each))));
  const thrownTypes = allowed.filter((type, at) => allowed.findIndex((each) => isSameType(each, type)) === at);
  return { ...preferred, thrownTypes };
}

/** A parameter may be spelt as it is declared or as the type has it: `add(E)`, `add(Object)` or `add(String)`. */
export function membersSelected(type: Type, text: string): (Field | Method)[] {
  const isWhole = text.includes("#") || text.trim().startsWith("<");
  const { owner, member } = parseSelector(isWhole ? text : `_#${text}`) ?? {};
  if (owner === undefined || !member)
    throw new Error(`${JSON.stringify(text)} is no selector of a member, such as total, add or add(int).`);
  const site = typeBehind(type);
  const classes = classTypesOf(site).flatMap((each) => ancestry(each.symbol).classes);
  if (isWhole && owner !== OBJECT && !classes.some((each) => namesClass(owner, each))) return [];
  return [...type.fields, ...type.methods, ...type.constructors].filter((view) => {
    const symbol = symbolBehind(view);
    if ((view.kind === "constructor" ? type.name : view.name) !== member.name) return false;
    if (symbol.kind !== "field" && symbol.kind !== "method") return false;
    const wanted = { ...member, name: symbol.name };
    const seen =
      symbol.kind === "field"
        ? { kind: symbol.kind, name: symbol.name, type: fieldTypeIn(site, symbol) }
        : { ...signatureIn(site, symbol), kind: symbol.kind, name: symbol.name };
    return selectsMember(wanted, symbol) || selectsMember(wanted, seen);
  });
}
