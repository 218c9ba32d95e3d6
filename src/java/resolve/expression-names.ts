import { erasure, thisType } from "../model/substitution.ts";
import { classType, type Type, UNKNOWN } from "../model/types.ts";
import { unknownFrom } from "../model/unknown.ts";
import type { Expression, FieldAccess, Identifier, Node } from "../syntax/index.ts";
import { type Binding, hiddenIn, memberOfUnknown, NO_SYMBOL, oneOf } from "./binding.ts";
import { type Context, remember } from "./context.ts";
import { typeOf } from "./expression-types.ts";
import { incompleteStaticImports, missingSimpleType } from "./file-scope.ts";
import { findFields, findInType, findMemberTypes } from "./members.ts";
import { lookupType, lookupVariable } from "./scope.ts";
import {
  enclosingType,
  isCapitalized,
  namesAfter,
  packageNamed,
  selectType,
  startsKnownPackage,
} from "./type-names.ts";

export type ExpressionName = Identifier | FieldAccess;

/** What a name in an expression means: a variable if there is one, else a type, else a package (JLS 6.5.2). */
export function bindExpressionName(context: Context, node: ExpressionName): Binding {
  if (node.kind === "FieldAccess") return remember(context.bindings, node.name, () => bindSelection(context, node));
  return remember(context.bindings, node, () => bindCaseLabel(context, node) ?? bindSimpleName(context, node));
}

/** Whether something is selected from the name, so that it need not be a variable. */
export function isQualifier(node: Node): boolean {
  const { parent } = node;
  const selects = parent?.kind === "FieldAccess" || parent?.kind === "MethodCall" || parent?.kind === "MethodReference";
  return selects && parent.target === node;
}

const mayBePackage = (node: Node): boolean => node.parent?.kind === "FieldAccess" && isQualifier(node.parent);

function bindSimpleName(context: Context, node: Identifier): Binding {
  const variable = lookupVariable(context, node, node.text);
  if (variable.found && (variable.found.symbols.length > 0 || !isQualifier(node))) return variable.found;
  if (isQualifier(node)) {
    const type = lookupType(context, node, node.text);
    const isImportedMember = variable.found && type.found?.status !== "resolved";
    if (isImportedMember && variable.found) return variable.found;
    if (type.found) return type.found;
    if (node.parent.kind === "FieldAccess" && startsKnownPackage(context, node.text, node))
      return packageNamed(node.text);
    const mayBeField = variable.gaps.length > 0 || incompleteStaticImports(context).length > 0;
    if (isCapitalized(node.text) && !(mayBeField && isConstantName(node.text))) {
      const missing = missingSimpleType(context, node.text, type.gaps);
      return { ...missing, receiver: missing.receiver ?? hiddenIn(variable.gaps).receiver };
    }
    const startsTypeName = namesAfter(node).some((name) => isCapitalized(name) && !isConstantName(name));
    if (!isCapitalized(node.text) && (startsTypeName || (mayBePackage(node) && !mayBeField))) {
      return { ...packageNamed(node.text), status: mayBeField ? "unknown" : "resolved" };
    }
  }
  return { ...hiddenIn(variable.gaps), via: incompleteStaticImports(context) };
}

const isConstantName = (name: string): boolean => !/\p{Ll}/u.test(name);

/** A bare label of a switch over an enum is that enum's constant, whatever is in scope (JLS 14.11.1). */
function bindCaseLabel(context: Context, node: Identifier): Binding | undefined {
  const { parent } = node;
  if (parent.kind !== "SwitchCase" || !parent.labels.includes(node) || !("selector" in parent.parent)) return undefined;
  const selector = typeOf(context, parent.parent.selector);
  if (selector.kind === "unknown") {
    const { found } = lookupVariable(context, node, node.text);
    return { ...memberOfUnknown(selector), symbols: found?.symbols ?? [], via: found?.via };
  }
  const { members, gaps } = findInType(selector, (owner) => {
    if (owner.origin === "missing") return { members: [], gaps: [owner] };
    return owner.form === "enum" ? findFields(owner, node.text) : { members: [], gaps: [] };
  });
  return members.length + gaps.length > 0 ? oneOf(members, gaps) : undefined;
}

function bindSelection(context: Context, node: FieldAccess): Binding {
  const name = node.name.text;
  const qualifier = isName(node.target) ? bindExpressionName(context, node.target) : undefined;
  const [owner] = qualifier?.symbols ?? [];
  if (qualifier && owner?.kind === "package")
    return selectType(context, qualifier, node.name, node.parent.kind === "FieldAccess");
  const receiver = typeOf(context, node.target);
  if (receiver.kind === "unknown") return memberOfUnknown(receiver);
  if (erasure(receiver).kind === "array" && name === "length") return NO_SYMBOL;
  const { members, gaps } = findInType(receiver, (each) => findFields(each, name));
  if (members.length > 0 || !qualifier || owner?.kind !== "class" || !isQualifier(node)) return oneOf(members, gaps);
  const isType = findMemberTypes(owner, name).members.length > 0 || (isCapitalized(name) && !isConstantName(name));
  return isType ? selectType(context, qualifier, node.name, false) : hiddenIn(gaps);
}

export function isName(node: Node): node is ExpressionName {
  return node.kind === "Identifier" || node.kind === "FieldAccess";
}

/** The type that an expression names, as in `Math.max(…)` or `String::length`; none where it is a value. */
export function typeNamedBy(context: Context, node: Expression): Type | undefined {
  if (!isName(node) || !isQualifier(node)) return undefined;
  const { status, symbols } = bindExpressionName(context, node);
  const [symbol] = symbols;
  if (symbol?.kind === "variable") return symbol;
  if (symbol?.kind !== "class") return undefined;
  if (status === "ambiguous") return UNKNOWN;
  const isBare = node.kind === "Identifier" && symbol.typeParameters.length === 0;
  return classType(symbol, [], isBare ? enclosingType(context, node, symbol) : undefined);
}

/** The type of a simple name or bare call that comes from a missing supertype or a missing static import. */
export function unknownInScope(context: Context, at: Node, binding: Binding, inputs: readonly Type[] = []): Type {
  const around = context.enclosingClasses(at).map(thisType);
  const candidates = binding.symbols.flatMap((symbol): Type[] => {
    return symbol.kind === "field" ? [symbol.type] : symbol.kind === "method" ? [symbol.returnType] : [];
  });
  const inherited = around.flatMap((type) => [type.symbol.superclass ?? [], type.symbol.interfaces].flat());
  const receiver = binding.receiver ? [binding.receiver] : [];
  return unknownFrom([...inherited, ...candidates, ...inputs, ...receiver], binding.missing);
}
