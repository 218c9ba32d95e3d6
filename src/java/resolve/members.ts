import { ancestry, classTypesOf, directSupertypes, isSubclass } from "../model/hierarchy.ts";
import { isSubsignature, signatureIn } from "../model/signature.ts";
import { thisType } from "../model/substitution.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  Flag,
  has,
  isInterface,
  isPackagePrivate,
  isSameClass,
  type MethodSymbol,
  OBJECT,
} from "../model/symbols.ts";
import type { ClassType, Type } from "../model/types.ts";
import { remember } from "./context.ts";

export interface Found<Member> {
  readonly members: readonly Member[];
  /** The missing classes that the search ran into. */
  readonly gaps: readonly ClassSymbol[];
}

/** The fields of that name that a class declares or inherits (JLS 8.3). More than one makes a use ambiguous. */
export function findFields(owner: ClassSymbol, name: string): Found<FieldSymbol> {
  return findUnhidden(owner, (each) => each.field(name));
}

/** JLS 8.5. */
export function findMemberTypes(owner: ClassSymbol, name: string): Found<ClassSymbol> {
  return findUnhidden(owner, (each) => each.memberType(name));
}

/** Searches each class that a type takes its members from. */
export function findInType<Member>(type: Type, find: (owner: ClassSymbol) => Found<Member>): Found<Member> {
  const found = classTypesOf(type).map((each) => find(each.symbol));
  return { members: [...new Set(found.flatMap((each) => each.members))], gaps: found.flatMap((each) => each.gaps) };
}

// This walks the supertypes itself, and not `ancestry`, because it runs while class headers are still being resolved.
function findUnhidden<Member extends FieldSymbol | ClassSymbol>(
  start: ClassSymbol,
  declared: (owner: ClassSymbol) => Member | undefined,
): Found<Member> {
  const gaps: ClassSymbol[] = [];
  const visited = new Set<string>();
  const search = (owner: ClassSymbol): Member[] => {
    if (visited.has(owner.binaryName)) return [];
    visited.add(owner.binaryName);
    const own = declared(owner);
    if (own) return [own];
    if (owner.origin === "missing") gaps.push(owner);
    return directSupertypes(owner)
      .flatMap((type) => search(type.symbol))
      .filter((member) => passesTo(member, owner));
  };
  return { members: search(start), gaps };
}

function passesTo(member: FieldSymbol | MethodSymbol | ClassSymbol, heir: ClassSymbol): boolean {
  if (has(member, Flag.private)) return false;
  const { packageName } = member.kind === "class" ? member : member.owner;
  return !isPackagePrivate(member) || packageName === heir.packageName;
}

/** Whether a class has a method of its own or of a supertype as a member, overriding aside (JLS 8.4.8). */
export function isInheritedBy(method: MethodSymbol, heir: ClassSymbol): boolean {
  if (isSameClass(method.owner, heir)) return true;
  if (isInterface(method.owner)) return !has(method, Flag.static | Flag.private);
  if (isInterface(heir)) return has(method, Flag.public);
  let each: ClassSymbol | undefined = heir;
  for (; each && !isSameClass(each, method.owner); each = each.superclass?.symbol) {
    if (!passesTo(method, each)) return false;
  }
  return true;
}

const methodTables = new WeakMap<ClassSymbol, Map<string, readonly MethodSymbol[]>>();

/** The methods of that name that are members of a type, without those that others override. */
export function findMethods(type: Type, name: string, object: ClassType): Found<MethodSymbol> {
  const owners = classTypesOf(type).map((each) => each.symbol);
  const gaps = owners.flatMap((owner) => ancestry(owner).missing);
  const members = owners.flatMap((owner) => memberMethods(owner, name, object.symbol));
  return { members: owners.length > 1 ? withoutOverridden([...new Set(members)], type) : members, gaps };
}

/** As `findMethods`, for every name. It keeps nothing, so `object` may be that of another class path. */
export function allMethods(type: Type, object: ClassType): MethodSymbol[] {
  const owners = classTypesOf(type).map((each) => each.symbol);
  const classes = [...owners.flatMap((owner) => ancestry(owner).classes), object.symbol];
  return [...new Set(classes.flatMap((each) => each.methods.map((method) => method.name)))].flatMap((name) => {
    const members = owners.flatMap((owner) => collectMethods(owner, name, object.symbol));
    return owners.length > 1 ? withoutOverridden([...new Set(members)], type) : members;
  });
}

function memberMethods(owner: ClassSymbol, name: string, object: ClassSymbol): readonly MethodSymbol[] {
  const table = methodTables.get(owner) ?? new Map<string, readonly MethodSymbol[]>();
  methodTables.set(owner, table);
  return remember(table, name, () => collectMethods(owner, name, object));
}

function collectMethods(owner: ClassSymbol, name: string, object: ClassSymbol): readonly MethodSymbol[] {
  const { classes, binaryNames } = ancestry(owner);
  const all = (binaryNames.has(OBJECT) ? classes : [...classes, object]).flatMap((each) => each.methodsNamed(name));
  // A method that is not inherited still overrides: nothing above it comes through.
  return withoutOverridden(all, thisType(owner)).filter((method) => isInheritedBy(method, owner));
}

function withoutOverridden(methods: readonly MethodSymbol[], site: Type): readonly MethodSymbol[] {
  if (methods.length < 2) return methods;
  const [own] = classTypesOf(site);
  // An interface has a method of `Object` only where no superinterface declares it (JLS 9.2).
  const isOnInterface = classTypesOf(site).every((type) => isInterface(type.symbol));
  const displaces = (a: MethodSymbol, b: MethodSymbol): boolean => {
    if (a.owner === b.owner || a.parameterTypes.length !== b.parameterTypes.length) return false;
    if (a.owner !== own?.symbol && has(a, Flag.private)) return false;
    if (isInterface(a.owner) && has(a, Flag.static)) return false;
    if (b.owner.binaryName === OBJECT && isInterface(a.owner)) {
      if (!isOnInterface && has(b, Flag.public)) return false;
    } else if (!isSubclass(a.owner, b.owner)) {
      const implementsIt = !isInterface(a.owner) && isInterface(b.owner) && !has(a, Flag.abstract);
      if (!implementsIt || !has(a, Flag.public)) return false;
      if (a.owner.binaryName === OBJECT && isOnInterface) return false;
    }
    const seenFrom = isSubclass(a.owner, b.owner) ? thisType(a.owner) : site;
    if (isSubsignature(signatureIn(seenFrom, a), signatureIn(seenFrom, b))) return true;
    return isSubsignature(signatureIn(site, a), signatureIn(site, b));
  };
  return methods.filter((method) => !methods.some((other) => displaces(other, method)));
}
