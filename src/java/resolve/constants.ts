import { type AnnotationUse, type AnnotationValue, Flag, has, type JavaSymbol } from "../model/symbols.ts";
import {
  type Annotation,
  type Binary,
  type Initializer,
  type Literal,
  type Unary,
  unlessUnparsable,
} from "../syntax/index.ts";
import { symbolOf } from "./binding.ts";
import type { Context } from "./context.ts";
import { bindExpressionName, isName, typeNamedBy } from "./expression-names.ts";
import { typeOf } from "./expression-types.ts";

export type Constant = number | boolean | string;

/**
 * The value of a constant expression (JLS 15.29) of type `boolean`, `String`, or `int` and narrower. Those are the
 * ones that decide a type or whether a loop ends.
 */
export function constantOf(context: Context, node: Initializer): Constant | undefined {
  switch (node.kind) {
    case "Literal":
      return literalValue(node);
    case "Parenthesized":
      return constantOf(context, node.expression);
    case "Identifier":
    case "FieldAccess":
      if (node.kind === "FieldAccess" && !typeNamedBy(context, node.target)) return undefined;
      return valueOfVariable(context, symbolOf(bindExpressionName(context, node)));
    case "Cast": {
      const value = constantOf(context, node.expression);
      if (node.type.kind !== "PrimitiveType") return typeof value === "string" ? value : undefined;
      return typeof value === "number" ? narrowed(value, node.type.name) : value;
    }
    case "Unary":
      return unaryValue(node.operator, constantOf(context, node.operand));
    case "Binary": {
      const left = constantOf(context, node.left);
      const right = left === undefined ? undefined : constantOf(context, node.right);
      if (left === undefined || right === undefined) return undefined;
      if (typeof left !== "string" && typeof right !== "string") return binaryValue(node.operator, left, right);
      const spell = (value: Constant, operand: Binary["left"]): string => {
        const type = typeOf(context, operand);
        return type.kind === "primitive" && type.name === "char" ? String.fromCharCode(Number(value)) : String(value);
      };
      return node.operator === "+" ? spell(left, node.left) + spell(right, node.right) : undefined;
    }
    case "Conditional": {
      const [test, a, b] = [node.condition, node.consequence, node.alternative].map((each) =>
        constantOf(context, each),
      );
      return test === undefined || a === undefined || b === undefined ? undefined : test ? a : b;
    }
    default:
      return undefined;
  }
}

function valueOfVariable(context: Context, symbol: JavaSymbol | undefined): Constant | undefined {
  if (symbol?.kind !== "field" && symbol?.kind !== "local") return undefined;
  const { declaration } = symbol;
  if (symbol.kind === "field" && !declaration) {
    const name = symbol.type.kind === "primitive" ? symbol.type.name : undefined;
    if (typeof symbol.constant !== "number") return typeof symbol.constant === "string" ? symbol.constant : undefined;
    return name === "boolean" ? symbol.constant !== 0 : narrowed(symbol.constant, name ?? "");
  }
  if (declaration?.kind !== "VariableDeclarator" || !("declarators" in declaration.parent)) return undefined;
  const { modifiers, type } = declaration.parent;
  const isFinal =
    symbol.kind === "field" ? has(symbol, Flag.final) : modifiers.some((each) => each.keyword === "final");
  const mayBeConstant = type.kind === "NamedType" ? type.name.text === "String" : type.kind !== "ArrayType";
  const initializer = isFinal && mayBeConstant ? unlessUnparsable(() => declaration.initializer) : undefined;
  if (!initializer) return undefined;
  const home = context.program.contextOf(declaration);
  const value = home.guarded(declaration.name, undefined, () => constantOf(home, initializer));
  return typeof value === "number" && type.kind === "PrimitiveType" ? narrowed(value, type.name) : value;
}

export function narrowed(value: number, typeName: string): number | undefined {
  if (typeName === "byte") return (value << 24) >> 24;
  if (typeName === "short") return (value << 16) >> 16;
  if (typeName === "char") return value & 0xffff;
  return typeName === "int" ? value : undefined;
}

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", s: " " };

function literalValue({ form, text }: Literal): Constant | undefined {
  if (form === "boolean") return text === "true";
  if (form === "int") return Number(text.replaceAll("_", "").replace(/^0(?=\d)/, "0o")) | 0;
  if (form !== "string" && form !== "char") return undefined;
  const value = text
    .slice(1, -1)
    .replace(/\\([0-3][0-7]{2}|[0-7]{1,2}|.)/g, (_escape: string, code: string) =>
      /\d/.test(code) ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
  return form === "char" ? value.charCodeAt(0) : value;
}

function unaryValue(operator: Unary["operator"], value: Constant | undefined): Constant | undefined {
  if (typeof value === "boolean") return !value;
  if (typeof value !== "number") return undefined;
  return operator === "-" ? -value | 0 : operator === "~" ? ~value : value;
}

const OPERATIONS: Readonly<Record<Binary["operator"], (a: number, b: number) => number | boolean | undefined>> = {
  "+": (a, b) => (a + b) | 0,
  "-": (a, b) => (a - b) | 0,
  "*": Math.imul,
  "/": (a, b) => (b === 0 ? undefined : (a / b) | 0),
  "%": (a, b) => (b === 0 ? undefined : (a % b) | 0),
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => (a >>> b) | 0,
  "&": (a, b) => a & b,
  "&&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "||": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b,
};

function binaryValue(operator: Binary["operator"], a: number | boolean, b: number | boolean): Constant | undefined {
  const value = OPERATIONS[operator](Number(a), Number(b));
  return typeof a === "boolean" ? Boolean(value) : value;
}

export function annotationUse(context: Context, node: Annotation): AnnotationUse {
  return {
    kind: "annotation",
    type: context.resolveClass(node.type),
    get values(): ReadonlyMap<string, AnnotationValue> {
      return new Map(
        node.arguments.flatMap(({ name, value }) => {
          const known = annotationValue(context, value);
          return known === undefined ? [] : [[name?.text ?? "value", known] as const];
        }),
      );
    },
  };
}

function annotationValue(context: Context, node: Initializer): AnnotationValue | undefined {
  if (node.kind === "Annotation") return annotationUse(context, node);
  if (node.kind === "ArrayInitializer") return node.elements.flatMap((each) => annotationValue(context, each) ?? []);
  if (node.kind === "ClassLiteral") return context.resolveType(node.type);
  const symbol = isName(node) ? symbolOf(bindExpressionName(context, node)) : undefined;
  return symbol?.kind === "field" && has(symbol, Flag.enumConstant) ? symbol.name : constantOf(context, node);
}
