import { describeType } from "../../java/model/describe.ts";
import { asSuper, isSubclass } from "../../java/model/hierarchy.ts";
import { isGeneric, thisType } from "../../java/model/substitution.ts";
import { type AnnotationValue, type ClassSymbol, isInnerMember } from "../../java/model/symbols.ts";
import { bind, type Context, lookupType } from "../../java/resolve/index.ts";
import { type Annotation, descendants, type NamedType, type Node, type Span } from "../../java/syntax/index.ts";
import { removalsOf } from "../editing/lines.ts";
import { type Site, type Spelling, spellInFull, spellQualified, spellType } from "../editing/spelling.ts";
import { type Drift, insertion, type Repair } from "./repair.ts";
import { holderOf, nodeEndingIn, qualifierOf } from "./uses.ts";

/** Gives a type's name another qualifier, or an import. The name itself is never touched. */
export function repairType(site: Site, { identifier, use }: Drift, type: ClassSymbol): Repair | undefined {
  const node = nodeEndingIn(identifier);
  const holder = holderOf(identifier);
  if (identifier.text !== type.name || (holder.kind === "NewObject" && holder.outer && holder.type === node))
    return undefined;
  const qualifier = qualifierOf(identifier);
  // A name like `Builder` says little outside the class that had it in scope.
  const isBorrowed =
    !qualifier && use.before.scopeClass && type.enclosing && !lookupType(site.context, site.at, type.name).found;
  const spelling =
    holder.kind === "ImportDeclaration"
      ? { text: type.qualifiedName, imports: [] }
      : ((qualifier && likeBefore(site, qualifier, type)) ??
        (isBorrowed ? spellQualified(site, type) : undefined) ??
        spellType(site, type) ??
        throughHeir(site, type));
  if (!spelling) return undefined;
  const { imports } = spelling;
  const prefix = withOuterArguments(site.context, node, type, spelling.text.slice(0, -type.name.length));
  if (qualifier) {
    if (descendants(qualifier).some((each) => each.kind === "Annotation")) return undefined;
    const end = (node.kind === "NamedType" ? node.annotations[0]?.start : undefined) ?? identifier.start;
    if (/\/[*/]/.test(site.context.unit.text.slice(qualifier.start, end))) return undefined;
    return { edits: [{ start: qualifier.start, end, text: prefix }], imports };
  }
  if (prefix === "") return { edits: [], imports };
  if (node.kind !== "NamedType") return { edits: [insertion(node.start, prefix)], imports };
  // JLS 9.7.4: an annotation on the type goes between the qualifier and the simple name.
  const { text } = site.context.unit;
  const moved = typeAnnotationsAmongModifiers(site.context, node);
  const removals = removalsOf(text, moved).map((span) => besideType(text, span, node));
  const annotations = moved.map(({ start, end }) => `${text.slice(start, end)} `).join("");
  return {
    edits: [...removals.map((span) => ({ ...span, text: "" })), insertion(node.start, prefix + annotations)],
    imports,
  };
}

/** A name that started with its package still does, and one that started with a type still does if it is nested. */
function likeBefore(site: Site, qualifier: Node, type: ClassSymbol): Spelling | undefined {
  const [first] = [qualifier, ...descendants(qualifier)].filter((each) => each.kind === "Identifier");
  if (first && bind(site.context, first).symbols[0]?.kind === "package") return spellInFull(site, type);
  return type.enclosing && spellQualified(site, type);
}

function besideType(text: string, { start, end }: Span, type: NamedType): Span {
  const isInline = text[start] === " " && end < type.start && text[end] !== " ";
  return { start: isInline ? start + 1 : start, end: Math.min(end, type.start) };
}

/** A member of a class that cannot be named here is still a member of the subclass around the place. */
function throughHeir(site: Site, type: ClassSymbol): Spelling | undefined {
  const { enclosing } = type;
  const heir = enclosing && site.context.enclosingClasses(site.at).find((each) => isSubclass(each, enclosing));
  const outer = heir && type.nesting === "member" ? spellType(site, heir) : undefined;
  return outer && { ...outer, text: `${outer.text}.${type.name}` };
}

/** Inside `Outer<T>`, a bare `Inner` means `Outer<T>.Inner`, while `Outer.Inner` would be raw. */
function withOuterArguments(context: Context, node: Node, type: ClassSymbol, prefix: string): string {
  const { enclosing } = type;
  if (node.kind !== "NamedType" || prefix === "" || !enclosing || !isInnerMember(type) || !isGeneric(enclosing))
    return prefix;
  let holder = node.parent;
  while (holder.kind === "ArrayType") holder = holder.parent;
  const takesRaw = ["ClassLiteral", "This", "Super", "DocReference", "NewArray"].includes(holder.kind);
  if (takesRaw || (type.typeParameters.length > 0 && !node.typeArguments)) return prefix;
  const heir = context.enclosingClasses(node).find((each) => isSubclass(each, enclosing));
  const outer = node.qualifier ? context.resolveType(node.qualifier) : heir && thisType(heir);
  const seen = outer && asSuper(outer, enclosing);
  if (!seen || (seen.typeArguments.length === 0 && !seen.outer)) return prefix;
  return seen.outer
    ? `${describeType(seen)}.`
    : `${prefix.slice(0, -1)}<${seen.typeArguments.map(describeType).join(", ")}>.`;
}

/** Without their classes, these are still known to annotate types only. */
const TYPE_USE_PACKAGES = /^org\.(?:jspecify\.(?:annotations|nullness)|checkerframework\.checker\.nullness\.qual)$/;

function typeAnnotationsAmongModifiers(context: Context, node: NamedType): Annotation[] {
  const written = node.parent.kind === "ArrayType" ? node.parent : node;
  const declaration = written.parent;
  if (!("modifiers" in declaration && "annotations" in declaration)) return [];
  const declared =
    declaration.kind === "MethodDeclaration" ? declaration.result : "type" in declaration && declaration.type;
  if (declared !== written) return [];
  return declaration.annotations.filter((annotation) => {
    const type = context.resolveClass(annotation.type);
    if (type.origin === "missing") return TYPE_USE_PACKAGES.test(type.packageName);
    const target = type.annotations.find((each) => each.type.binaryName === "java.lang.annotation.Target");
    const targets: readonly (AnnotationValue | undefined)[] = [target?.values.get("value")].flat();
    return targets.includes("TYPE_USE") && targets.every((each) => each === "TYPE_USE" || each === "TYPE_PARAMETER");
  });
}
