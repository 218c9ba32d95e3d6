import { asSuper, isSubclass } from "../model/hierarchy.ts";
import { leastUpperBound } from "../model/lattice.ts";
import { missingClass, UNKNOWN_PACKAGE } from "../model/missing-class.ts";
import { isGeneric, thisType } from "../model/substitution.ts";
import { type ClassSymbol, isInnerMember, qualify } from "../model/symbols.ts";
import { arrayOf, type ClassType, classType, PRIMITIVES, type Type, UNKNOWN, VOID, wildcard } from "../model/types.ts";
import { carriedMemberTypes, unknownFrom } from "../model/unknown.ts";
import {
  type Identifier,
  type NamedType,
  type Node,
  nameText,
  type QualifiedName,
  type TypeNode,
} from "../syntax/index.ts";
import {
  type Binding,
  classOfBinding,
  hiddenIn,
  memberOfUnknown,
  NO_SYMBOL,
  NOT_FOUND,
  oneOf,
  resolved,
} from "./binding.ts";
import { type Context, remember } from "./context.ts";
import { typeOf } from "./expression-types.ts";
import { bindStaticImport, missingSimpleType } from "./file-scope.ts";
import { findInType, findMemberTypes } from "./members.ts";
import { lookupType } from "./scope.ts";

export type DottedName = NamedType | QualifiedName;

/** What the last part of a name means, where the syntax calls for a type or a package (JLS 6.5.4, 6.5.5). */
export function bindTypeName(context: Context, node: DottedName): Binding {
  return remember(context.bindings, node.name, () => classify(context, node));
}

/** The whole name that a qualifier is the start of. */
export function wholeName(node: DottedName): DottedName {
  const { parent } = node;
  const continues = (parent.kind === "NamedType" || parent.kind === "QualifiedName") && parent.qualifier === node;
  return continues ? wholeName(parent) : node;
}

function classify(context: Context, node: DottedName): Binding {
  const whole = wholeName(node);
  const holder = whole.parent;
  const name = node.name.text;
  if (holder.kind === "PackageDeclaration") return packageNamed(nameText(node));
  if (holder.kind === "ModuleDeclaration" || (holder.kind === "ImportDeclaration" && holder.form === "module")) {
    return NO_SYMBOL;
  }
  if (holder.kind === "ModuleDirective" && holder.form !== "uses" && holder.form !== "provides") {
    return holder.form !== "requires" && holder.name === whole ? packageNamed(nameText(node)) : NO_SYMBOL;
  }
  let mayBePackage = node !== whole || (holder.kind === "DocReference" && holder.name === whole && !holder.member);
  if (holder.kind === "ImportDeclaration") {
    if (!node.qualifier) return packageNamed(name);
    if (node === whole && holder.form === "static" && !holder.onDemand) return bindStaticImport(context, holder);
    mayBePackage =
      holder.form === "type"
        ? mayBePackage || holder.onDemand
        : mayBePackage && (holder.onDemand || node !== whole.qualifier);
  }
  if (node.qualifier) return selectType(context, bindTypeName(context, node.qualifier), node.name, mayBePackage);
  if (holder.kind === "NewObject" && holder.outer && holder.type === node) {
    const outer = typeOf(context, holder.outer);
    if (outer.kind === "unknown") return memberOfUnknown(outer);
    const { members, gaps } = findInType(outer, (owner) => findMemberTypes(owner, name));
    return oneOf(members, gaps);
  }
  const { found, gaps } = lookupType(context, node, name);
  if (found) return found;
  return mayBePackage && isPackage(context, name, node.name)
    ? packageNamed(name)
    : missingSimpleType(context, name, gaps);
}

export const packageNamed = (name: string): Binding => resolved({ kind: "package", name });

/** `qualifier.name`, where the qualifier is a package or a type. */
export function selectType(context: Context, qualifier: Binding, name: Identifier, mayBePackage: boolean): Binding {
  const [owner] = qualifier.symbols;
  if (owner?.kind === "package") {
    const found = context.classPath.findClass(owner.name, name.text);
    if (found) return resolved(found);
    const longer = qualify(owner.name, name.text);
    if (mayBePackage && isPackage(context, longer, name)) return packageNamed(longer);
    return resolved(context.classPath.topLevel(owner.name, name.text));
  }
  if (owner?.kind !== "class") return qualifier.receiver ? memberOfUnknown(qualifier.receiver) : NOT_FOUND;
  const { members, gaps } = findMemberTypes(owner, name.text);
  if (members.length > 0) return oneOf(members);
  return { ...resolved(missingClass(owner, name.text)), receiver: hiddenIn(gaps).receiver };
}

/** Where a missing library leaves it open whether a qualifier is a package or a type, its spelling tells. */
function isPackage(context: Context, name: string, last: Identifier): boolean {
  return !isCapitalized(last.text) || startsKnownPackage(context, name, last);
}

export const isCapitalized = (name: string): boolean => /^[_$]*\p{Lu}/u.test(name);

export function startsKnownPackage(context: Context, name: string, last: Identifier): boolean {
  let prefix = name;
  for (const next of namesAfter(last)) {
    if (context.classPath.hasPackage(prefix)) return true;
    prefix = qualify(prefix, next);
  }
  return context.classPath.hasPackage(prefix);
}

/** The parts that follow this one in a dotted name. */
export function namesAfter(part: Identifier): string[] {
  const names: string[] = [];
  let node: Node = "name" in part.parent && part.parent.name === part ? part.parent : part;
  for (let outer = node.parent; outer; node = outer, outer = outer.parent) {
    if (outer.kind === "FieldAccess" && outer.target === node) names.push(outer.name.text);
    else if (outer.kind === "NamedType" && outer.qualifier === node) names.push(outer.name.text);
    else if (outer.kind === "QualifiedName" && outer.qualifier === node) names.push(outer.name.text);
    else break;
  }
  return names;
}

export function resolveClass(context: Context, node: NamedType): ClassSymbol {
  return classOfBinding(bindTypeName(context, node)) ?? missingClass(UNKNOWN_PACKAGE, node.name.text, true);
}

export function resolveType(context: Context, node: TypeNode): Type {
  switch (node.kind) {
    case "PrimitiveType":
      return node.name === "void" ? VOID : PRIMITIVES[node.name];
    case "NamedType":
      return remember(context.types, node, () => namedType(context, node));
    case "ArrayType":
      return arrayOf(resolveType(context, node.element), node.dimensions.length);
    case "WildcardType":
      return wildcard(node.variance, node.bound && resolveType(context, node.bound));
    case "IntersectionType":
      return { kind: "intersection", types: node.types.map((each) => resolveType(context, each)) };
    case "UnionType":
      return leastUpperBound(
        node.types.map((each) => resolveType(context, each)),
        context.classPath,
      );
    case "VarType":
      return UNKNOWN;
  }
}

function namedType(context: Context, node: NamedType): Type {
  const binding = bindTypeName(context, node);
  const [symbol] = binding.symbols;
  if (symbol?.kind === "variable") return symbol;
  if (binding.status === "ambiguous") return UNKNOWN;
  if (symbol?.kind !== "class") {
    const { receiver, missing } = binding;
    return unknownFrom(receiver ? [receiver, ...carriedMemberTypes(receiver, node.name.text)] : [], missing);
  }
  if (!node.typeArguments && symbol.typeParameters.length > 0) return classType(symbol);
  const typeArguments = node.typeArguments?.map((each) => resolveType(context, each)) ?? [];
  const { parent } = node;
  const outer = parent.kind === "NewObject" && parent.type === node ? parent.outer : undefined;
  const qualifier = (): Type | undefined =>
    outer ? typeOf(context, outer) : node.qualifier && resolveType(context, node.qualifier);
  return classType(symbol, typeArguments, enclosingType(context, node, symbol, qualifier));
}

/** The `Outer<T>` of an inner class's type: as written, or else as the classes around the place instantiate it. */
export function enclosingType(
  context: Context,
  at: Node,
  symbol: ClassSymbol,
  written: () => Type | undefined = () => undefined,
): ClassType | undefined {
  const { enclosing } = symbol;
  if (!enclosing || !isInnerMember(symbol) || !isGeneric(enclosing)) return undefined;
  const qualifier = written();
  if (qualifier) return asSuper(qualifier, enclosing);
  const heir = context.enclosingClasses(at).find((each) => isSubclass(each, enclosing));
  return heir && asSuper(thisType(heir), enclosing);
}
