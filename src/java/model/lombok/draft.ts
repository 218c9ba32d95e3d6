import type { Annotation, Parameter, TypeDeclaration, TypeNode } from "../../syntax/index.ts";
import type { SourceEnvironment } from "../source/environment.ts";
import {
  type ClassSymbol,
  CONSTRUCTOR,
  type Derivation,
  type FieldSymbol,
  Flag,
  has,
  type MethodSymbol,
} from "../symbols.ts";
import type { Type } from "../types.ts";
import { annotationOn } from "./annotations.ts";
import type { LombokConfig } from "./config.ts";
import {
  type ClassDerivation,
  type ClassShape,
  generatedClass,
  generatedField,
  generatedMethod,
  type Members,
  type MethodShape,
} from "./generated.ts";
import type { Naming } from "./names.ts";

/** A field, or a parameter of a method with `@Builder`. */
export interface Property {
  readonly name: string;
  readonly declaration: NonNullable<FieldSymbol["declaration"]>;
  readonly field: FieldSymbol | undefined;
  readonly annotations: readonly Annotation[];
  readonly typeNode: TypeNode | undefined;
  type(): Type;
}

/** How a member is named after a property. */
export interface Named {
  readonly property: Property;
  readonly role: string;
  readonly naming: Naming;
}

/** What the drafts of one file share. */
export interface Site {
  readonly environment: SourceEnvironment;
  readonly config: LombokConfig;
  draftOf(written: ClassSymbol): Draft | undefined;
}

/** A class's members, to which Lombok's annotations add in turn. Drafting looks at syntax only. */
export class Draft {
  readonly site: Site;
  readonly owner: ClassSymbol;
  readonly header: TypeDeclaration | undefined;
  readonly members: Members;
  /** The written fields. */
  readonly properties: readonly Property[];
  /** Set on a written builder class that is named after what it builds. */
  derivation: ClassDerivation | undefined;

  constructor(site: Site, owner: ClassSymbol, members: Members) {
    const parent = owner.declaration?.parent;
    this.site = site;
    this.owner = owner;
    this.header = parent?.kind === "TypeDeclaration" ? parent : undefined;
    this.members = members;
    this.properties = members.fields.flatMap(fieldProperty);
  }

  get instanceProperties(): Property[] {
    return this.properties.filter(({ name, field }) => field && !has(field, Flag.static) && !name.startsWith("$"));
  }

  get hasConstructor(): boolean {
    return this.members.constructors.some(isHeeded);
  }

  /** The methods that keep Lombok from generating one of that name, whatever the case of its letters. */
  rivals(name: string, arity?: number): MethodSymbol[] {
    const folded = name.toLowerCase();
    return this.members.methods.filter(
      (method) => method.name.toLowerCase() === folded && isHeeded(method) && takes(method, arity),
    );
  }

  addConstructor(shape: MethodShape): void {
    this.members.constructors.push(generatedMethod(this.owner, CONSTRUCTOR, shape));
  }

  /** Adds a method unless it has a rival. */
  offer(name: string, shape: MethodShape, rivals = this.rivals(name, shape.parameters?.length ?? 0)): void {
    if (rivals.length === 0) this.#add(name, shape);
  }

  addDerivedMethod(named: Named, shape: MethodShape): void {
    const name = named.naming(named.property.name);
    const naming: Naming = (source) => {
      const next = named.naming(source);
      const isOwn = ({ derivedFrom, derivedFromParameter }: MethodSymbol): boolean =>
        [named.property.name, source].includes(derivedFrom?.name ?? derivedFromParameter?.name.text ?? "");
      return next !== undefined && this.rivals(next, shape.parameters?.length ?? 0).every(isOwn) ? next : undefined;
    };
    if (name !== undefined) this.#add(name, shape, derivationOf({ ...named, naming }));
  }

  #add(name: string, shape: MethodShape, derivation?: Derivation<FieldSymbol>): void {
    const method = generatedMethod(this.owner, name, shape, derivation);
    arities.set(method, shape.parameters?.length ?? 0);
    this.members.methods.push(method);
  }

  offerField(named: Named, flags: number, type: () => Type): void {
    const name = named.naming(named.property.name);
    const existing = this.members.fields.find((field) => field.name === name);
    if (existing) this.noteStandIn(existing, named);
    else if (name !== undefined) {
      this.members.fields.push(generatedField(this.owner, name, flags, type, derivationOf(named)));
    }
  }

  /** Lombok takes a written member in place of its own because of its name, so that name has to follow the property's. */
  noteStandIn(member: FieldSymbol | MethodSymbol, named: Named): void {
    if (member.declaration && !member.nameAfter) Object.assign(member, derivationOf(named), { role: undefined });
  }

  /** The draft of a member class, which is generated unless it is written. */
  nested(name: string, shape: ClassShape, derivation?: ClassDerivation): Draft | undefined {
    const member = this.members.types.find((type) => type.name === name);
    if (member) {
      const existing = generatedDrafts.get(member) ?? this.site.draftOf(member);
      if (existing) existing.derivation = derivation;
      return existing;
    }
    const members: Members = { fields: [], methods: [], constructors: [], types: [] };
    const draft = new Draft(this.site, generatedClass(this.owner, name, shape, members, derivation), members);
    generatedDrafts.set(draft.owner, draft);
    this.members.types.push(draft.owner);
    return draft;
  }
}

const generatedDrafts = new WeakMap<ClassSymbol, Draft>();
/** Counting a generated method's `parameterTypes` would resolve them. */
const arities = new WeakMap<MethodSymbol, number>();

function isHeeded({ declaration }: MethodSymbol): boolean {
  return !annotationOn(declaration, "experimental.Tolerate");
}

function takes(method: MethodSymbol, arity: number | undefined): boolean {
  const count = method.declaration?.parameters.length ?? arities.get(method) ?? 0;
  return arity === undefined || (has(method, Flag.varargs) ? arity >= count - 1 : arity === count);
}

function derivationOf({ property: { field, declaration }, role, naming }: Named): Derivation<FieldSymbol> {
  const derivedFromParameter = !field && declaration.kind === "Parameter" ? declaration : undefined;
  return { derivedFrom: field, derivedFromParameter, role, nameAfter: naming };
}

function fieldProperty(field: FieldSymbol): Property[] {
  const { name, declaration } = field;
  const holder = declaration?.kind === "VariableDeclarator" ? declaration.parent : declaration;
  if (!declaration || (holder?.kind !== "FieldDeclaration" && holder?.kind !== "Parameter")) return [];
  return [{ name, declaration, field, annotations: holder.annotations, typeNode: holder.type, type: () => field.type }];
}

export function parameterProperty(declaration: Parameter, type: () => Type): Property {
  const { name, annotations } = declaration;
  return { name: name.text, declaration, field: undefined, annotations, typeNode: declaration.type, type };
}

export function isFinal({ field }: Property): boolean {
  return !!field && has(field, Flag.final);
}

/** `@Builder.Default` moves an initializer into the builder. */
export function isInitialized(property: Property): boolean {
  const { declaration } = property;
  if (declaration.kind !== "VariableDeclarator" || annotationOn(property, "Builder.Default")) return false;
  // Reading the initializer would parse it.
  return declaration.end > (declaration.dimensions.at(-1) ?? declaration.name).end;
}

/** The fields that an all-arguments constructor or a builder sets. */
export function assignableProperties(draft: Draft): Property[] {
  return draft.instanceProperties.filter((property) => !(isFinal(property) && isInitialized(property)));
}
