import type { Base, Declared, Navigable, Span } from "./base.ts";
import type { Expression, Initializer } from "./expressions.ts";
import type { Block } from "./statements.ts";
import type { Dimension, NamedType, TypeNode } from "./types.ts";

export interface CompilationUnit extends Span, Navigable {
  readonly kind: "CompilationUnit";
  readonly parent: undefined;
  /** What messages call the file. */
  readonly path: string;
  readonly text: string;
  readonly package: PackageDeclaration | undefined;
  readonly imports: readonly ImportDeclaration[];
  readonly types: readonly TypeDeclaration[];
  /** Holds every declaration of a compact source file (JLS 7.3), whose `types` is then empty. */
  readonly implicitClass: ClassBody | undefined;
  readonly module: ModuleDeclaration | undefined;
}

/** Every name, declared or used, `_` included. On its own it is also an expression. */
export interface Identifier extends Base<"Identifier"> {
  /** With unicode escapes translated and ignorable characters dropped (JLS 3.8). */
  readonly text: string;
}

/** A name in a package or import declaration, a module declaration or a Javadoc reference. */
export interface QualifiedName extends Base<"QualifiedName"> {
  readonly qualifier: QualifiedName | undefined;
  readonly name: Identifier;
}

export interface PackageDeclaration extends Base<"PackageDeclaration"> {
  readonly annotations: readonly Annotation[];
  readonly name: QualifiedName;
}

export interface ImportDeclaration extends Base<"ImportDeclaration"> {
  readonly form: "type" | "static" | "module";
  /** Without the `.*`. */
  readonly name: QualifiedName;
  readonly onDemand: boolean;
}

export interface ModuleDeclaration extends Base<"ModuleDeclaration"> {
  readonly annotations: readonly Annotation[];
  readonly open: boolean;
  readonly name: QualifiedName;
  readonly directives: readonly ModuleDirective[];
}

export interface ModuleDirective extends Base<"ModuleDirective"> {
  readonly form: "requires" | "exports" | "opens" | "uses" | "provides";
  readonly modifiers: readonly Modifier[];
  readonly name: QualifiedName;
  /** What follows `to` or `with`. */
  readonly targets: readonly QualifiedName[];
}

export type ModifierKeyword =
  | "public"
  | "protected"
  | "private"
  | "abstract"
  | "static"
  | "final"
  | "sealed"
  | "non-sealed"
  | "strictfp"
  | "transient"
  | "volatile"
  | "synchronized"
  | "native"
  | "default"
  | "transitive";

export interface Modifier extends Base<"Modifier"> {
  readonly keyword: ModifierKeyword;
}

export interface Annotation extends Base<"Annotation"> {
  readonly type: NamedType;
  readonly arguments: readonly AnnotationArgument[];
}

export interface AnnotationArgument extends Base<"AnnotationArgument"> {
  /** Absent in `@A(1)`. */
  readonly name: Identifier | undefined;
  readonly value: Initializer;
}

export type TypeForm = "class" | "interface" | "enum" | "record" | "annotation";

export interface TypeDeclaration extends Declared<"TypeDeclaration"> {
  readonly form: TypeForm;
  readonly name: Identifier;
  readonly typeParameters: readonly TypeParameter[];
  readonly components: readonly Parameter[];
  readonly superclass: NamedType | undefined;
  /** What a class implements or an interface extends. */
  readonly interfaces: readonly NamedType[];
  readonly permits: readonly NamedType[];
  readonly body: ClassBody;
}

/** The braces of a named or anonymous class. */
export interface ClassBody extends Base<"ClassBody"> {
  readonly members: readonly Member[];
}

export interface EnumConstant extends Base<"EnumConstant"> {
  readonly annotations: readonly Annotation[];
  readonly name: Identifier;
  /** On demand. */
  readonly arguments: readonly Expression[];
  /** On demand. */
  readonly body: ClassBody | undefined;
}

export interface FieldDeclaration extends Declared<"FieldDeclaration"> {
  readonly type: TypeNode;
  readonly declarators: readonly VariableDeclarator[];
}

export interface VariableDeclarator extends Base<"VariableDeclarator"> {
  readonly name: Identifier;
  /** The brackets of `int a[]`. */
  readonly dimensions: readonly Dimension[];
  /** On demand. */
  readonly initializer: Initializer | undefined;
}

export interface MethodDeclaration extends Declared<"MethodDeclaration"> {
  readonly form: "method" | "constructor" | "compact-constructor";
  readonly typeParameters: readonly TypeParameter[];
  /** Absent for constructors. Annotations after the type parameters stand on it. */
  readonly result: TypeNode | undefined;
  readonly name: Identifier;
  readonly receiver: ReceiverParameter | undefined;
  readonly parameters: readonly Parameter[];
  /** The brackets of `int m()[]`. */
  readonly dimensions: readonly Dimension[];
  readonly throws: readonly NamedType[];
  readonly defaultValue: Initializer | undefined;
  readonly body: Block | undefined;
}

export interface ReceiverParameter extends Base<"ReceiverParameter"> {
  readonly type: TypeNode;
  /** The `Outer` of `Outer Outer.this`. */
  readonly qualifier: NamedType | undefined;
}

/** A parameter of a method, lambda or catch clause, or a record component. */
export interface Parameter extends Declared<"Parameter"> {
  /** Absent in `x -> x`. */
  readonly type: TypeNode | undefined;
  /** The `...` with its annotations. */
  readonly ellipsis: Dimension | undefined;
  readonly name: Identifier;
  readonly dimensions: readonly Dimension[];
}

export interface InitializerBlock extends Base<"InitializerBlock"> {
  readonly isStatic: boolean;
  readonly body: Block;
}

export interface TypeParameter extends Base<"TypeParameter"> {
  readonly annotations: readonly Annotation[];
  readonly name: Identifier;
  readonly bounds: readonly NamedType[];
}

export type Member = EnumConstant | FieldDeclaration | MethodDeclaration | InitializerBlock | TypeDeclaration;
