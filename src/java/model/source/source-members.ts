import type { Annotation, MethodDeclaration, Parameter } from "../../syntax/index.ts";
import { thisType } from "../substitution.ts";
import {
  type AnnotationUse,
  type ClassSymbol,
  CONSTRUCTOR,
  type FieldSymbol,
  Flag,
  isInterface,
  type MethodSymbol,
} from "../symbols.ts";
import { arrayOf, type Type, type TypeVariable, UNKNOWN, VOID } from "../types.ts";
import type { SourceEnvironment } from "./environment.ts";
import { flagsOf } from "./modifiers.ts";

export function parameterType(environment: SourceEnvironment, { type, dimensions, ellipsis }: Parameter): Type {
  return type ? arrayOf(environment.resolveType(type), dimensions.length + (ellipsis ? 1 : 0)) : UNKNOWN;
}

export function sourceFields(environment: SourceEnvironment, owner: ClassSymbol): FieldSymbol[] {
  const field = (
    declaration: NonNullable<FieldSymbol["declaration"]>,
    flags: number,
    annotations: readonly Annotation[],
    resolve: () => Type,
  ): FieldSymbol => {
    let type: Type | undefined;
    return {
      kind: "field",
      name: declaration.name.text,
      owner,
      flags,
      declaration,
      get type(): Type {
        type ??= resolve();
        return type;
      },
      get annotations(): readonly AnnotationUse[] {
        return annotations.map((each) => environment.resolveAnnotation(each));
      },
    };
  };
  const constant = Flag.public | Flag.static | Flag.final;
  const parent = owner.declaration?.parent;
  const fields = (parent?.kind === "TypeDeclaration" ? parent.components : []).map((component) =>
    field(component, Flag.private | Flag.final, component.annotations, () => parameterType(environment, component)),
  );
  for (const member of owner.declaration?.members ?? []) {
    if (member.kind === "EnumConstant") {
      fields.push(field(member, constant | Flag.enumConstant, member.annotations, () => thisType(owner)));
    } else if (member.kind === "FieldDeclaration") {
      const flags = flagsOf(environment, member) | (isInterface(owner) ? constant : 0);
      for (const declarator of member.declarators) {
        const type = (): Type => arrayOf(environment.resolveType(member.type), declarator.dimensions.length);
        fields.push(field(declarator, flags, member.annotations, type));
      }
    }
  }
  return fields;
}

/** A method or constructor that is written out. */
export class SourceMethod implements MethodSymbol {
  readonly kind = "method";
  readonly name: string;
  readonly owner: ClassSymbol;
  readonly declaration: MethodDeclaration;
  readonly #environment: SourceEnvironment;
  #flags: number | undefined;
  #parameterTypes: readonly Type[] | undefined;
  #returnType: Type | undefined;

  constructor(environment: SourceEnvironment, owner: ClassSymbol, declaration: MethodDeclaration) {
    this.#environment = environment;
    this.owner = owner;
    this.declaration = declaration;
    this.name = declaration.form === "method" ? declaration.name.text : CONSTRUCTOR;
  }

  get flags(): number {
    this.#flags ??= this.#declaredFlags();
    return this.#flags;
  }

  #declaredFlags(): number {
    const { declaration, owner } = this;
    let flags = flagsOf(this.#environment, declaration) | (this.#parameters.at(-1)?.ellipsis ? Flag.varargs : 0);
    if (isInterface(owner)) flags |= (flags & Flag.private ? 0 : Flag.public) | (declaration.body ? 0 : Flag.abstract);
    if (owner.form === "enum" && this.name === CONSTRUCTOR) flags |= Flag.private;
    return flags;
  }

  get #parameters(): readonly Parameter[] {
    const holder = this.owner.declaration?.parent;
    const isCompact = this.declaration.form === "compact-constructor" && holder?.kind === "TypeDeclaration";
    return isCompact ? holder.components : this.declaration.parameters;
  }

  get typeParameters(): readonly TypeVariable[] {
    return this.declaration.typeParameters.map((parameter) => this.#environment.typeVariableOf(parameter));
  }

  get parameterTypes(): readonly Type[] {
    this.#parameterTypes ??= this.#parameters.map((parameter) => parameterType(this.#environment, parameter));
    return this.#parameterTypes;
  }

  get returnType(): Type {
    const { result, dimensions } = this.declaration;
    this.#returnType ??= result ? arrayOf(this.#environment.resolveType(result), dimensions.length) : VOID;
    return this.#returnType;
  }

  get thrownTypes(): readonly Type[] {
    return this.declaration.throws.map((node) => this.#environment.resolveType(node));
  }

  get annotations(): readonly AnnotationUse[] {
    return this.declaration.annotations.map((each) => this.#environment.resolveAnnotation(each));
  }
}
