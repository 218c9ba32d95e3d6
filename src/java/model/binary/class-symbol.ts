import type { TypeForm } from "../../syntax/tree.ts";
import type { Linker } from "../provider.ts";
import {
  type AnnotationUse,
  type ClassSymbol,
  CONSTRUCTOR,
  type FieldSymbol,
  Flag,
  isInterface,
  type MethodSymbol,
  type TypeAnnotation,
} from "../symbols.ts";
import type { ClassType, TypeVariable } from "../types.ts";
import { readAnnotations } from "./annotations.ts";
import { Access, type ClassFile, classesListed, isSynthetic, recordComponents, signatureOf } from "./class-file.ts";
import { BinaryField, BinaryMethod, COMMON_FLAGS } from "./member-symbols.ts";
import { type ClassSignature, rawClass, SignatureParser } from "./signature-syntax.ts";
import { readTypeAnnotations } from "./type-annotations.ts";
import { classNamed, classTypeOf, declareVariables, type TypeScope } from "./type-scope.ts";

/** What the symbols of one library on one class path share. */
export interface Linkage {
  readonly linker: Linker;
  classFile(internalName: string): ClassFile | undefined;
}

const NO_METHODS: readonly MethodSymbol[] = [];

/** A top-level or member class of a class file. No other code can name a local or anonymous one. */
export class BinaryClass implements ClassSymbol {
  readonly kind = "class";
  readonly origin = "binary";
  readonly name: string;
  readonly packageName: string;
  readonly binaryName: string;
  readonly qualifiedName: string;
  readonly form: TypeForm;
  readonly nesting: "top-level" | "member";
  readonly enclosing: BinaryClass | undefined;
  readonly flags: number;
  readonly declaration = undefined;
  readonly #file: ClassFile;
  readonly #linkage: Linkage;
  readonly #memberTypes = new Map<string, BinaryClass>();
  #decoded: { readonly signature: ClassSignature; readonly scope: TypeScope } | undefined;
  #superclass: ClassType | undefined;
  #interfaces: readonly ClassType[] | undefined;
  #permitted: readonly ClassSymbol[] | undefined;
  #annotations: readonly AnnotationUse[] | undefined;
  #fields: readonly FieldSymbol[] | undefined;
  #fieldsByName: ReadonlyMap<string, FieldSymbol> | undefined;
  #components: readonly FieldSymbol[] | undefined;
  #methods: readonly MethodSymbol[] | undefined;
  #methodsByName: ReadonlyMap<string, readonly MethodSymbol[]> | undefined;
  #constructors: readonly MethodSymbol[] | undefined;

  constructor(file: ClassFile, linkage: Linkage, name: string, enclosing?: BinaryClass) {
    // Only InnerClasses has a member's `private`, `protected` and `static`.
    const { access } = (enclosing ? enclosing.#file.nested.get(file.name) : undefined) ?? file;
    this.name = name;
    this.binaryName = file.name.replaceAll("/", ".");
    this.packageName = this.binaryName.slice(0, Math.max(0, file.name.lastIndexOf("/")));
    this.qualifiedName = enclosing ? `${enclosing.qualifiedName}.${name}` : this.binaryName;
    this.form = formOf(file);
    this.nesting = enclosing ? "member" : "top-level";
    this.enclosing = enclosing;
    this.flags =
      (access & COMMON_FLAGS) |
      (isInterface(this) ? Flag.abstract : 0) |
      (enclosing && (this.form !== "class" || isInterface(enclosing)) ? Flag.static : 0) |
      (file.attributes.has("PermittedSubclasses") ? Flag.sealed : 0);
    this.#file = file;
    this.#linkage = linkage;
  }

  get typeParameters(): readonly TypeVariable[] {
    return this.#decode().scope.variables;
  }

  get superclass(): ClassType | undefined {
    if (isInterface(this)) return undefined;
    const { signature, scope } = this.#decode();
    this.#superclass ??= signature.superclass && classTypeOf(scope, signature.superclass);
    return this.#superclass;
  }

  get interfaces(): readonly ClassType[] {
    const { signature, scope } = this.#decode();
    this.#interfaces ??= signature.interfaces.map((type) => classTypeOf(scope, type));
    return this.#interfaces;
  }

  /** An enum's attribute lists the bodies of its constants, which have no names. */
  get permitted(): readonly ClassSymbol[] {
    if (this.form === "enum") return [];
    this.#permitted ??= classesListed(this.#file, this.#file.attributes, "PermittedSubclasses").map((name) =>
      classNamed(this.#decode().scope, name),
    );
    return this.#permitted;
  }

  get annotations(): readonly AnnotationUse[] {
    this.#annotations ??= readAnnotations(this.#decode().scope, this.#file.attributes);
    return this.#annotations;
  }

  get typeAnnotations(): readonly TypeAnnotation[] {
    return readTypeAnnotations(this.#decode().scope, this.#file.attributes);
  }

  get fields(): readonly FieldSymbol[] {
    this.#fields ??= this.#file
      .fields()
      .filter((member) => !isSynthetic(member))
      .map((member) => new BinaryField(this, member, this.#decode().scope));
    return this.#fields;
  }

  get components(): readonly FieldSymbol[] {
    this.#components ??= recordComponents(this.#file).flatMap(({ name }) => this.field(name) ?? []);
    return this.#components;
  }

  get methods(): readonly MethodSymbol[] {
    this.#methods ??= this.#readMethods((name) => !name.startsWith("<"));
    return this.#methods;
  }

  get constructors(): readonly MethodSymbol[] {
    this.#constructors ??= this.#readMethods((name) => name === CONSTRUCTOR);
    return this.#constructors;
  }

  get memberTypes(): readonly ClassSymbol[] {
    return [...this.#file.nested.values()].flatMap(({ memberOf }) =>
      memberOf?.outer === this.#file.name ? (this.memberType(memberOf.name) ?? []) : [],
    );
  }

  field(name: string): FieldSymbol | undefined {
    this.#fieldsByName ??= new Map(this.fields.map((field) => [field.name, field]));
    return this.#fieldsByName.get(name);
  }

  methodsNamed(name: string): readonly MethodSymbol[] {
    this.#methodsByName ??= groupByName(this.methods);
    return this.#methodsByName.get(name) ?? NO_METHODS;
  }

  memberType(name: string): ClassSymbol | undefined {
    const known = this.#memberTypes.get(name);
    if (known) return known;
    const internalName = `${this.#file.name}$${name}`;
    const row = this.#file.nested.get(internalName);
    if (row?.memberOf?.name !== name || row.access & Access.synthetic) return undefined;
    const file = this.#linkage.classFile(internalName);
    if (!file) return undefined;
    const member = new BinaryClass(file, this.#linkage, name, this);
    this.#memberTypes.set(name, member);
    return member;
  }

  #readMethods(isWanted: (name: string) => boolean): MethodSymbol[] {
    return this.#file
      .methods()
      .filter((member) => isWanted(member.name) && !isSynthetic(member) && !(member.access & Access.bridge))
      .map((member) => new BinaryMethod(this, member, this.#decode().scope));
  }

  #decode(): { readonly signature: ClassSignature; readonly scope: TypeScope } {
    if (this.#decoded) return this.#decoded;
    const signature = classSignature(this.#file);
    const parent = this.enclosing ? this.enclosing.#decode().scope : undefined;
    const scope = declareVariables(
      { file: this.#file, linker: this.#linkage.linker, parent },
      signature.typeParameters,
    );
    this.#decoded = { signature, scope };
    return this.#decoded;
  }
}

function formOf({ access, attributes }: ClassFile): TypeForm {
  if (access & Access.annotation) return "annotation";
  if (access & Access.interface) return "interface";
  if (access & Access.enum) return "enum";
  return attributes.has("Record") ? "record" : "class";
}

function classSignature(file: ClassFile): ClassSignature {
  const text = signatureOf(file, file.attributes);
  if (text !== undefined) return new SignatureParser(text, file.fail).ofClass();
  const superclass = file.superclass === undefined ? undefined : rawClass(file.superclass);
  return { typeParameters: [], superclass, interfaces: file.interfaces.map(rawClass) };
}

function groupByName(methods: readonly MethodSymbol[]): Map<string, MethodSymbol[]> {
  const groups = new Map<string, MethodSymbol[]>();
  for (const method of methods) {
    const group = groups.get(method.name);
    if (group) group.push(method);
    else groups.set(method.name, [method]);
  }
  return groups;
}
