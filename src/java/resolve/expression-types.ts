import { boxed, promoted, unboxed } from "../model/boxing.ts";
import { capture } from "../model/capture.ts";
import { asSuper } from "../model/hierarchy.ts";
import { leastUpperBound } from "../model/lattice.ts";
import { fieldTypeIn } from "../model/signature.ts";
import { thisType, unlessHuge } from "../model/substitution.ts";
import { isSameType } from "../model/subtyping.ts";
import { isInterface, isSameClass } from "../model/symbols.ts";
import { arrayOf, classType, NULL, PRIMITIVES, type PrimitiveType, type Type, UNKNOWN } from "../model/types.ts";
import { carriedMemberTypes, unknownFrom } from "../model/unknown.ts";
import type { Binary, Expression, Literal, SelfReference } from "../syntax/index.ts";
import { symbolOf } from "./binding.ts";
import { constantOf, narrowed } from "./constants.ts";
import { type Context, remember } from "./context.ts";
import { bindExpressionName, type ExpressionName, typeNamedBy, unknownInScope } from "./expression-names.ts";
import { resultTypeOf } from "./inference/instantiation.ts";
import { branchesOf } from "./results.ts";
import { targetTypeOf } from "./targets.ts";
import { typeOfLocal } from "./variable-types.ts";

/** The type of an expression, after capture conversion; for a type's name in front of a dot, that type. */
export function typeOf(context: Context, node: Expression): Type {
  return remember(context.types, node, () => capture(unlessHuge(uncapturedTypeOf(context, node))));
}

export function uncapturedTypeOf(context: Context, node: Expression): Type {
  const { classPath } = context;
  switch (node.kind) {
    case "Literal":
      return literalType(context, node);
    case "Identifier":
    case "FieldAccess":
      return typeNamedBy(context, node) ?? variableType(context, node);
    case "NewObject":
      if (node.body) return classType(context.classOf(node.body));
      return node.type.typeArguments?.length === 0 ? resultTypeOf(context, node) : context.resolveType(node.type);
    case "MethodCall":
      return resultTypeOf(context, node);
    case "NewArray":
      return arrayOf(context.resolveType(node.element), node.dimensions.length);
    case "ArrayAccess":
      return componentOf(typeOf(context, node.array));
    case "This":
    case "Super":
      return selfType(context, node);
    case "ClassLiteral": {
      const type = context.resolveType(node.type);
      const argument = type.kind === "void" ? classPath.type("java.lang.Void") : boxed(type, classPath);
      return classType(classPath.type("java.lang.Class").symbol, [argument]);
    }
    case "Parenthesized":
      return typeOf(context, node.expression);
    case "Cast":
      return context.resolveType(node.type);
    case "Unary": {
      if (node.operator === "!") return PRIMITIVES.boolean;
      const operand = typeOf(context, node.operand);
      return node.operator === "++" || node.operator === "--" ? operand : arithmetic([operand]);
    }
    case "Binary":
      return binaryType(context, node);
    case "Assignment":
      return typeOf(context, node.target);
    case "InstanceOf":
      return PRIMITIVES.boolean;
    case "Conditional":
    case "SwitchExpression":
      return choiceType(context, branchesOf(node) ?? []);
    case "Lambda":
    case "MethodReference":
      return targetTypeOf(context, node) ?? UNKNOWN;
  }
}

function literalType(context: Context, { form }: Literal): Type {
  if (form === "string" || form === "text-block") return context.classPath.type("java.lang.String");
  return form === "null" ? NULL : PRIMITIVES[form];
}

function variableType(context: Context, node: ExpressionName): Type {
  const binding = bindExpressionName(context, node);
  const symbol = symbolOf(binding);
  if (symbol?.kind === "local") return typeOfLocal(context, symbol);
  if (node.kind === "Identifier") {
    if (symbol?.kind !== "field") return unknownInScope(context, node, binding);
    return binding.scopeClass ? fieldTypeIn(thisType(binding.scopeClass), symbol) : symbol.type;
  }
  if (binding.symbols[0]?.kind === "package") return unknownFrom([], binding.missing);
  const receiver = typeOf(context, node.target);
  if (symbol?.kind === "field") return fieldTypeIn(receiver, symbol);
  if (binding.status === "resolved") return PRIMITIVES.int;
  const candidates = binding.symbols.flatMap((each) => (each.kind === "field" ? [each.type] : []));
  const carried = carriedMemberTypes(receiver, node.name.text);
  return unknownFrom([binding.receiver ?? receiver, ...candidates, ...carried], binding.missing);
}

export function componentOf(type: Type): Type {
  if (type.kind === "array") return type.component;
  const bound = type.kind === "variable" ? type.bounds.find((each) => each.kind === "array") : undefined;
  return bound ? componentOf(bound) : type.kind === "unknown" ? type : UNKNOWN;
}

function selfType(context: Context, node: SelfReference): Type {
  const around = context.enclosingClasses(node);
  const named = node.qualifier && context.resolveClass(node.qualifier);
  const [innermost] = around;
  if (!innermost) return UNKNOWN;
  const self = named ? around.find((each) => isSameClass(each, named)) : innermost;
  if (node.kind === "This") return self ? thisType(self) : UNKNOWN;
  if (named && (!self || isInterface(named))) return asSuper(thisType(innermost), named) ?? UNKNOWN;
  return self?.superclass ?? context.classPath.object;
}

function binaryType(context: Context, node: Binary): Type {
  const { operator } = node;
  if (["&&", "||", "==", "!=", "<", ">", "<=", ">="].includes(operator)) return PRIMITIVES.boolean;
  const string = context.classPath.type("java.lang.String");
  const isString = (type: Type): boolean => operator === "+" && type.kind !== "null" && !!asSuper(type, string.symbol);
  if (operator === "<<" || operator === ">>" || operator === ">>>") return arithmetic([typeOf(context, node.left)]);
  const right = typeOf(context, node.right);
  if (isString(right)) return string;
  const left = typeOf(context, node.left);
  if (isString(left)) return string;
  return [left, right].some((type) => unboxed(type)?.name === "boolean")
    ? PRIMITIVES.boolean
    : arithmetic([left, right]);
}

function arithmetic(operands: readonly Type[]): Type {
  const primitives = operands.flatMap((type) => unboxed(type) ?? []);
  if (primitives.length === operands.length) return promoted(...primitives);
  return { ...unknownFrom(operands), carries: [] };
}

/** The type of a conditional or switch expression that stands alone (JLS 15.25, 15.28.1). */
function choiceType(context: Context, branches: readonly Expression[]): Type {
  const types = branches.map((branch) => typeOf(context, branch));
  const [first = UNKNOWN] = types;
  if (types.every((type) => isSameType(type, first))) return first;
  if (types.some((type) => type.kind === "unknown")) return unknownFrom(types);
  const primitives = types.flatMap((type) => unboxed(type) ?? []);
  const booleans = primitives.filter((type) => type.name === "boolean").length;
  if (primitives.length < types.length || (booleans > 0 && booleans < types.length)) {
    return leastUpperBound(
      types.map((type) => boxed(type, context.classPath)),
      context.classPath,
    );
  }
  const fits = (narrow: PrimitiveType, index: number): boolean => {
    const [name, branch] = [primitives[index]?.name, branches[index]];
    if (name === narrow.name || (name === "byte" && narrow.name === "short")) return true;
    const value = name === "int" && branch ? constantOf(context, branch) : undefined;
    return typeof value === "number" && narrowed(value, narrow.name) === value;
  };
  const narrow = primitives.find((type) => type.name !== "int" && primitives.every((_, index) => fits(type, index)));
  return narrow ?? promoted(...primitives);
}
