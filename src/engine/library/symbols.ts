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

/** A `char` is a number, an enum constant is its name, and a class literal is its type. */
export type AnnotationValue = string | number | boolean | Type | AnnotationUse | readonly AnnotationValue[];

/** An annotation on a declaration or a type, in source or in a library. */
export interface AnnotationUse {
  readonly kind: "annotation";
  /** The annotation interface. */
  readonly type: Type;
  /** The elements that were given and whose value is known. One of an array type is always an array. */
  readonly values: ReadonlyMap<string, AnnotationValue>;
}

/** What is declared somewhere: in source, or in a library. */
export interface Declaration {
  /** The simple name. A constructor's is `<init>`. */
  readonly name: string;
  /** Written or implied, in their customary order. */
  readonly modifiers: ReadonlySet<ModifierKeyword>;
  /** Those of the declaration. */
  readonly annotations: readonly AnnotationUse[];
  /** Throws where there is no source, and says why. */
  getCompilationUnit(): CompilationUnit;
}

/** Any type. What does not apply to its kind is `undefined` or empty. Compare two with `equals`. */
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
  /** A class's name at run time: `java.util.Map$Entry`. A local or anonymous one gets its own from the compiler. */
  readonly binaryName: string | undefined;
  /** A class's package, which is "" if it has no name. */
  readonly packageName: string | undefined;
  /** As source code writes it, with qualified names and without annotations: `java.util.List<? extends T>`. */
  toString(): string;
  /** Tells an interface, an enum, a record and an annotation from a plain class. */
  readonly form: TypeForm | undefined;
  /** A missing class is one that code names and that could not be found: only its name is known. */
  readonly origin: "source" | "binary" | "missing" | undefined;
  /** The source of a named class. */
  readonly declaration: TypeDeclaration | undefined;
  /** The class around a nested one. */
  readonly enclosingType: Type | undefined;
  /** On this use, at this level: `@A int @B [] @C []` has `@B`, its component `@C`, and that one's `@A`. */
  readonly typeAnnotations: readonly AnnotationUse[];
  /** The variables that the class declares: the `E` of `List<String>`. */
  readonly typeParameters: readonly Type[];
  /** The `String` of `List<String>`; none for a raw type. A class that was looked up has its own variables. */
  readonly typeArguments: readonly Type[];
  /** What a variable or a wildcard extends, or the parts of an intersection. `<T>` has `Object`, and `?` nothing. */
  readonly bounds: readonly Type[];
  /** The `T` of `? super T`. */
  readonly lowerBound: Type | undefined;
  /** The `int[]` of `int[][]`. */
  readonly componentType: Type | undefined;
  /** Without type arguments, and with each variable replaced by its first bound. */
  readonly erasure: Type;
  /** `Integer` for `int`; any other type is itself. */
  readonly boxed: Type;
  /** `int` for `Integer`; any other type is itself. */
  readonly unboxed: Type;
  /** With this type's arguments filled in. An interface has none. */
  readonly superclass: Type | undefined;
  /** Those that it implements or extends directly, with this type's arguments filled in. */
  readonly interfaces: readonly Type[];
  /** Every class and interface above it, once each: classes first, nearest first. */
  readonly supertypes: readonly Type[];
  /** Its own fields, implicit ones included. The types of all members have this type's arguments filled in. */
  readonly declaredFields: readonly Field[];
  /** Its own methods, implicit ones included. */
  readonly declaredMethods: readonly Method[];
  /** Its own member types. */
  readonly declaredTypes: readonly Type[];
  /** The implicit one included. */
  readonly constructors: readonly Method[];
  /** Declared and inherited, without those that are hidden. */
  readonly fields: readonly Field[];
  /** Declared and inherited, `Object`'s too, without those that are overridden: one for each signature. */
  readonly methods: readonly Method[];
  /** The fields, methods and constructors that a selector names: `add`, `add(int, E)` or `java.util.List#size()`. */
  members(selector: string): (Field | Method)[];
  /** Whether the two are the same type, annotations aside. */
  equals(other: Type): boolean;
  /** Whether a value of this type can be assigned to the other, boxing included. A name stands for its erasure. */
  isAssignableTo(other: Type | string): boolean;
}

/** A field, an enum constant or a record's component. */
export interface Field extends Declaration {
  readonly kind: "field";
  /** The class that declares it. */
  readonly owner: Type;
  /** As declared, or as a member of the type that it was taken from. */
  readonly type: Type;
  /** Its source, if it has one. */
  readonly declaration: VariableDeclarator | EnumConstant | Parameter | undefined;
  /** Whether the two have one declaration, whichever types they were taken from. */
  equals(other: JavaSymbol): boolean;
}

/** A method or a constructor. Its types are as declared, or those of a member of the type that it was taken from. */
export interface Method extends Declaration {
  readonly kind: "method" | "constructor";
  /** The class that declares it. */
  readonly owner: Type;
  /** Its own variables, each with its `bounds`. */
  readonly typeParameters: readonly Type[];
  /** `T...` is an array. */
  readonly parameterTypes: readonly Type[];
  /** One for each parameter; `undefined` where a class file does not keep the name. */
  readonly parameterNames: readonly (string | undefined)[];
  /** Whether the last parameter is written with `...`. */
  readonly isVarargs: boolean;
  /** `void` for a constructor. */
  readonly returnType: Type;
  /** What follows `throws`. */
  readonly thrownTypes: readonly Type[];
  /** Its source, if it has one. */
  readonly declaration: MethodDeclaration | undefined;
  /** Whether the two have one declaration, whichever types they were taken from. */
  equals(other: JavaSymbol): boolean;
}

/** A parameter or a local variable. */
export interface Variable extends Declaration {
  readonly kind: "local";
  /** As declared, or as inferred. */
  readonly type: Type;
  /** Its source. */
  readonly declaration: VariableDeclarator | Parameter;
}

/** What a name can mean. */
export type JavaSymbol = Type | Field | Method | Variable;
