import type { Base, Declared } from "./base.ts";
import type { Identifier, Parameter, TypeDeclaration, VariableDeclarator } from "./declarations.ts";
import type { Expression, Pattern } from "./expressions.ts";
import type { TypeNode } from "./types.ts";

export interface Block extends Base<"Block"> {
  /** On demand. */
  readonly statements: readonly Statement[];
}

/** As a statement its span includes the `;`. Also declares resources, loop variables and pattern variables. */
export interface LocalVariableDeclaration extends Declared<"LocalVariableDeclaration"> {
  readonly type: TypeNode;
  readonly declarators: readonly VariableDeclarator[];
}

/** Also the expressions in the head of a `for`, without a `;`. */
export interface ExpressionStatement extends Base<"ExpressionStatement"> {
  readonly expression: Expression;
}

export interface If extends Base<"If"> {
  readonly condition: Expression;
  readonly consequence: Statement;
  readonly alternative: Statement | undefined;
}

export interface ConditionLoop extends Base<"While" | "Do"> {
  readonly condition: Expression;
  readonly body: Statement;
}

export interface For extends Base<"For"> {
  readonly initializers: readonly (LocalVariableDeclaration | ExpressionStatement)[];
  readonly condition: Expression | undefined;
  readonly updates: readonly ExpressionStatement[];
  readonly body: Statement;
}

export interface ForEach extends Base<"ForEach"> {
  readonly variable: LocalVariableDeclaration;
  readonly iterable: Expression;
  readonly body: Statement;
}

export interface Labeled extends Base<"Labeled"> {
  readonly label: Identifier;
  readonly body: Statement;
}

export interface Jump extends Base<"Break" | "Continue"> {
  readonly label: Identifier | undefined;
}

export interface Return extends Base<"Return"> {
  readonly expression: Expression | undefined;
}

export interface Throw extends Base<"Throw"> {
  readonly expression: Expression;
}

export interface Yield extends Base<"Yield"> {
  readonly expression: Expression;
}

export interface Assert extends Base<"Assert"> {
  readonly condition: Expression;
  readonly detail: Expression | undefined;
}

export interface Synchronized extends Base<"Synchronized"> {
  readonly lock: Expression;
  readonly body: Block;
}

export interface Try extends Base<"Try"> {
  readonly resources: readonly (LocalVariableDeclaration | Expression)[];
  readonly body: Block;
  readonly catches: readonly Catch[];
  readonly finalizer: Block | undefined;
}

export interface Catch extends Base<"Catch"> {
  readonly parameter: Parameter;
  readonly body: Block;
}

interface Switch<Kind extends string> extends Base<Kind> {
  readonly selector: Expression;
  readonly cases: readonly SwitchCase[];
}

export type SwitchStatement = Switch<"SwitchStatement">;
export type SwitchExpression = Switch<"SwitchExpression">;

/** One `case …:` or `default:` with the statements up to the next, or one `->` rule. */
export interface SwitchCase extends Base<"SwitchCase"> {
  readonly labels: readonly (Expression | Pattern)[];
  readonly isDefault: boolean;
  readonly guard: Expression | undefined;
  /** What follows `->`. */
  readonly rule: Expression | Block | Throw | undefined;
  /** What follows `:`. */
  readonly statements: readonly Statement[];
}

/** The statement `this(…);`, `super(…);` or `outer.super(…);`. */
export interface ConstructorCall extends Base<"ConstructorCall"> {
  readonly callee: "this" | "super";
  readonly outer: Expression | undefined;
  readonly typeArguments: readonly TypeNode[];
  readonly arguments: readonly Expression[];
}

export type Statement =
  | Block
  | Base<"Empty">
  | LocalVariableDeclaration
  | TypeDeclaration
  | ExpressionStatement
  | If
  | ConditionLoop
  | For
  | ForEach
  | Labeled
  | Jump
  | Return
  | Throw
  | Yield
  | Assert
  | Synchronized
  | Try
  | SwitchStatement
  | ConstructorCall;
