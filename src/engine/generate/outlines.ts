import type { ModifierKeyword } from "../../java/syntax/index.ts";
import type { Type } from "../library/symbols.ts";

/** What any declaration may have. Strings are Java code with types named in full, save the two kinds of comment. */
export interface Outline {
  /** The text of `//` lines above it. */
  readonly comment?: string | undefined;
  /** The text of its doc comment, without delimiters or stars. */
  readonly javadoc?: string | undefined;
  /** Such as `@java.lang.Override`. */
  readonly annotations?: readonly string[] | undefined;
  /** In any order. */
  readonly modifiers?: readonly ModifierKeyword[] | undefined;
}

/** A type as plain data, for `printType`. */
export interface TypeOutline extends Outline {
  /** The simple name. */
  readonly name: string;
  /** A class by default. */
  readonly form?: "class" | "interface" | undefined;
  /** Such as `T extends java.lang.Number`. */
  readonly typeParameters?: readonly string[] | undefined;
  /** What a class extends. */
  readonly superclass?: Type | string | undefined;
  /** What a class implements or an interface extends. */
  readonly interfaces?: readonly (Type | string)[] | undefined;
  /** Printed first. */
  readonly fields?: readonly FieldOutline[] | undefined;
  /** Printed after the fields. */
  readonly constructors?: readonly ConstructorOutline[] | undefined;
  /** Printed after the constructors. */
  readonly methods?: readonly MethodOutline[] | undefined;
  /** Its member types, printed last. */
  readonly types?: readonly TypeOutline[] | undefined;
}

/** A field as plain data. */
export interface FieldOutline extends Outline {
  /** An identifier. */
  readonly name: string;
  /** Such as `java.util.List<T>`. */
  readonly type: Type | string;
  /** What follows the `=`. */
  readonly initializer?: string | undefined;
}

/** A constructor as plain data. */
export interface ConstructorOutline extends Outline {
  /** Such as `T extends java.lang.Number`. */
  readonly typeParameters?: readonly string[] | undefined;
  /** The last type may end in `...`. */
  readonly parameters?: readonly { readonly name: string; readonly type: Type | string }[] | undefined;
  /** What follows `throws`. */
  readonly thrownTypes?: readonly (Type | string)[] | undefined;
  /** Statements, without the braces. A method that needs a body and has none throws `UnsupportedOperationException`. */
  readonly body?: string | undefined;
}

/** A method as plain data. */
export interface MethodOutline extends ConstructorOutline {
  /** An identifier. */
  readonly name: string;
  /** `void` by default. */
  readonly returnType?: Type | string | undefined;
}
