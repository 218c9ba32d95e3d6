import { substitute, typeVariable } from "../substitution.ts";
import { type ClassSymbol, type Derivation, type FieldSymbol, type MethodSymbol, qualify } from "../symbols.ts";
import { type ClassType, type Type, type TypeVariable, VOID } from "../types.ts";

export interface Members {
  readonly fields: FieldSymbol[];
  readonly methods: MethodSymbol[];
  readonly constructors: MethodSymbol[];
  readonly types: ClassSymbol[];
}

/** Types are functions, since members are listed before any name in them can be resolved. */
export interface MethodShape {
  readonly flags: number;
  readonly typeParameters?: readonly TypeVariable[];
  readonly parameters?: readonly (() => Type)[];
  readonly result?: () => Type;
  readonly thrown?: () => readonly Type[];
}

export function generatedMethod(
  owner: ClassSymbol,
  name: string,
  shape: MethodShape,
  derivation: Derivation<FieldSymbol> = {},
): MethodSymbol {
  let parameterTypes: readonly Type[] | undefined;
  let returnType: Type | undefined;
  return {
    kind: "method",
    name,
    owner,
    flags: shape.flags,
    typeParameters: shape.typeParameters ?? [],
    get parameterTypes(): readonly Type[] {
      parameterTypes ??= shape.parameters?.map((type) => type()) ?? [];
      return parameterTypes;
    },
    get returnType(): Type {
      returnType ??= shape.result?.() ?? VOID;
      return returnType;
    },
    get thrownTypes(): readonly Type[] {
      return shape.thrown?.() ?? [];
    },
    annotations: [],
    declaration: undefined,
    ...derivation,
  };
}

export function generatedField(
  owner: ClassSymbol,
  name: string,
  flags: number,
  type: () => Type,
  derivation: Derivation<FieldSymbol> = {},
): FieldSymbol {
  return {
    kind: "field",
    name,
    owner,
    flags,
    get type(): Type {
      return type();
    },
    annotations: [],
    declaration: undefined,
    ...derivation,
  };
}

export interface ClassShape {
  readonly flags: number;
  readonly form?: "enum";
  readonly typeParameters?: (self: ClassSymbol) => readonly TypeVariable[];
  readonly superclass: (self: ClassSymbol) => ClassType;
}

/** How a class is named after another. */
export interface ClassDerivation {
  readonly role: string;
  source(): ClassSymbol | undefined;
  nameAfter(newName: string): string;
}

export function generatedClass(
  enclosing: ClassSymbol,
  name: string,
  shape: ClassShape,
  members: Members,
  derivation: ClassDerivation | undefined,
): ClassSymbol {
  let typeParameters: readonly TypeVariable[] | undefined;
  const self: ClassSymbol = {
    kind: "class",
    origin: "source",
    name,
    packageName: enclosing.packageName,
    binaryName: `${enclosing.binaryName}$${name}`,
    qualifiedName: qualify(enclosing.qualifiedName, name),
    form: shape.form ?? "class",
    nesting: "member",
    enclosing,
    flags: shape.flags,
    get typeParameters(): readonly TypeVariable[] {
      typeParameters ??= shape.typeParameters?.(self) ?? [];
      return typeParameters;
    },
    get superclass(): ClassType {
      return shape.superclass(self);
    },
    interfaces: [],
    permitted: [],
    annotations: [],
    fields: members.fields,
    methods: members.methods,
    constructors: members.constructors,
    memberTypes: members.types,
    components: [],
    declaration: undefined,
    get derivedFrom(): ClassSymbol | undefined {
      return derivation?.source();
    },
    nameAfter: derivation?.nameAfter,
    role: derivation?.role,
    field: (wanted) => members.fields.find((field) => field.name === wanted),
    methodsNamed: (wanted) => members.methods.filter((method) => method.name === wanted),
    memberType: () => undefined,
  };
  return self;
}

/** A static member cannot use its class's type variables, and declares others like them. */
export function copiesOf(variables: readonly TypeVariable[]): readonly TypeVariable[] {
  const copies: readonly TypeVariable[] = variables.map((variable) =>
    typeVariable({ name: variable.name }, () => variable.bounds.map((bound) => substitute(bound, variables, copies))),
  );
  return copies;
}
