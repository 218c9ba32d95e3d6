import type {
  ClassBody,
  EnumConstant,
  Identifier,
  MethodDeclaration,
  Parameter,
  TypeForm,
  VariableDeclarator,
} from "../syntax/tree.ts";
import type { ClassType, Type, TypeVariable } from "./types.ts";

/** Modifiers, written or implied. The low bits are those of the class file format (JVMS 4.6). */
export const Flag = {
  public: 0x1,
  private: 0x2,
  protected: 0x4,
  static: 0x8,
  final: 0x10,
  synchronized: 0x20,
  volatile: 0x40,
  native: 0x100,
  abstract: 0x400,
  strictfp: 0x800,
  transient: 0x10000,
  varargs: 0x20000,
  default: 0x40000,
  sealed: 0x80000,
  enumConstant: 0x100000,
  /** A missing class in one of the project's packages: generated or unreadable, so it may name the project's types. */
  unbuilt: 0x200000,
} as const;

export function has(symbol: { readonly flags: number }, flag: number): boolean {
  return (symbol.flags & flag) !== 0;
}

/** An annotation's constant: a class literal is a Type, and an enum constant is its name. */
export type AnnotationValue = string | number | boolean | Type | AnnotationUse | readonly AnnotationValue[];

export interface AnnotationUse {
  readonly kind: "annotation";
  readonly type: ClassSymbol;
  /** Only the elements that were given, and whose value is known. */
  readonly values: ReadonlyMap<string, AnnotationValue>;
}

/** An annotation on a type in the header of a class, field or method (JVMS 4.7.20). */
export interface TypeAnnotation {
  /** "type" is a field's type or a method's result. */
  readonly target:
    | "type"
    | "receiver"
    | "superclass"
    | `${"interface" | "parameter" | "thrown" | "variable"} ${number}`
    | `bound ${number} ${number}`;
  /** The way to the annotated part. A number is that of a type argument. */
  readonly path: readonly ("component" | "inner" | "bound" | number)[];
  readonly annotation: AnnotationUse;
}

/** What a symbol has whose name is made from another declaration's: a record's accessor, or a member from Lombok. */
export interface Derivation<Source> {
  readonly derivedFrom?: Source | undefined;
  /** The parameter of a constructor or method with `@Builder`, where that takes the place of a field. */
  readonly derivedFromParameter?: Parameter | undefined;
  /** The name once the source has the new one; none where the symbol would then not be generated. */
  readonly nameAfter?: ((newName: string) => string | undefined) | undefined;
  /** Tells apart the symbols that derive from one declaration, such as `setter` and `builder setter`. */
  readonly role?: string | undefined;
}

/**
 * A class or interface. Everything past the names is decoded on first use. Members are the declared ones, implicit
 * ones included (`values()`, a default constructor) and synthetic ones left out.
 */
export interface ClassSymbol extends Derivation<ClassSymbol> {
  readonly kind: "class";
  /** A missing class is one that code names and no provider has: only its names are known. */
  readonly origin: "source" | "binary" | "missing";
  readonly name: string;
  readonly packageName: string;
  /** `shop.Cart$Line`. Within one compilation it identifies the class, so types compare by it. */
  readonly binaryName: string;
  /** `shop.Cart.Line`. */
  readonly qualifiedName: string;
  readonly form: TypeForm;
  readonly nesting: "top-level" | "member" | "local" | "anonymous";
  readonly enclosing: ClassSymbol | undefined;
  readonly flags: number;
  readonly typeParameters: readonly TypeVariable[];
  /** Absent for `Object`, interfaces and missing classes. */
  readonly superclass: ClassType | undefined;
  readonly interfaces: readonly ClassType[];
  /** The classes that a `permits` clause or attribute lists. */
  readonly permitted: readonly ClassSymbol[];
  readonly annotations: readonly AnnotationUse[];
  /** From a class file; those of source are in its tree. */
  readonly typeAnnotations?: readonly TypeAnnotation[] | undefined;
  readonly fields: readonly FieldSymbol[];
  readonly methods: readonly MethodSymbol[];
  readonly constructors: readonly MethodSymbol[];
  readonly memberTypes: readonly ClassSymbol[];
  /** A record's fields, in order. */
  readonly components: readonly FieldSymbol[];
  readonly declaration: ClassBody | undefined;
  field(name: string): FieldSymbol | undefined;
  methodsNamed(name: string): readonly MethodSymbol[];
  memberType(name: string): ClassSymbol | undefined;
}

export interface FieldSymbol extends Derivation<FieldSymbol> {
  readonly kind: "field";
  readonly name: string;
  readonly owner: ClassSymbol;
  readonly flags: number;
  readonly type: Type;
  readonly annotations: readonly AnnotationUse[];
  /** From a class file; those of source are in its tree. */
  readonly typeAnnotations?: readonly TypeAnnotation[] | undefined;
  /** The ConstantValue of a class file's field; a long is a bigint, and a char or boolean a number. */
  readonly constant?: string | number | bigint | undefined;
  readonly declaration: VariableDeclarator | EnumConstant | Parameter | undefined;
}

export interface MethodSymbol extends Derivation<FieldSymbol> {
  readonly kind: "method";
  /** `<init>` for a constructor. */
  readonly name: string;
  readonly owner: ClassSymbol;
  readonly flags: number;
  readonly typeParameters: readonly TypeVariable[];
  /** As in source: without an enclosing instance or an enum's name and ordinal. */
  readonly parameterTypes: readonly Type[];
  readonly returnType: Type;
  readonly thrownTypes: readonly Type[];
  readonly annotations: readonly AnnotationUse[];
  /** From a class file; those of source are in its tree. */
  readonly typeAnnotations?: readonly TypeAnnotation[] | undefined;
  /** As far as a class file keeps them. */
  readonly parameterNames?: readonly (string | undefined)[] | undefined;
  readonly declaration: MethodDeclaration | undefined;
  /** The method that one from Lombok's `@Delegate` calls, and takes its name from. */
  readonly forwardsTo?: MethodSymbol | undefined;
}

/** A local, pattern or resource variable, or a parameter. Its type is for the resolver to tell. */
export interface LocalSymbol {
  readonly kind: "local";
  readonly name: string;
  readonly declaration: VariableDeclarator | Parameter;
}

export interface PackageSymbol {
  readonly kind: "package";
  readonly name: string;
}

export type JavaSymbol = ClassSymbol | FieldSymbol | MethodSymbol | LocalSymbol | TypeVariable | PackageSymbol;

export const CONSTRUCTOR = "<init>";

export const OBJECT = "java.lang.Object";

export function isSameClass(a: ClassSymbol, b: ClassSymbol): boolean {
  return a === b || a.binaryName === b.binaryName;
}

export function isInterface(symbol: ClassSymbol): boolean {
  return symbol.form === "interface" || symbol.form === "annotation";
}

/** A member class whose instances have an enclosing instance. */
export function isInnerMember(symbol: ClassSymbol): boolean {
  return symbol.nesting === "member" && symbol.origin !== "missing" && !has(symbol, Flag.static);
}

export function outermostClass(symbol: ClassSymbol): ClassSymbol {
  return symbol.enclosing ? outermostClass(symbol.enclosing) : symbol;
}

export function isPackagePrivate(symbol: { readonly flags: number }): boolean {
  return !has(symbol, Flag.public | Flag.protected | Flag.private);
}

export function qualify(qualifier: string, name: string): string {
  return qualifier === "" ? name : `${qualifier}.${name}`;
}

/** The node that spells the symbol's name where it is declared; for an implicit member, the nearest thing to it. */
export function declaredName(symbol: JavaSymbol): Identifier | undefined {
  switch (symbol.kind) {
    case "package":
      return undefined;
    case "class": {
      const parent = symbol.declaration?.parent;
      return parent?.kind === "TypeDeclaration" ? parent.name : sourceName(symbol);
    }
    case "field":
    case "method":
      return symbol.declaration?.name ?? sourceName(symbol);
    default:
      return symbol.declaration?.name;
  }
}

/** The declared name that a symbol's own is made from. */
export function sourceName(symbol: ClassSymbol | FieldSymbol | MethodSymbol): Identifier | undefined {
  return symbol.derivedFromParameter?.name ?? (symbol.derivedFrom && declaredName(symbol.derivedFrom));
}

/** Where a method's parameters are written: for a compact or implicit canonical constructor, in the record's header. */
export function parametersOf({ declaration, owner, name }: MethodSymbol): readonly Parameter[] {
  if (declaration && declaration.form !== "compact-constructor") return declaration.parameters;
  const header = owner.declaration?.parent;
  return name === CONSTRUCTOR && header?.kind === "TypeDeclaration" ? header.components : [];
}
