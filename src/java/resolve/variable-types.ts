import { capture, upwardProjection } from "../model/capture.ts";
import { asSuper, classTypesOf } from "../model/hierarchy.ts";
import { isLombokType } from "../model/lombok/annotations.ts";
import { missingName } from "../model/missing-class.ts";
import { fieldTypeIn } from "../model/signature.ts";
import { parameterType } from "../model/source/source-members.ts";
import { isRaw, substitute, thisType } from "../model/substitution.ts";
import { gapsOf, isSameType } from "../model/subtyping.ts";
import type { LocalSymbol } from "../model/symbols.ts";
import { arrayOf, classType, type Type, UNKNOWN, wildcard } from "../model/types.ts";
import { unknownFrom } from "../model/unknown.ts";
import { descendants, type Node, type RecordPattern, type TypeNode, type VariableDeclarator } from "../syntax/index.ts";
import { type Context, remember } from "./context.ts";
import { componentOf, typeOf, uncapturedTypeOf } from "./expression-types.ts";
import { lambdaParameterTypes } from "./functional.ts";
import { Bounds } from "./inference/bounds.ts";
import { lookupVariable } from "./scope.ts";

export function typeOfLocal(context: Context, { declaration }: LocalSymbol): Type {
  if (declaration.kind === "Parameter") {
    const { parent, type } = declaration;
    if (parent.kind !== "Lambda" || (type && type.kind !== "VarType")) return parameterType(context, declaration);
    return lambdaParameterTypes(context, parent)[parent.parameters.indexOf(declaration)] ?? UNKNOWN;
  }
  return (
    declaredType(context, declaration) ?? remember(context.types, declaration, () => inferredType(context, declaration))
  );
}

/** The type that a declaration spells out; none for `var`. */
export function declaredType(context: Context, declarator: VariableDeclarator): Type | undefined {
  const { parent } = declarator;
  if (!("declarators" in parent) || isInferred(context, parent.type)) return undefined;
  return arrayOf(context.resolveType(parent.type), declarator.dimensions.length);
}

function isInferred(context: Context, type: TypeNode): boolean {
  if (type.kind === "VarType") return true;
  return !!context.lombok && type.kind === "NamedType" && isLombokType(type, "val", "var", "experimental.var");
}

/** JLS 14.4.1. */
function inferredType(context: Context, declarator: VariableDeclarator): Type {
  const holder = declarator.parent.parent;
  if (holder?.kind === "ForEach") return upwardProjection(elementType(context, typeOf(context, holder.iterable)));
  if (holder?.kind === "TypePattern") return upwardProjection(matchedType(context, holder));
  const { initializer } = declarator;
  if (!initializer || initializer.kind === "ArrayInitializer" || initializer.kind === "Annotation") return UNKNOWN;
  // In `var x = x + 1`, which does not compile, the type would depend on itself.
  if (mentionsItself(context, declarator)) return UNKNOWN;
  return upwardProjection(uncapturedTypeOf(context, initializer));
}

function mentionsItself(context: Context, declarator: VariableDeclarator): boolean {
  const { initializer, name } = declarator;
  if (!initializer || !context.unit.text.slice(initializer.start, initializer.end).includes(name.text)) return false;
  for (const node of descendants(initializer)) {
    if (node.kind !== "Identifier" || node.text !== name.text || ("name" in node.parent && node.parent.name === node))
      continue;
    if (lookupVariable(context, node, name.text).found?.symbols[0] === context.localOf(declarator)) return true;
  }
  return false;
}

/** What an enhanced `for` takes out of an array or an `Iterable` (JLS 14.14.2). */
function elementType(context: Context, type: Type): Type {
  const iterable = asSuper(type, context.classPath.type("java.lang.Iterable").symbol);
  if (!iterable) {
    const gaps = gapsOf(type);
    return gaps.length > 0 ? unknownFrom([type], gaps.map(missingName)) : componentOf(type);
  }
  const captured = capture(iterable);
  return (captured.kind === "declared" ? captured.typeArguments[0] : undefined) ?? context.classPath.object;
}

/** The type of the value that a pattern is tried on. */
function matchedType(context: Context, pattern: Node): Type {
  const { parent } = pattern;
  if (parent?.kind === "InstanceOf") return typeOf(context, parent.expression);
  if (parent?.kind === "SwitchCase" && "selector" in parent.parent) return typeOf(context, parent.parent.selector);
  if (parent?.kind !== "RecordPattern") return UNKNOWN;
  const record = recordType(context, parent);
  const index = parent.components.findIndex((each) => each.start === pattern.start);
  const component = record.kind === "declared" ? record.symbol.components[index] : undefined;
  return component ? fieldTypeIn(record, component) : unknownFrom([record], gapsOf(record).map(missingName));
}

/** A generic record's pattern takes its type arguments from the value (JLS 18.5.5). */
function recordType(context: Context, pattern: RecordPattern): Type {
  const written = context.resolveType(pattern.type);
  if (written.kind !== "declared" || !isRaw(written)) return written;
  const { symbol } = written;
  const matched = capture(matchedType(context, pattern));
  if (matched.kind === "unknown")
    return classType(
      symbol,
      symbol.typeParameters.map(() => matched),
    );
  const bounds = new Bounds(context.classPath);
  const variables = bounds.declare(symbol.typeParameters);
  for (const each of classTypesOf(matched)) {
    const seen = asSuper(substitute(thisType(symbol), symbol.typeParameters, variables), each.symbol);
    if (seen && !isRaw(each)) isSameType(seen, each, bounds);
  }
  const known = (variable: (typeof variables)[number]): Type | undefined =>
    bounds.of(variable).equal.find((type) => bounds.isProper(type));
  return classType(
    symbol,
    variables.map((variable) => known(variable) ?? wildcard()),
  );
}
