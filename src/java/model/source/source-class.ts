import { type ClassBody, type NamedType, type TypeDeclaration, type TypeForm, unitOf } from "../../syntax/index.ts";
import { directSupertypes } from "../hierarchy.ts";
import { delegatedMethods, delegateGaps } from "../lombok/delegates.ts";
import type { Draft } from "../lombok/draft.ts";
import type { Members } from "../lombok/generated.ts";
import { thisType } from "../substitution.ts";
import {
  type AnnotationUse,
  type ClassSymbol,
  type FieldSymbol,
  Flag,
  isInterface,
  type MethodSymbol,
  OBJECT,
  qualify,
} from "../symbols.ts";
import { type ClassType, classType, type Type, type TypeVariable } from "../types.ts";
import type { SourceEnvironment } from "./environment.ts";
import { implicitConstructors, implicitMethods } from "./implicit-members.ts";
import { flagsOf } from "./modifiers.ts";
import { SourceMethod, sourceFields } from "./source-members.ts";

interface Supertypes {
  readonly superclass: ClassType | undefined;
  readonly interfaces: readonly ClassType[];
}

/** A class declared in source: named, anonymous, or the implicit class of a compact source file. */
export class SourceClass implements ClassSymbol {
  readonly kind = "class";
  readonly origin = "source";
  readonly name: string;
  readonly packageName: string;
  readonly binaryName: string;
  readonly qualifiedName: string;
  readonly form: TypeForm;
  readonly nesting: ClassSymbol["nesting"];
  readonly enclosing: ClassSymbol | undefined;
  readonly flags: number;
  readonly declaration: ClassBody;
  readonly #environment: SourceEnvironment;
  readonly #header: TypeDeclaration | undefined;
  #typeParameters: readonly TypeVariable[] | undefined;
  #supertypes: Supertypes | undefined;
  #fields: readonly FieldSymbol[] | undefined;
  #methods: readonly MethodSymbol[] | undefined;
  #constructors: readonly MethodSymbol[] | undefined;
  #memberTypes: readonly ClassSymbol[] | undefined;
  readonly #methodsByName = new Map<string, readonly MethodSymbol[]>();

  constructor(environment: SourceEnvironment, body: ClassBody, enclosing: ClassSymbol | undefined) {
    const header = body.parent.kind === "TypeDeclaration" ? body.parent : undefined;
    this.#environment = environment;
    this.#header = header;
    this.declaration = body;
    this.enclosing = enclosing;
    this.packageName = environment.packageName;
    this.form = header?.form ?? "class";
    if (!enclosing) this.nesting = "top-level";
    else if (!header) this.nesting = "anonymous";
    else this.nesting = header.parent.kind === "ClassBody" ? "member" : "local";
    this.name = header?.name.text ?? (enclosing ? "" : unitOf(body).path.replace(/^.*\/|\.java$/g, ""));
    if (!enclosing) this.binaryName = qualify(this.packageName, this.name);
    else this.binaryName = `${enclosing.binaryName}$${this.nesting === "member" ? "" : body.start}${this.name}`;
    this.qualifiedName = qualify(enclosing?.qualifiedName ?? this.packageName, this.name || "(anonymous)");
    this.flags = (header ? flagsOf(environment, header) : 0) | this.#impliedFlags();
  }

  #impliedFlags(): number {
    const inInterface = this.nesting === "member" && this.enclosing && isInterface(this.enclosing);
    const isStatic = this.enclosing && this.form !== "class";
    return (
      (inInterface ? Flag.public | Flag.static : 0) |
      (isStatic ? Flag.static : 0) |
      (isInterface(this) ? Flag.abstract : 0) |
      (this.form === "record" ? Flag.final : 0)
    );
  }

  get typeParameters(): readonly TypeVariable[] {
    this.#typeParameters ??= this.#header?.typeParameters.map((each) => this.#environment.typeVariableOf(each)) ?? [];
    return this.#typeParameters;
  }

  get superclass(): ClassType | undefined {
    return this.#resolvedSupertypes().superclass;
  }

  get interfaces(): readonly ClassType[] {
    return this.#resolvedSupertypes().interfaces;
  }

  #resolvedSupertypes(): Supertypes {
    if (this.#supertypes) return this.#supertypes;
    // Resolving the header can lead back here, through an import of the class's own members.
    this.#supertypes = { superclass: undefined, interfaces: [] };
    const { superclass, interfaces } = this.#declaredSupertypes();
    this.#supertypes = { superclass, interfaces };
    // Cyclic inheritance does not compile. Cutting it here lets every walk up the hierarchy end.
    this.#supertypes = {
      superclass: superclass && leadsTo(superclass.symbol, this) ? undefined : superclass,
      interfaces: interfaces.filter((type) => !leadsTo(type.symbol, this)),
    };
    const gaps = this.#draft ? delegateGaps(this.#draft) : [];
    if (gaps.length > 0) this.#supertypes = { ...this.#supertypes, interfaces: [...this.interfaces, ...gaps] };
    return this.#supertypes;
  }

  #declaredSupertypes(): Supertypes {
    const environment = this.#environment;
    const { classPath } = environment;
    const header = this.#header;
    if (this.nesting === "anonymous") {
      const { symbol, type } = environment.anonymousSupertype(this.declaration);
      const supertype = deferredType(symbol, type);
      if (isInterface(symbol)) return { superclass: classPath.object, interfaces: [supertype] };
      return { superclass: supertype, interfaces: [] };
    }
    const named = (node: NamedType): ClassType =>
      deferredType(environment.resolveClass(node), () => environment.resolveType(node));
    const interfaces = header?.interfaces.map(named) ?? [];
    switch (this.form) {
      case "interface":
        return { superclass: undefined, interfaces };
      case "annotation":
        return { superclass: undefined, interfaces: [classPath.type("java.lang.annotation.Annotation")] };
      case "enum":
        return { superclass: classType(classPath.type("java.lang.Enum").symbol, [thisType(this)]), interfaces };
      case "record":
        return { superclass: classPath.type("java.lang.Record"), interfaces };
      case "class":
        if (header?.superclass) return { superclass: named(header.superclass), interfaces };
        return { superclass: this.binaryName === OBJECT ? undefined : classPath.object, interfaces };
    }
  }

  get permitted(): readonly ClassSymbol[] {
    return this.#header?.permits.map((node) => this.#environment.resolveClass(node)) ?? [];
  }

  get annotations(): readonly AnnotationUse[] {
    return this.#header?.annotations.map((node) => this.#environment.resolveAnnotation(node)) ?? [];
  }

  get #draft(): Draft | undefined {
    return this.#environment.lombok?.draftOf(this);
  }

  get derivedFrom(): ClassSymbol | undefined {
    return this.#draft?.derivation?.source();
  }

  get nameAfter(): ClassSymbol["nameAfter"] {
    return this.#draft?.derivation?.nameAfter;
  }

  /** New symbols for what is written out, for Lombok's expansion to start from. */
  writtenMembers(): Members {
    const fields = sourceFields(this.#environment, this);
    return { fields, methods: this.#written(true), constructors: this.#written(false), types: this.#writtenTypes() };
  }

  get fields(): readonly FieldSymbol[] {
    this.#fields ??= this.#draft?.members.fields ?? sourceFields(this.#environment, this);
    return this.#fields;
  }

  get components(): readonly FieldSymbol[] {
    return this.fields.slice(0, this.#header?.components.length ?? 0);
  }

  get methods(): readonly MethodSymbol[] {
    if (!this.#methods) {
      const draft = this.#draft;
      const written = draft?.members.methods ?? this.#written(true);
      this.#methods = [...written, ...implicitMethods(this, written, this.#environment.classPath)];
      // A class may delegate to its own type, and then sees the list as it stands.
      if (draft) this.#methods = [...this.#methods, ...delegatedMethods(draft)];
    }
    return this.#methods;
  }

  get constructors(): readonly MethodSymbol[] {
    if (!this.#constructors) {
      const written = this.#draft?.members.constructors ?? this.#written(false);
      this.#constructors = [...written, ...implicitConstructors(this, written)];
    }
    return this.#constructors;
  }

  #written(wantsMethods: boolean): MethodSymbol[] {
    return this.declaration.members.flatMap((member) =>
      member.kind === "MethodDeclaration" && (member.form === "method") === wantsMethods
        ? [new SourceMethod(this.#environment, this, member)]
        : [],
    );
  }

  get memberTypes(): readonly ClassSymbol[] {
    this.#memberTypes ??= this.#draft?.members.types ?? this.#writtenTypes();
    return this.#memberTypes;
  }

  #writtenTypes(): ClassSymbol[] {
    return this.declaration.members.flatMap((member) =>
      member.kind === "TypeDeclaration" ? [this.#environment.classOf(member.body)] : [],
    );
  }

  field(name: string): FieldSymbol | undefined {
    return this.fields.find((field) => field.name === name);
  }

  methodsNamed(name: string): readonly MethodSymbol[] {
    const methods = this.#methodsByName.get(name) ?? this.methods.filter((method) => method.name === name);
    this.#methodsByName.set(name, methods);
    return methods;
  }

  memberType(name: string): ClassSymbol | undefined {
    return this.memberTypes.find((type) => type.name === name);
  }
}

/** A supertype's arguments may name members that the class inherits, so they resolve after the hierarchy stands. */
function deferredType(symbol: ClassSymbol, resolve: () => Type): ClassType {
  let resolved: ClassType | undefined;
  const whole = (): ClassType => {
    if (!resolved) {
      resolved = classType(symbol);
      const type = resolve();
      if (type.kind === "declared") resolved = type;
    }
    return resolved;
  };
  return {
    kind: "declared",
    symbol,
    get typeArguments(): readonly Type[] {
      return whole().typeArguments;
    },
    get outer(): ClassType | undefined {
      return whole().outer;
    },
  };
}

function leadsTo(from: ClassSymbol, goal: ClassSymbol): boolean {
  const reached = new Set([from]);
  for (const symbol of reached) {
    if (symbol.origin === "source") for (const type of directSupertypes(symbol)) reached.add(type.symbol);
  }
  return reached.has(goal);
}
