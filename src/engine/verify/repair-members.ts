import { asSuper, isSubclass } from "../../java/model/hierarchy.ts";
import { erasure, thisType } from "../../java/model/substitution.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  Flag,
  has,
  isInterface,
  isSameClass,
  type MethodSymbol,
} from "../../java/model/symbols.ts";
import { findFields, isAccessible, typeNamedBy, typeOf } from "../../java/resolve/index.ts";
import type { Identifier, Node } from "../../java/syntax/index.ts";
import { type Site, type Spelling, spellType, spellTypeUse } from "../editing/spelling.ts";
import { keyOfReferent, referentOf } from "./referents.ts";
import { type Drift, insertion, type Repair } from "./repair.ts";
import { isValueOrName, qualifierOf } from "./uses.ts";

type Member = FieldSymbol | MethodSymbol;

/** Gives the name of a field or method a qualifier that leads to it. `holder` is the class that had it in scope. */
export function repairMember(
  site: Site,
  drift: Drift,
  member: Member,
  holder: ClassSymbol | undefined,
): Repair | undefined {
  const { identifier } = drift;
  const { parent } = identifier;
  const qualifier = qualifierOf(identifier);
  const replacing = (node: Node, spelling: Spelling | undefined): Repair | undefined =>
    spelling && { edits: [{ start: node.start, end: node.end, text: spelling.text }], imports: spelling.imports };
  if (parent.kind === "DocReference" || parent.kind === "QualifiedName") {
    const [found] = drift.now.symbols;
    const isOtherOverload = found?.kind === "method" && isSubclass(found.owner, member.owner);
    const reference = parent.kind === "DocReference" ? parent : parent.parent;
    if (isOtherOverload && member.kind === "method" && reference.kind === "DocReference" && !reference.parameters)
      return withParameters(site, identifier, member);
    const spelling = spellType({ ...site, isInExpression: false }, member.owner);
    if (qualifier) return replacing(qualifier, spelling);
    const hasHash = parent.kind === "DocReference";
    return (
      spelling && {
        edits: [insertion(identifier.start - Number(hasHash), spelling.text + (hasHash ? "" : "#"))],
        imports: spelling.imports,
      }
    );
  }
  const isStatic = has(member, Flag.static);
  if (!qualifier) {
    // Only its simple name can initialize a static final field, and `this.x` is no constant.
    if (isStatic ? has(member, Flag.final) && isAssigned(identifier) : drift.use.needsConstant()) return undefined;
    const spelling = qualifierFor(site, member, holder);
    return spelling && { edits: [insertion(identifier.start, `${spelling.text}.`)], imports: spelling.imports };
  }
  const target = "target" in parent ? parent.target : undefined;
  if (!target || !isValueOrName(target)) return undefined;
  if (
    isStatic &&
    (target.kind === "This" ||
      target.kind === "Super" ||
      target.kind === "Identifier" ||
      (target.kind === "FieldAccess" && target.target.kind === "This") ||
      typeNamedBy(site.context, target))
  ) {
    return replacing(target, ownerOf(site, member, undefined));
  }
  if (member.kind === "method") return undefined;
  const own = site.context.enclosingClass(identifier);
  if (target.kind === "This" && !target.qualifier && own && isSuperField(own, member)) {
    return replacing(target, { text: "super", imports: [] });
  }
  const cast = castTo(site, member.owner, asSuper(typeOf(site.context, target), member.owner));
  if (target.kind === "Super") return cast && replacing(target, { ...cast, text: `((${cast.text}) this)` });
  return (
    cast && { edits: [insertion(target.start, `((${cast.text}) `), insertion(target.end, ")")], imports: cast.imports }
  );
}

/** `{@link #add}` takes the first of the overloads. */
function withParameters(site: Site, name: Identifier, method: MethodSymbol): Repair | undefined {
  const types = method.parameterTypes.map((type) => spellTypeUse({ ...site, isInExpression: false }, erasure(type)));
  if (types.includes(undefined)) return undefined;
  const list = types.map((each) => each?.text).join(", ");
  return { edits: [insertion(name.end, `(${list})`)], imports: types.flatMap((each) => each?.imports ?? []) };
}

/** What to write in front of a member's simple name, without the dot. */
export function qualifierFor(site: Site, member: Member, holder: ClassSymbol | undefined): Spelling | undefined {
  return has(member, Flag.static) ? ownerOf(site, member, holder) : instanceOf(site, member, holder);
}

function ownerOf(site: Site, member: Member, holder: ClassSymbol | undefined): Spelling | undefined {
  const heir = holder && isSubclass(holder, member.owner) ? holder : undefined;
  const isOpen = (type: ClassSymbol): boolean => isAccessible(site.context, site.at, type);
  const owners = [member.owner, ...(heir ? [heir] : [])];
  for (const each of [...owners.filter(isOpen), ...(site.ignoresAccess ? [member.owner] : [])]) {
    const spelling = spellType(site, each);
    if (spelling) return spelling;
  }
  return undefined;
}

/** `this`, `super`, `Outer.this` or a cast of one of them. */
function instanceOf(site: Site, member: Member, holder: ClassSymbol | undefined): Spelling | undefined {
  const around = site.context.enclosingClasses(site.at);
  const self = around.find((each) => (holder ? isSameClass(each, holder) : isSubclass(each, member.owner)));
  if (!self) return undefined;
  const outer = self === around[0] ? { text: "", imports: [] } : spellType({ ...site, isInExpression: false }, self);
  if (!outer) return undefined;
  const prefix = outer.text === "" ? "" : `${outer.text}.`;
  if (member.kind === "method" || isFieldOf(self, member)) return { ...outer, text: `${prefix}this` };
  if (isSuperField(self, member)) return { ...outer, text: `${prefix}super` };
  const cast = castTo(site, member.owner, asSuper(thisType(self), member.owner));
  return cast && { text: `((${cast.text}) ${prefix}this)`, imports: [...outer.imports, ...cast.imports] };
}

function isFieldOf(owner: ClassSymbol, field: FieldSymbol): boolean {
  const { members } = findFields(owner, field.name);
  return (
    members.length === 1 &&
    members.every((each) => keyOfReferent(referentOf(each)) === keyOfReferent(referentOf(field)))
  );
}

function isSuperField(owner: ClassSymbol, field: FieldSymbol): boolean {
  return !isInterface(owner) && !!owner.superclass && isFieldOf(owner.superclass.symbol, field);
}

function castTo(site: Site, owner: ClassSymbol, seen: ReturnType<typeof asSuper>): Spelling | undefined {
  const isCastable = seen && !seen.outer && isAccessible(site.context, site.at, owner);
  return isCastable ? spellTypeUse({ ...site, isInExpression: false }, seen) : undefined;
}

function isAssigned(identifier: Identifier): boolean {
  const { parent } = identifier;
  return parent.kind === "Assignment" && parent.target === identifier;
}
