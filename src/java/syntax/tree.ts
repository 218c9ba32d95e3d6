/**
 * The syntax tree. Offsets count UTF-16 units of the decoded file, before unicode escapes are translated.
 * Properties marked "on demand" parse when first read, and may throw a JavaSyntaxError then.
 */

export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Base<Kind extends string> extends Span {
  readonly kind: Kind;
  readonly parent: Node;
}

/** A declaration. Its span starts at its first modifier, after the doc comment. */
interface Declared<Kind extends string> extends Base<Kind> {
  readonly modifiers: readonly Modifier[];
  readonly annotations: readonly Annotation[];
}

export interface CompilationUnit extends Span {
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

/**
 * A traditional doc comment or a run of `///` lines. Its parent is the declaration that it documents, whose span it
 * lies outside of; where it documents nothing, the innermost node around it.
 */
export interface DocComment extends Base<"DocComment"> {
  readonly documents: boolean;
  readonly references: readonly (DocReference | DocParameterTag)[];
}

/** `module/pkg.Type#member(Type, Type)` in a tag or a Markdown link. */
export interface DocReference extends Base<"DocReference"> {
  readonly tag: "link" | "linkplain" | "value" | "see" | "throws" | "exception" | "inheritDoc" | "uses" | "provides";
  /** A package or a type; also a member where the `#` was left out, as in `{@link size()}`. */
  readonly name: QualifiedName | undefined;
  readonly member: Identifier | undefined;
  /** Absent where there are no parentheses. `T...` is an array. */
  readonly parameters: readonly TypeNode[] | undefined;
}

/** `@param name` or `@param <T>`. */
export interface DocParameterTag extends Base<"DocParameterTag"> {
  readonly isTypeParameter: boolean;
  readonly name: Identifier;
}

export type Node =
  | CompilationUnit
  | QualifiedName
  | PackageDeclaration
  | ImportDeclaration
  | ModuleDeclaration
  | ModuleDirective
  | Modifier
  | AnnotationArgument
  | ClassBody
  | Member
  | VariableDeclarator
  | ReceiverParameter
  | Parameter
  | TypeParameter
  | TypeNode
  | Dimension
  | Statement
  | Catch
  | SwitchCase
  | Initializer
  | Pattern
  | DocComment
  | DocReference
  | DocParameterTag;
