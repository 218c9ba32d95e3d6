import type {
  CompilationUnit,
  EnumConstant,
  MethodDeclaration,
  ModifierKeyword,
  Parameter,
  TypeDeclaration,
  TypeForm,
  VariableDeclarator,
} from "../../java/syntax/index.ts";

/** What is declared somewhere: in source, or in a library. */
export interface Declaration {
  readonly name: string;
  /** Written or implied. */
  readonly modifiers: ReadonlySet<ModifierKeyword>;
  /** Throws where there is no source, and says why. */
  getCompilationUnit(): CompilationUnit;
}

/** Any type. What does not apply to its kind is `undefined` or empty. */
export interface Type extends Declaration {
  /** "unknown" is the type of an expression that depends on a missing library. */
  readonly kind:
    | "class"
    | "array"
    | "primitive"
    | "variable"
    | "wildcard"
    | "intersection"
    | "null"
    | "void"
    | "unknown";
  /** Without type arguments: `java.util.Map.Entry`, `int[]`. */
  readonly qualifiedName: string;
  /** As source code writes it, with qualified names: `java.util.List<? extends T>`. */
  toString(): string;
  readonly form: TypeForm | undefined;
  /** A missing class is one that code names and that could not be found: only its name is known. */
  readonly origin: "source" | "binary" | "missing" | undefined;
  readonly declaration: TypeDeclaration | undefined;
  readonly componentType: Type | undefined;
  readonly erasure: Type;
  equals(other: Type): boolean;
  /** Whether a value of this type can be assigned to the other, boxing included. A name stands for its erasure. */
  isAssignableTo(other: Type | string): boolean;
}

export interface Field extends Declaration {
  readonly kind: "field";
  readonly owner: Type;
  readonly type: Type;
  readonly declaration: VariableDeclarator | EnumConstant | Parameter | undefined;
}

export interface Method extends Declaration {
  readonly kind: "method" | "constructor";
  readonly owner: Type;
  readonly parameterTypes: readonly Type[];
  readonly returnType: Type;
  readonly thrownTypes: readonly Type[];
  readonly declaration: MethodDeclaration | undefined;
}

/** A parameter or a local variable. */
export interface Variable extends Declaration {
  readonly kind: "local";
  readonly type: Type;
  readonly declaration: VariableDeclarator | Parameter;
}

export type JavaSymbol = Type | Field | Method | Variable;
