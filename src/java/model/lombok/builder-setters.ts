import type { ClassPath } from "../class-path.ts";
import { Flag } from "../symbols.ts";
import { classType, PRIMITIVES, type Type, wildcard } from "../types.ts";
import { annotationOn, stringOf } from "./annotations.ts";
import type { Draft, Named, Property } from "./draft.ts";
import { accessorStyle, compound, type Naming, withoutPrefix } from "./names.ts";
import { singularOf } from "./singulars.ts";

/** A builder class, as its setters need it. */
export interface BuilderClass {
  readonly draft: Draft;
  readonly access: number;
  readonly setterPrefix: string;
  /** A property's type in terms of the builder's own type variables. */
  translate(type: Type): Type;
  /** What a setter returns. */
  self(): Type;
}

type NamedBy = (role: string, naming: Naming) => Named;

/** The fields and methods that a builder has for one property. */
export function addSetters(builder: BuilderClass, property: Property): void {
  const { draft, setterPrefix } = builder;
  const { config } = draft.site;
  const prefixes = property.field ? accessorStyle(property.declaration, config).prefixes : [];
  const named: NamedBy = (role, naming) => ({
    property,
    role: `builder ${role}`,
    naming: (name) => naming(withoutPrefix(name, prefixes) ?? name),
  });
  const type = (): Type => builder.translate(property.type());
  if (annotationOn(property, "Singular")) {
    addCollectionSetters(builder, property, named);
    return;
  }
  const hasDefault = annotationOn(property, "Builder.Default");
  const field = named("field", (base) => (hasDefault ? `${base}$value` : base));
  const flag = named("flag", (base) => `${base}$set`);
  draft.offerField(field, Flag.private, type);
  if (hasDefault) draft.offerField(flag, Flag.private, () => PRIMITIVES.boolean);

  const setter = named("setter", (base) => compound(setterPrefix, base, config));
  const name = setter.naming(property.name) ?? "";
  // Here any number of parameters counts, and so does the case of letters.
  const rivals = draft.rivals(name).filter((method) => method.name === name);
  for (const rival of rivals) draft.noteStandIn(rival, setter);
  if (rivals.length === 0) {
    draft.addDerivedMethod(setter, { flags: builder.access, parameters: [type], result: builder.self });
  }
}

function addCollectionSetters(builder: BuilderClass, property: Property, named: NamedBy): void {
  const { draft, setterPrefix } = builder;
  const { config, environment } = draft.site;
  const { classPath } = environment;
  const kind = property.typeNode?.kind === "NamedType" ? property.typeNode.name.text : "";
  const count = kind.endsWith("Table") ? 3 : kind.endsWith("Map") ? 2 : 1;
  const elements = Array.from(
    { length: count },
    (_, index) => (): Type => elementType(builder.translate(property.type()), index) ?? classPath.object,
  );
  const isGuava = kind.startsWith("Immutable") || config.flag("singular.useGuava");
  const bulk =
    ["java.util.Map", `${GUAVA}.Table`][count - 2] ?? (isGuava ? "java.lang.Iterable" : "java.util.Collection");
  const many = (): Type =>
    classType(
      classPath.type(bulk).symbol,
      elements.map((element) => wildcard("extends", element())),
    );

  if (isGuava) {
    const field = named("field", (base) => base);
    draft.offerField(field, Flag.private, () => guavaBuilder(classPath, kind, elements));
  } else {
    for (const [index, element] of elements.entries()) {
      const suffix = count === 1 ? "" : index === 0 ? "$key" : "$value";
      const field = named(`field${suffix}`, (base) => base + suffix);
      draft.offerField(field, Flag.private, () => classType(classPath.type("java.util.ArrayList").symbol, [element()]));
    }
  }

  const given = stringOf(annotationOn(property, "Singular"), "value");
  const add = (role: string, parameters: readonly (() => Type)[], naming: Naming): void =>
    draft.addDerivedMethod(named(role, naming), { flags: builder.access, parameters, result: builder.self });
  add("singular", elements, (base) => {
    const singular = given || singularOf(base);
    return singular && compound(setterPrefix, singular, config);
  });
  add("setter", [many], (base) => compound(setterPrefix, base, config));
  add("clear", [], (base) => compound("clear", base, config));
}

function elementType(collection: Type, index: number): Type | undefined {
  const argument = collection.kind === "declared" ? collection.typeArguments[index] : undefined;
  if (argument?.kind !== "wildcard") return argument;
  return argument.variance === "extends" ? argument.bound : undefined;
}

const GUAVA = "com.google.common.collect";

function guavaBuilder(classPath: ClassPath, kind: string, elements: readonly (() => Type)[]): Type {
  const shape = kind.replace(/^Immutable/, "").replace("Navigable", "Sorted");
  const owner = classPath.topLevel(
    GUAVA,
    `Immutable${shape === "Collection" || shape === "Iterable" ? "List" : shape}`,
  );
  return classType(
    classPath.member(owner, "Builder"),
    elements.map((element) => element()),
  );
}
