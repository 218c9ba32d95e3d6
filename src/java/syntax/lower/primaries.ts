/** The grammar reads `a.b<T>::c` or `a.b(c).d[e]` as a flat run of parts; what a part is depends on the next one. */

import { type Cst, each, find, get, has, incomplete, last, Misplaced, nth, optional } from "../parser/cst.ts";
import { read } from "../parser/parser.ts";
import type { ConstructorCall, Expression, NamedType, TypeNode } from "../tree.ts";
import { identifier, make } from "./build.ts";
import { classBody } from "./declarations.ts";
import { argumentsOf, arrayInitializer, expression } from "./expressions.ts";
import {
  annotationsOf,
  arrayOf,
  dimensions,
  dimensionsOf,
  namedType,
  sizedDimension,
  type,
  typeArgumentsOf,
  typeLevel,
} from "./types.ts";

export function primary(cst: Cst): Expression {
  return chain(partsOf(cst));
}

/** The names and suffixes of a primary, after the expression or the primitive type that it may start with. */
function partsOf(cst: Cst): Cst[] {
  const prefix = nth(nth(cst, 0), 0);
  const parts = prefix.name === "fqnOrRefType" ? prefix.children.filter((child) => child.name !== "Dot") : [prefix];
  for (let at = 1; at < cst.children.length; at++) {
    const suffix = nth(cst, at);
    parts.push(suffix.children.length === 1 ? nth(suffix, 0) : suffix);
  }
  return parts;
}

function isDottedName(part: Cst): boolean {
  return part.name === "fqnOrRefTypePartFirst" || part.name === "fqnOrRefTypePartRest";
}

/** The identifier, `this`, `super` or `new …` that the part selects, if it selects anything. */
function selected(part: Cst | undefined): Cst | undefined {
  if (part && isDottedName(part)) return nth(last(part), 0);
  return part?.name === "primarySuffix" ? last(part) : undefined;
}

/** Whether the part can only belong to a type: `@A T`, `List<T>`, `[]`, `int`. */
function isTypeOnly(part: Cst): boolean {
  if (isDottedName(part)) return has(part, "annotation") || last(part).children.length > 1;
  return part.name === "dims" || part.name === "Void" || part.name === "unannPrimitiveTypeWithOptionalDimsSuffix";
}

/** How many of the first parts spell a type. */
function typeLength(parts: readonly Cst[]): number {
  let length = 0;
  let isType = false;
  for (const part of parts) {
    if (isTypeOnly(part)) isType = true;
    else if (!isDottedName(part) || selected(part)?.name === "Super") break;
    length++;
  }
  const next = parts[length];
  if (isType || !next) return isType ? length : 0;
  if (next.name === "methodReferenceSuffix") return has(next, "New") ? length : 0;
  const keyword = selected(next)?.name;
  return next.name === "classLiteralSuffix" || keyword === "This" || keyword === "Super" ? length : 0;
}

function typeFrom(parts: readonly Cst[]): TypeNode | undefined {
  let result: TypeNode | undefined;
  for (const part of parts) {
    if (part.name === "dims") result = result && arrayOf(result, dimensions(part));
    else if (!isDottedName(part)) result = type(part);
    else {
      const common = last(part);
      if (has(part, "typeArguments") || has(common, "Super")) incomplete(part);
      result = typeLevel(
        result as NamedType | undefined,
        annotationsOf(part),
        identifier(nth(common, 0)),
        common.children[1],
      );
    }
  }
  return result;
}

/** `Type.class`, `Type::name`, `Type.this` or `Type.super`. */
function afterType(owner: TypeNode, part: Cst | undefined): Expression {
  if (part?.name === "methodReferenceSuffix") return methodReference(owner, part);
  if (part?.name === "classLiteralSuffix" && !has(part, "LSquare"))
    return make({ kind: "ClassLiteral", parent: undefined, start: owner.start, end: part.end, type: owner });
  const keyword = selected(part);
  if (owner.kind === "NamedType" && (keyword?.name === "This" || keyword?.name === "Super")) {
    return make({ kind: keyword.name, parent: undefined, start: owner.start, end: keyword.end, qualifier: owner });
  }
  throw new Misplaced(owner, "Expected an expression, but found a type.");
}

function chain(parts: readonly Cst[]): Expression {
  let at = typeLength(parts);
  const owner = at > 0 ? typeFrom(parts.slice(0, at)) : undefined;
  let target = owner && afterType(owner, parts[at++]);
  for (let part = parts[at]; part; part = parts[++at]) {
    const word = selected(part);
    const next = parts[at + 1];
    if (word?.name === "Identifier" && next?.name === "methodInvocationSuffix") {
      const first = target ?? part;
      const typeArguments = typeArgumentsOf(find(part, "typeArguments"));
      target = make({
        kind: "MethodCall",
        parent: undefined,
        start: first.start,
        end: next.end,
        target,
        typeArguments,
        name: identifier(word),
        arguments: argumentsOf(next),
      });
      at++;
    } else if (word && has(part, "typeArguments")) incomplete(part);
    else if (target) target = suffixed(target, part, word);
    else if (!word) target = expression(part);
    else
      target =
        word.name === "Super"
          ? make({ kind: "Super", parent: undefined, start: word.start, end: word.end, qualifier: undefined })
          : identifier(word);
  }
  return target as Expression;
}

function suffixed(target: Expression, part: Cst, word: Cst | undefined): Expression {
  switch ((word ?? part).name) {
    case "Identifier":
      return make({
        kind: "FieldAccess",
        parent: undefined,
        start: target.start,
        end: part.end,
        target,
        name: identifier(word ?? part),
      });
    case "unqualifiedClassInstanceCreationExpression":
      return creation(word ?? part, target);
    case "arrayAccessSuffix":
      return make({
        kind: "ArrayAccess",
        parent: undefined,
        start: target.start,
        end: part.end,
        array: target,
        index: indexOf(part),
      });
    case "methodReferenceSuffix":
      return methodReference(target, part);
    default:
      return incomplete(part);
  }
}

function indexOf(suffix: Cst): Expression {
  return suffix.deferred ? read(suffix.deferred, indexOf) : expression(nth(suffix, 1));
}

function methodReference(target: Expression | TypeNode, suffix: Cst): Expression {
  return make({
    kind: "MethodReference",
    parent: undefined,
    start: target.start,
    end: suffix.end,
    target,
    typeArguments: typeArgumentsOf(find(suffix, "typeArguments")),
    name: optional(suffix, "Identifier", identifier),
  });
}

export function creation(cst: Cst, outer: Expression | undefined): Expression {
  if (cst.name === "arrayCreationExpression") {
    const suffix = last(cst);
    return make({
      kind: "NewArray",
      parent: undefined,
      start: cst.start,
      end: cst.end,
      element: type(nth(cst, 1)),
      dimensions: [...each(find(suffix, "dimExprs"), "dimExpr", sizedDimension), ...dimensionsOf(suffix)],
      initializer: optional(suffix, "arrayInitializer", arrayInitializer),
    });
  }
  const first = outer ?? cst;
  return make({
    kind: "NewObject",
    parent: undefined,
    start: first.start,
    end: cst.end,
    outer,
    typeArguments: typeArgumentsOf(find(cst, "typeArguments")),
    type: namedType(get(cst, "classOrInterfaceTypeToInstantiate")),
    arguments: argumentsOf(cst),
    body: optional(cst, "classBody", classBody),
  });
}

/** The call, if that is what an expression statement turns out to be. */
export function constructorCall(statement: Cst): ConstructorCall | undefined {
  let cst = nth(statement, 0);
  while (cst.children.length === 1) cst = nth(cst, 0);
  if (cst.name !== "primary") return undefined;
  const parts = partsOf(cst);
  const call = parts.pop();
  const callee = parts.pop();
  if (!callee || call?.name !== "methodInvocationSuffix") return undefined;
  if (callee.name !== "This" && selected(callee)?.name !== "Super") return undefined;
  return make({
    kind: "ConstructorCall",
    parent: undefined,
    start: statement.start,
    end: statement.end,
    callee: callee.name === "This" ? "this" : "super",
    outer: parts.length > 0 ? chain(parts) : undefined,
    typeArguments: typeArgumentsOf(find(callee, "typeArguments")),
    arguments: argumentsOf(call),
  });
}
