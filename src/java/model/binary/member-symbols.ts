import {
  type AnnotationUse,
  type ClassSymbol,
  CONSTRUCTOR,
  type FieldSymbol,
  Flag,
  has,
  type MethodSymbol,
  type TypeAnnotation,
} from "../symbols.ts";
import type { Type, TypeVariable } from "../types.ts";
import { readAnnotations } from "./annotations.ts";
import { Access, attribute, classesListed, type Member, signatureOf } from "./class-file.ts";
import { readParameterNames } from "./parameter-names.ts";
import { type MethodSignature, rawClass, SignatureParser } from "./signature-syntax.ts";
import { readTypeAnnotations } from "./type-annotations.ts";
import { declareVariables, parseType, type TypeScope, typeOf } from "./type-scope.ts";

/** The bits that mean the same on a class, a field and a method. */
export const COMMON_FLAGS = Flag.public | Flag.private | Flag.protected | Flag.static | Flag.final | Flag.abstract;

export class BinaryField implements FieldSymbol {
  readonly kind = "field";
  readonly name: string;
  readonly owner: ClassSymbol;
  readonly flags: number;
  readonly declaration = undefined;
  readonly #member: Member;
  readonly #scope: TypeScope;
  #type: Type | undefined;
  #annotations: readonly AnnotationUse[] | undefined;

  constructor(owner: ClassSymbol, member: Member, scope: TypeScope) {
    this.name = member.name;
    this.owner = owner;
    this.flags =
      (member.access & (COMMON_FLAGS | Flag.volatile)) |
      (member.access & Access.transient ? Flag.transient : 0) |
      (member.access & Access.enum ? Flag.enumConstant : 0);
    this.#member = member;
    this.#scope = scope;
  }

  get type(): Type {
    const { attributes, descriptor } = this.#member;
    this.#type ??= parseType(this.#scope, signatureOf(this.#scope.file, attributes) ?? descriptor);
    return this.#type;
  }

  get annotations(): readonly AnnotationUse[] {
    this.#annotations ??= readAnnotations(this.#scope, this.#member.attributes);
    return this.#annotations;
  }

  get typeAnnotations(): readonly TypeAnnotation[] {
    return readTypeAnnotations(this.#scope, this.#member.attributes);
  }

  get constant(): string | number | bigint | undefined {
    const { file } = this.#scope;
    const cursor = attribute(file, this.#member.attributes, "ConstantValue");
    return cursor && file.pool.value(cursor.u2());
  }
}

export class BinaryMethod implements MethodSymbol {
  readonly kind = "method";
  readonly name: string;
  readonly owner: ClassSymbol;
  readonly flags: number;
  readonly declaration = undefined;
  readonly #member: Member;
  readonly #classScope: TypeScope;
  #decoded: { readonly signature: MethodSignature; readonly scope: TypeScope } | undefined;
  #parameterTypes: readonly Type[] | undefined;
  #returnType: Type | undefined;
  #thrownTypes: readonly Type[] | undefined;
  #annotations: readonly AnnotationUse[] | undefined;

  constructor(owner: ClassSymbol, member: Member, classScope: TypeScope) {
    const isDefault = owner.form === "interface" && !(member.access & (Flag.abstract | Flag.static | Flag.private));
    this.name = member.name;
    this.owner = owner;
    this.flags =
      (member.access & (COMMON_FLAGS | Flag.native | Flag.synchronized | Flag.strictfp)) |
      (member.access & Access.varargs ? Flag.varargs : 0) |
      (isDefault ? Flag.default : 0);
    this.#member = member;
    this.#classScope = classScope;
  }

  get typeParameters(): readonly TypeVariable[] {
    return this.#decode().scope.variables;
  }

  get parameterTypes(): readonly Type[] {
    const { signature, scope } = this.#decode();
    this.#parameterTypes ??= signature.parameters.map((type) => typeOf(scope, type));
    return this.#parameterTypes;
  }

  get returnType(): Type {
    const { signature, scope } = this.#decode();
    this.#returnType ??= typeOf(scope, signature.result);
    return this.#returnType;
  }

  get thrownTypes(): readonly Type[] {
    const { signature, scope } = this.#decode();
    this.#thrownTypes ??= signature.thrown.map((type) => typeOf(scope, type));
    return this.#thrownTypes;
  }

  get annotations(): readonly AnnotationUse[] {
    this.#annotations ??= readAnnotations(this.#classScope, this.#member.attributes);
    return this.#annotations;
  }

  get typeAnnotations(): readonly TypeAnnotation[] {
    return readTypeAnnotations(this.#classScope, this.#member.attributes);
  }

  get parameterNames(): readonly (string | undefined)[] {
    const names = readParameterNames(this.#classScope.file, this.#member);
    return names.slice(Math.max(0, names.length - this.parameterTypes.length));
  }

  /** A class file does not tell a written accessor from an implicit one, so both are derived. */
  get derivedFrom(): FieldSymbol | undefined {
    if (!this.#member.descriptor.startsWith("()")) return undefined;
    return this.owner.components.find((component) => component.name === this.name);
  }

  #decode(): { readonly signature: MethodSignature; readonly scope: TypeScope } {
    if (this.#decoded) return this.#decoded;
    const parent = this.#classScope;
    const signature = sourceSignature(parent, this.#member, this.name === CONSTRUCTOR ? hiddenCount(this.owner) : 0);
    this.#decoded = { signature, scope: declareVariables({ ...parent, parent }, signature.typeParameters) };
    return this.#decoded;
  }
}

/** How many leading parameters of a constructor the source does not show. */
function hiddenCount(owner: ClassSymbol): number {
  if (owner.form === "enum") return 2;
  return owner.nesting === "member" && !has(owner, Flag.static) ? 1 : 0;
}

function sourceSignature({ file }: TypeScope, member: Member, hidden: number): MethodSignature {
  const erased = new SignatureParser(member.descriptor, file.fail).ofMethod();
  const text = signatureOf(file, member.attributes);
  const generic = text === undefined ? erased : new SignatureParser(text, file.fail).ofMethod();
  // A signature may have the hidden parameters or not (JVMS 4.7.9.1), so count from the end.
  const count = Math.max(0, erased.parameters.length - hidden);
  const { parameters } = generic.parameters.length >= count ? generic : erased;
  return {
    ...generic,
    parameters: parameters.slice(parameters.length - count),
    thrown:
      generic.thrown.length > 0 ? generic.thrown : classesListed(file, member.attributes, "Exceptions").map(rawClass),
  };
}
