import type { PrimitiveName } from "../../syntax/tree.ts";
import type { Fail } from "./cursor.ts";

/** A type as a signature (JVMS 4.7.9.1) or descriptor (JVMS 4.3) spells it, with no name resolved. */
export type TypeSignature =
  | ClassTypeSignature
  | { readonly kind: "primitive"; readonly name: PrimitiveName }
  | { readonly kind: "void" }
  | { readonly kind: "array"; readonly component: TypeSignature }
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "wildcard"; readonly variance?: "extends" | "super"; readonly bound?: TypeSignature };

export interface ClassTypeSignature {
  readonly kind: "class";
  /** A simple name after an outer type, and otherwise an internal name. */
  readonly name: string;
  readonly typeArguments: readonly TypeSignature[];
  readonly outer: ClassTypeSignature | undefined;
}

export interface TypeParameterSignature {
  readonly name: string;
  readonly bounds: readonly TypeSignature[];
}

export interface ClassSignature {
  readonly typeParameters: readonly TypeParameterSignature[];
  readonly superclass: ClassTypeSignature | undefined;
  readonly interfaces: readonly ClassTypeSignature[];
}

export interface MethodSignature {
  readonly typeParameters: readonly TypeParameterSignature[];
  readonly parameters: readonly TypeSignature[];
  readonly result: TypeSignature;
  readonly thrown: readonly TypeSignature[];
}

const BASE_TYPES: Readonly<Record<string, PrimitiveName>> = {
  B: "byte",
  C: "char",
  D: "double",
  F: "float",
  I: "int",
  J: "long",
  S: "short",
  Z: "boolean",
};

/** Twice the 255 dimensions that an array may have, and far from the end of the stack. */
const MAX_DEPTH = 512;

export function rawClass(name: string): ClassTypeSignature {
  return { kind: "class", name, typeArguments: [], outer: undefined };
}

export class SignatureParser {
  readonly #text: string;
  readonly #fail: Fail;
  #position = 0;

  constructor(text: string, fail: Fail) {
    this.#text = text;
    this.#fail = fail;
  }

  ofClass(): ClassSignature {
    const typeParameters = this.#typeParameters();
    const supertypes: ClassTypeSignature[] = [];
    do {
      this.#expect("L");
      supertypes.push(this.#classType(0));
    } while (this.#position < this.#text.length);
    return { typeParameters, superclass: supertypes[0], interfaces: supertypes.slice(1) };
  }

  ofMethod(): MethodSignature {
    const typeParameters = this.#typeParameters();
    const parameters: TypeSignature[] = [];
    const thrown: TypeSignature[] = [];
    this.#expect("(");
    while (!this.#accept(")")) parameters.push(this.#type(0));
    const result = this.ofType();
    while (this.#accept("^")) thrown.push(this.#type(0));
    return { typeParameters, parameters, result, thrown };
  }

  ofType(): TypeSignature {
    return this.#accept("V") ? { kind: "void" } : this.#type(0);
  }

  #typeParameters(): TypeParameterSignature[] {
    const parameters: TypeParameterSignature[] = [];
    if (!this.#accept("<")) return parameters;
    while (!this.#accept(">")) {
      const name = this.#nameBefore(":");
      const bounds: TypeSignature[] = [];
      // The class bound is left empty before an interface: `T::Ljava/lang/Runnable;`.
      while (this.#accept(":")) if (!":>".includes(this.#text.charAt(this.#position))) bounds.push(this.#type(0));
      parameters.push({ name, bounds });
    }
    return parameters;
  }

  #type(depth: number): TypeSignature {
    if (depth > MAX_DEPTH) this.#malformed();
    if (this.#accept("L")) return this.#classType(depth);
    if (this.#accept("[")) return { kind: "array", component: this.#type(depth + 1) };
    if (this.#accept("T")) {
      const name = this.#nameBefore(";");
      this.#expect(";");
      return { kind: "variable", name };
    }
    return { kind: "primitive", name: BASE_TYPES[this.#text.charAt(this.#position++)] ?? this.#malformed() };
  }

  #classType(depth: number, outer?: ClassTypeSignature): ClassTypeSignature {
    if (depth > MAX_DEPTH) this.#malformed();
    const name = this.#nameBefore("<.;");
    const typeArguments: TypeSignature[] = [];
    if (this.#accept("<")) while (!this.#accept(">")) typeArguments.push(this.#typeArgument(depth + 1));
    const type: ClassTypeSignature = { kind: "class", name, typeArguments, outer };
    if (this.#accept(".")) return this.#classType(depth + 1, type);
    this.#expect(";");
    return type;
  }

  #typeArgument(depth: number): TypeSignature {
    if (this.#accept("*")) return { kind: "wildcard" };
    if (this.#accept("+")) return { kind: "wildcard", variance: "extends", bound: this.#type(depth) };
    if (this.#accept("-")) return { kind: "wildcard", variance: "super", bound: this.#type(depth) };
    return this.#type(depth);
  }

  #nameBefore(delimiters: string): string {
    const start = this.#position;
    // Past the end `charAt` gives "", which every string includes.
    while (!delimiters.includes(this.#text.charAt(this.#position))) this.#position++;
    return this.#text.slice(start, this.#position) || this.#malformed();
  }

  #accept(character: string): boolean {
    if (this.#text[this.#position] !== character) return false;
    this.#position++;
    return true;
  }

  #expect(character: string): void {
    if (!this.#accept(character)) this.#malformed();
  }

  #malformed(): never {
    return this.#fail("has a malformed signature");
  }
}
