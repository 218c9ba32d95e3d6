import { boxed, unboxed } from "../../java/model/boxing.ts";
import { describeType } from "../../java/model/describe.ts";
import { UNKNOWN_PACKAGE } from "../../java/model/missing-class.ts";
import { erasure } from "../../java/model/substitution.ts";
import { isSameType } from "../../java/model/subtyping.ts";
import type { ClassSymbol, TypeAnnotation } from "../../java/model/symbols.ts";
import type { ClassType, Type as ModelType } from "../../java/model/types.ts";
import type { CompilationUnit, ModifierKeyword, Node, TypeDeclaration } from "../../java/syntax/index.ts";
import { isAssignable, isAssignableToNamed } from "../assignability.ts";
import type { Project } from "../project/project.ts";
import { typeBehind } from "./behind.ts";
import { annotationView, modifiersOf, unitDeclaring } from "./declarations.ts";
import { fieldsOf, memberOf, membersSelected, methodsOf, seenFrom, supertypesOf } from "./membership.ts";
import type { AnnotationUse, Field, Method, Type } from "./symbols.ts";
import { classPathsOf, typeNamed } from "./type-lookup.ts";
import { type Marks, marksAt, marksBelow, marksIn, type Step } from "./type-marks.ts";
import { typeView, viewOf } from "./views.ts";

export class TypeView implements Type {
  readonly kind: Type["kind"];
  readonly name: string;
  readonly #project: Project;
  readonly #type: ModelType;
  readonly #symbol: ClassSymbol | undefined;
  readonly #marks: Marks;
  #fields: readonly Field[] | undefined;
  #methods: readonly Method[] | undefined;

  constructor(project: Project, type: ModelType, marks: Marks) {
    this.#project = project;
    this.#type = type;
    this.#symbol = type.kind === "declared" ? type.symbol : undefined;
    this.#marks = marks;
    this.kind = type.kind === "declared" ? "class" : type.kind;
    this.name = this.#symbol?.name ?? describeType(type);
  }

  get qualifiedName(): string {
    const type = this.#type;
    if (type.kind === "array") return `${this.componentType?.qualifiedName}[]`;
    return describeType(type.kind === "variable" || type.kind === "wildcard" ? type : erasure(type));
  }

  get binaryName(): string | undefined {
    // The model numbers local classes by their place, and a compiler by their order.
    for (let each = this.#symbol; each; each = each.enclosing)
      if (each.nesting === "local" || each.nesting === "anonymous") return undefined;
    return this.packageName === undefined ? undefined : this.#symbol?.binaryName;
  }

  get packageName(): string | undefined {
    return this.#symbol?.packageName === UNKNOWN_PACKAGE ? undefined : this.#symbol?.packageName;
  }

  get form(): Type["form"] {
    return this.#symbol?.form;
  }

  get origin(): Type["origin"] {
    return this.#symbol?.origin;
  }

  get declaration(): TypeDeclaration | undefined {
    const header = this.#symbol?.declaration?.parent;
    return header?.kind === "TypeDeclaration" ? header : undefined;
  }

  get modifiers(): ReadonlySet<ModifierKeyword> {
    return this.#symbol && this.origin !== "missing" ? modifiersOf(this.#symbol) : new Set();
  }

  get annotations(): readonly AnnotationUse[] {
    const [project, type] = [this.#project, this.#type];
    const written = (type.kind === "variable" && (type.original ?? type).declaration?.annotations) || [];
    const uses = this.#symbol?.annotations ?? written.map((each) => project.contextOf(each).resolveAnnotation(each));
    return uses.map((each) => annotationView(project, each));
  }

  get typeAnnotations(): readonly AnnotationUse[] {
    const own = this.#marks().filter(({ path }) => path.length === 0);
    return own.map(({ annotation }) => annotationView(this.#project, annotation));
  }

  get enclosingType(): Type | undefined {
    const type = this.#type;
    if (type.kind !== "declared" || !type.symbol.enclosing) return undefined;
    if (type.outer) return this.#part(type.outer, "enclosing");
    const declared = viewOf(this.#project, type.symbol.enclosing);
    const isMarked = marksBelow(this.#marks, "enclosing")().length > 0;
    return isMarked ? this.#part(typeBehind(declared), "enclosing") : declared;
  }

  get typeParameters(): readonly Type[] {
    return this.#views(this.#symbol?.typeParameters ?? []);
  }

  get typeArguments(): readonly Type[] {
    return this.#type.kind === "declared" ? this.#type.typeArguments.map((each, at) => this.#part(each, at)) : [];
  }

  get bounds(): readonly Type[] {
    const [project, type] = [this.#project, this.#type];
    if (type.kind === "intersection") return this.#views(type.types);
    if (type.kind === "wildcard")
      return type.variance === "extends" && type.bound ? [this.#part(type.bound, "bound")] : [];
    if (type.kind !== "variable") return [];
    const written = (type.original ?? type).declaration?.bounds ?? [];
    return type.bounds.map((each, at) => typeView(project, each, written[at] && marksAt(project, written[at])));
  }

  get lowerBound(): Type | undefined {
    const type = this.#type;
    if (type.kind === "variable") return type.lowerBound && typeView(this.#project, type.lowerBound);
    return type.kind === "wildcard" && type.variance === "super" && type.bound
      ? this.#part(type.bound, "bound")
      : undefined;
  }

  get componentType(): Type | undefined {
    return this.#type.kind === "array" ? this.#part(this.#type.component, "component") : undefined;
  }

  get erasure(): Type {
    const isOpen = this.kind === "wildcard" && this.bounds.length === 0;
    return typeView(this.#project, isOpen ? classPathsOf(this.#project)[0].object : erasure(this.#type));
  }

  get boxed(): Type {
    return this.kind === "primitive"
      ? typeView(this.#project, boxed(this.#type, classPathsOf(this.#project)[0]))
      : this;
  }

  get unboxed(): Type {
    const primitive = this.kind !== "primitive" && unboxed(this.#type);
    return primitive ? typeView(this.#project, primitive) : this;
  }

  get superclass(): Type | undefined {
    const declared = this.#symbol?.superclass;
    return declared && this.#supertype(declared, "superclass", this.declaration?.superclass);
  }

  get interfaces(): readonly Type[] {
    const declared = this.#symbol?.interfaces ?? [];
    return declared.map((each, at) => this.#supertype(each, `interface ${at}`, this.declaration?.interfaces[at]));
  }

  get supertypes(): readonly Type[] {
    return this.#views(supertypesOf(this.#project, this.#type));
  }

  get declaredFields(): readonly Field[] {
    return this.#symbol?.fields.map((each) => memberOf(this.#project, this.#type, each)) ?? [];
  }

  get declaredMethods(): readonly Method[] {
    return this.#symbol?.methods.map((each) => memberOf(this.#project, this.#type, each)) ?? [];
  }

  get declaredTypes(): readonly Type[] {
    return this.#symbol?.memberTypes.map((each) => viewOf(this.#project, each)) ?? [];
  }

  get constructors(): readonly Method[] {
    return this.#symbol?.constructors.map((each) => memberOf(this.#project, this.#type, each)) ?? [];
  }

  get fields(): readonly Field[] {
    this.#fields ??= fieldsOf(this.#project, this.#type);
    return this.#fields;
  }

  get methods(): readonly Method[] {
    this.#methods ??= methodsOf(this.#project, this.#type);
    return this.#methods;
  }

  members(selector: string): (Field | Method)[] {
    return membersSelected(this, selector);
  }

  equals(other: Type): boolean {
    return isSameType(this.#type, typeBehind(other));
  }

  isAssignableTo(other: Type | string): boolean {
    const [classPath] = classPathsOf(this.#project);
    if (typeof other !== "string") return isAssignable(this.#type, typeBehind(other), classPath);
    const named = typeNamed(this.#project, other);
    return named
      ? isAssignable(this.#type, erasure(named), classPath)
      : isAssignableToNamed(this.#type, other, classPath);
  }

  getCompilationUnit(): CompilationUnit {
    const type = this.#type;
    const symbol = type.kind === "variable" && !type.captured ? (type.original ?? type) : this.#symbol;
    if (symbol) return unitDeclaring(this.#project, symbol);
    throw new Error(`${describeType(type)} has no compilation unit: it is declared nowhere.`);
  }

  toString(): string {
    return describeType(this.#type);
  }

  #views(types: readonly ModelType[]): Type[] {
    return types.map((each) => typeView(this.#project, each));
  }

  #part(type: ModelType, step: Step): Type {
    return typeView(this.#project, type, marksBelow(this.#marks, step));
  }

  #supertype(type: ClassType, target: TypeAnnotation["target"], node: Node | undefined): Type {
    const marks = this.#symbol && marksIn(this.#project, this.#symbol, { target, node, type });
    return typeView(this.#project, seenFrom(this.#type, type), marks);
  }
}
