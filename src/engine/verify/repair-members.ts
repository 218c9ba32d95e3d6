import { describeType } from "../../java/model/describe.ts";
import { asSuper, isSubclass } from "../../java/model/hierarchy.ts";
import { thisType } from "../../java/model/substitution.ts";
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
import { type Site, type Spelling, spellType } from "../editing/spelling.ts";
import { keyOfReferent, referentOf } from "./referents.ts";
import { type Drift, insertion, type Repair } from "./repair.ts";
import { nodeEndingIn, qualifierOf } from "./uses.ts";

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
    if (isStatic ? has(member, Flag.final) && isAssigned(identifier) : needsConstant(identifier)) return undefined;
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

/** What to write in front of a member's simple name, without the dot. */
export function qualifierFor(site: Site, member: Member, holder: ClassSymbol | undefined): Spelling | undefined {
  return has(member, Flag.static) ? ownerOf(site, member, holder) : instanceOf(site, member, holder);
}

function isValueOrName(node: Node): node is Parameters<typeof typeOf>[1] {
  return !node.kind.endsWith("Type");
}

function ownerOf(site: Site, member: Member, holder: ClassSymbol | undefined): Spelling | undefined {
  const isNameable = isAccessible(site.context, site.at, member.owner);
  return (isNameable ? spellType(site, member.owner) : undefined) ?? (holder && spellType(site, holder));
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
  const spelling = isAccessible(site.context, site.at, owner)
    ? spellType({ ...site, isInExpression: false }, owner)
    : undefined;
  if (!spelling || !seen || seen.outer) return undefined;
  const written = seen.typeArguments.map((type) =>
    describeType(type.kind === "variable" && type.captured ? type.captured : type),
  );
  return written.length > 0 ? { ...spelling, text: `${spelling.text}<${written.join(", ")}>` } : spelling;
}

function isAssigned(identifier: Identifier): boolean {
  const { parent } = identifier;
  return parent.kind === "Assignment" && parent.target === identifier;
}

function needsConstant(identifier: Identifier): boolean {
  let node = nodeEndingIn(identifier);
  while (
    node.parent &&
    ["Binary", "Unary", "Parenthesized", "Cast", "Conditional", "ArrayInitializer"].includes(node.parent.kind)
  ) {
    node = node.parent;
  }
  const { parent } = node;
  return (
    parent?.kind === "AnnotationArgument" ||
    (parent?.kind === "SwitchCase" && parent.labels.some((each) => each.start === node.start))
  );
}
