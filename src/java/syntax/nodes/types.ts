import type { Base } from "./base.ts";
import type { Annotation, Identifier } from "./declarations.ts";
import type { Expression } from "./expressions.ts";

export type PrimitiveName = "boolean" | "byte" | "short" | "char" | "int" | "long" | "float" | "double";

export interface PrimitiveTypeNode extends Base<"PrimitiveType"> {
  readonly annotations: readonly Annotation[];
  readonly name: PrimitiveName | "void";
}

/** One level of `a.b.@A Outer<T>.@B Inner<U>`; the qualifier may turn out to be a package. */
export interface NamedType extends Base<"NamedType"> {
  readonly qualifier: NamedType | undefined;
  readonly annotations: readonly Annotation[];
  readonly name: Identifier;
  /** Empty for a diamond, absent where there are no angle brackets. */
  readonly typeArguments: readonly TypeNode[] | undefined;
}

export interface ArrayTypeNode extends Base<"ArrayType"> {
  /** Never an array itself. */
  readonly element: TypeNode;
  readonly dimensions: readonly Dimension[];
}

/** One `@A []`, `@A [size]` or `@A ...`. */
export interface Dimension extends Base<"Dimension"> {
  readonly annotations: readonly Annotation[];
  readonly size: Expression | undefined;
}

export interface WildcardTypeNode extends Base<"WildcardType"> {
  readonly annotations: readonly Annotation[];
  readonly variance: "extends" | "super" | undefined;
  readonly bound: TypeNode | undefined;
}

/** `A | B` in a catch clause, or `A & B` in a cast. */
export interface CompoundTypeNode extends Base<"UnionType" | "IntersectionType"> {
  readonly types: readonly TypeNode[];
}

export type VarType = Base<"VarType">;

export type TypeNode = PrimitiveTypeNode | NamedType | ArrayTypeNode | WildcardTypeNode | CompoundTypeNode | VarType;
