import { classTypesOf, isSubclass } from "../../java/model/hierarchy.ts";
import { erasure, someType } from "../../java/model/substitution.ts";
import { type ClassSymbol, Flag, has, isInterface, isSameClass, type MethodSymbol } from "../../java/model/symbols.ts";
import type { Type } from "../../java/model/types.ts";
import {
  type Accessed,
  bindMethodReference,
  classOfBinding,
  functionTypeOf,
  invocationOf,
  isInTopLevelOf,
  reachesProtected,
  targetTypeOf,
  typeOf,
} from "../../java/resolve/index.ts";
import type { Expression, Identifier, Node, TypeDeclaration } from "../../java/syntax/index.ts";
import type { Project } from "../project/project.ts";
import { holderOf, isValueOrName, nodeEndingIn, qualifierOf } from "./uses.ts";

/** Code at a place uses a symbol, whether it names it or not. */
export interface Need {
  readonly at: Node;
  readonly symbol: Accessed;
  /** The type that the symbol is selected from, or that a plain `new` makes. */
  readonly receiver?: Type | undefined;
}

/** A constructor that a class's name calls. It has no symbol where none is found. */
export interface Construction {
  readonly at: Node;
  readonly symbol: MethodSymbol | undefined;
  readonly receiver?: Type | undefined;
}

/** The lowest access that satisfies a need (JLS 6.6): 0 for private, up to 3 for public. */
export function rankNeeded(project: Project, { at, symbol, receiver }: Need): number {
  const context = project.contextOf(at);
  const owner = symbol.kind === "class" ? (symbol.enclosing ?? symbol) : symbol.owner;
  if (isInTopLevelOf(context, at, owner)) return isInherited(project, { at, symbol, receiver }) ? 0 : 2;
  if (owner.packageName === context.packageName) return isInherited(project, { at, symbol, receiver }) ? 1 : 2;
  return !isInterface(owner) && reachesProtected(context, at, symbol, receiver) ? 2 : 3;
}

/** A package-private member is not inherited through a class of another package (JLS 8.2). */
function isInherited(project: Project, { at, symbol, receiver }: Need): boolean {
  if (symbol.kind === "class" || has(symbol, Flag.static)) return true;
  const { owner } = symbol;
  const heirs = receiver
    ? classTypesOf(receiver).map((type) => type.symbol)
    : project.contextOf(at).enclosingClasses(at);
  let heir = heirs.find((each) => isSubclass(each, owner));
  for (const seen = new Set<ClassSymbol>(); heir && !isSameClass(heir, owner) && !seen.has(heir); ) {
    if (heir.packageName !== owner.packageName) return false;
    seen.add(heir);
    heir = heir.superclass?.symbol;
  }
  return true;
}

/** All that has to be accessible for a name to mean the symbol. None while the type in front of it is not known. */
export function needsOf(project: Project, name: Identifier, symbol: Accessed): Need[] {
  const context = project.contextOf(name);
  const qualifier = qualifierOf(name);
  const isSelected = symbol.kind !== "class" && qualifier && isValueOrName(qualifier);
  const receiver = isSelected && qualifier.kind !== "Super" ? typeOf(context, qualifier) : undefined;
  if (receiver?.kind === "unknown") return [];
  const imported = (project.bind(name).via ?? []).flatMap((each) => classesIn(project, each.name.name));
  const unnamed = [...(receiver ? [erasure(receiver)] : []), ...typesImpliedBy(project, name, symbol)];
  return [
    { at: name, symbol, receiver },
    ...classesIn(project, name),
    ...imported,
    ...unnamed.flatMap(classesOf).map((each) => ({ at: name, symbol: each })),
  ];
}

/** The classes that a dotted name spells, up to this part. */
function classesIn(project: Project, last: Identifier): Need[] {
  const symbol = classOfBinding(project.bind(last));
  const qualifier = qualifierOf(last);
  const isDotted =
    qualifier?.kind === "FieldAccess" || qualifier?.kind === "NamedType" || qualifier?.kind === "QualifiedName";
  const previous = isDotted ? qualifier.name : qualifier?.kind === "Identifier" ? qualifier : undefined;
  return [...(symbol ? [{ at: last, symbol }] : []), ...(previous ? classesIn(project, previous) : [])];
}

/** A call makes the array for its variable arguments, and an instance of each lambda's interface (JLS 15.12.3, 15.27.3). */
function typesImpliedBy(project: Project, name: Identifier, symbol: Accessed): Type[] {
  const context = project.contextOf(name);
  const holder = holderOf(name);
  const functionTypes = (node: Expression): Type[] => {
    const target = node.kind === "Lambda" || node.kind === "MethodReference" ? targetTypeOf(context, node) : undefined;
    const type = target && functionTypeOf(context, target, node);
    return type ? [type.ground, ...type.parameterTypes, type.returnType, ...type.thrownTypes] : [];
  };
  const isCalled =
    (holder.kind === "MethodCall" && holder.name === name) ||
    (holder.kind === "NewObject" && holder.type.name === name);
  const rest =
    symbol.kind === "method" && has(symbol, Flag.varargs)
      ? symbol.parameterTypes.slice(-1).map((each) => erasure(each))
      : [];
  const { parent } = nodeEndingIn(name);
  if (parent?.kind === "Assignment") return functionTypes(parent.value);
  const value = isCalled ? holder : nodeEndingIn(name);
  const user = value.parent;
  const isSwitchedOn =
    (user?.kind === "SwitchStatement" || user?.kind === "SwitchExpression") && user.selector === value;
  return [
    ...(isCalled ? [...rest, ...holder.arguments.flatMap(functionTypes)] : []),
    ...(isSwitchedOn ? [erasure(typeOf(context, user.selector))] : []),
  ];
}

function classesOf(type: Type): ClassSymbol[] {
  const classes: ClassSymbol[] = [];
  someType(type, (part) => {
    const isNameable =
      part.kind === "declared" && (part.symbol.nesting === "top-level" || part.symbol.nesting === "member");
    if (isNameable) classes.push(part.symbol);
    return false;
  });
  return classes;
}

/** The constructors that a class's name calls: after `new`, before `::new`, or from the constructors of a subclass. */
export function constructionsOf(project: Project, name: Identifier): Construction[] {
  const context = project.contextOf(name);
  const node = nodeEndingIn(name);
  const { parent } = node;
  const chosen = ({ status, symbols: [first] }: ReturnType<Project["bind"]>): MethodSymbol | undefined =>
    status === "resolved" && first?.kind === "method" ? first : undefined;
  if (parent?.kind === "NewObject" && parent.type === node) {
    const { binding, receiver } = invocationOf(context, parent);
    return [{ at: parent, symbol: chosen(binding), receiver: parent.body ? undefined : receiver }];
  }
  if (parent?.kind === "MethodReference" && !parent.name && node.kind === "NamedType" && parent.target === node)
    return [{ at: parent, symbol: chosen(bindMethodReference(context, parent)), receiver: context.resolveType(node) }];
  if (parent?.kind !== "TypeDeclaration" || parent.superclass !== node) return [];
  return superCallsIn(parent).map((at) => {
    if (at.kind === "ConstructorCall") return { at, symbol: chosen(invocationOf(context, at).binding) };
    const all = context.classOf(parent.body).superclass?.symbol.constructors ?? [];
    const takes = (count: number): MethodSymbol[] => all.filter((each) => each.parameterTypes.length === count);
    return { at, symbol: takes(0)[0] ?? takes(1).find((each) => has(each, Flag.varargs)) };
  });
}

/** Each `super(…)`, and the place of each that the compiler adds. */
function superCallsIn({ body }: TypeDeclaration): Node[] {
  const constructors = body.members.filter((each) => each.kind === "MethodDeclaration" && each.form !== "method");
  if (constructors.length === 0) return [body];
  return constructors.flatMap((each): Node[] => {
    const statements = each.kind === "MethodDeclaration" ? (each.body?.statements ?? []) : [];
    const call = statements.find((statement) => statement.kind === "ConstructorCall");
    return !call ? [each] : call.callee === "super" ? [call] : [];
  });
}
