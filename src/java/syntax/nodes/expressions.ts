import type { Base } from "./base.ts";
import type { Annotation, ClassBody, Identifier, Parameter } from "./declarations.ts";
import type { Block, LocalVariableDeclaration, SwitchExpression } from "./statements.ts";
import type { Dimension, NamedType, TypeNode } from "./types.ts";

export interface Literal extends Base<"Literal"> {
  readonly form: "int" | "long" | "float" | "double" | "char" | "boolean" | "string" | "text-block" | "null";
  /** As written, with unicode escapes translated. */
  readonly text: string;
}

/** `target.name`, whether it turns out to be a field, a type or a package (JLS 6.5.2). */
export interface FieldAccess extends Base<"FieldAccess"> {
  readonly target: Expression;
  readonly name: Identifier;
}

export interface MethodCall extends Base<"MethodCall"> {
  readonly target: Expression | undefined;
  readonly typeArguments: readonly TypeNode[];
  readonly name: Identifier;
  readonly arguments: readonly Expression[];
}

export interface MethodReference extends Base<"MethodReference"> {
  /** A type only where the syntax says so (`List<T>::of`, `int[]::clone`, `@A T::m`, `T::new`). */
  readonly target: Expression | TypeNode;
  readonly typeArguments: readonly TypeNode[];
  /** Absent for `::new`. */
  readonly name: Identifier | undefined;
}

export interface NewObject extends Base<"NewObject"> {
  readonly outer: Expression | undefined;
  readonly typeArguments: readonly TypeNode[];
  readonly type: NamedType;
  readonly arguments: readonly Expression[];
  readonly body: ClassBody | undefined;
}

export interface NewArray extends Base<"NewArray"> {
  readonly element: TypeNode;
  readonly dimensions: readonly Dimension[];
  readonly initializer: ArrayInitializer | undefined;
}

export interface ArrayInitializer extends Base<"ArrayInitializer"> {
  readonly elements: readonly Initializer[];
}

export interface ArrayAccess extends Base<"ArrayAccess"> {
  readonly array: Expression;
  readonly index: Expression;
}

export interface SelfReference extends Base<"This" | "Super"> {
  readonly qualifier: NamedType | undefined;
}

export interface ClassLiteral extends Base<"ClassLiteral"> {
  readonly type: TypeNode;
}

export interface Parenthesized extends Base<"Parenthesized"> {
  readonly expression: Expression;
}

export interface Cast extends Base<"Cast"> {
  readonly type: TypeNode;
  readonly expression: Expression;
}

export interface Unary extends Base<"Unary"> {
  readonly operator: "+" | "-" | "!" | "~" | "++" | "--";
  readonly postfix: boolean;
  readonly operand: Expression;
}

type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "<<" | ">>" | ">>>" | "&" | "|" | "^";
export type BinaryOperator = ArithmeticOperator | "&&" | "||" | "==" | "!=" | "<" | ">" | "<=" | ">=";

export interface Binary extends Base<"Binary"> {
  readonly left: Expression;
  readonly operator: BinaryOperator;
  readonly right: Expression;
}

export interface Assignment extends Base<"Assignment"> {
  readonly target: Expression;
  readonly operator: "=" | `${ArithmeticOperator}=`;
  readonly value: Expression;
}

export interface Conditional extends Base<"Conditional"> {
  readonly condition: Expression;
  readonly consequence: Expression;
  readonly alternative: Expression;
}

export interface InstanceOf extends Base<"InstanceOf"> {
  readonly expression: Expression;
  readonly test: TypeNode | Pattern;
}

export interface Lambda extends Base<"Lambda"> {
  readonly parameters: readonly Parameter[];
  readonly body: Expression | Block;
}

export type Expression =
  | Identifier
  | Literal
  | FieldAccess
  | MethodCall
  | MethodReference
  | NewObject
  | NewArray
  | ArrayAccess
  | SelfReference
  | ClassLiteral
  | Parenthesized
  | Cast
  | Unary
  | Binary
  | Assignment
  | Conditional
  | InstanceOf
  | Lambda
  | SwitchExpression;

/** The value of a variable or of an annotation's element; only the latter can be an annotation. */
export type Initializer = Expression | ArrayInitializer | Annotation;

export interface TypePattern extends Base<"TypePattern"> {
  readonly variable: LocalVariableDeclaration;
}

export interface RecordPattern extends Base<"RecordPattern"> {
  readonly type: TypeNode;
  readonly components: readonly Pattern[];
}

export type Pattern = TypePattern | RecordPattern | Base<"MatchAllPattern">;
