import { substitute, thisType, typeVariable } from "../substitution.ts";
import { type ClassSymbol, Flag, has } from "../symbols.ts";
import { type ClassType, classType, type Type, type TypeVariable, UNKNOWN, wildcard } from "../types.ts";
import { annotationOn, booleanOf, stringOf } from "./annotations.ts";
import { builderTemplate, namedAfterClass } from "./builder.ts";
import { addSetters } from "./builder-setters.ts";
import { assignableProperties, type Draft } from "./draft.ts";
import { type ClassShape, copiesOf } from "./generated.ts";

/** `Cart<T>` gets `CartBuilder<T, C extends Cart<T>, B extends CartBuilder<T, C, B>>`, below its superclass's builder. */
export function addSuperBuilder(draft: Draft): void {
  const { owner, header, site } = draft;
  const annotation = annotationOn(header, "experimental.SuperBuilder");
  if (!annotation) return;
  const nested = (suffix: string, shape: ClassShape): Draft | undefined => {
    const template = builderTemplate(draft) + suffix;
    const name = template.replaceAll("*", () => owner.name);
    return draft.nested(
      name,
      shape,
      namedAfterClass(template, `builder${suffix}`, () => owner),
    );
  };
  const builder = nested("", {
    flags: Flag.public | Flag.static | Flag.abstract,
    typeParameters: (self) => builderVariables(owner, self),
    superclass: (self) => parentBuilder(draft, self),
  });
  if (!builder) return;

  const translate = (type: Type): Type => substitute(type, owner.typeParameters, builder.owner.typeParameters);
  const self = (): Type => builder.owner.typeParameters.at(-1) ?? UNKNOWN;
  const setterPrefix = stringOf(annotation, "setterPrefix") ?? "";
  for (const property of assignableProperties(draft)) {
    addSetters({ draft: builder, access: Flag.public, setterPrefix, translate, self }, property);
  }
  const build = stringOf(annotation, "buildMethodName") ?? "build";
  const product = (): Type => builder.owner.typeParameters.at(-2) ?? UNKNOWN;
  builder.offer("self", { flags: Flag.protected | Flag.abstract, result: self });
  builder.offer(build, { flags: Flag.public | Flag.abstract, result: product });
  builder.offer("toString", { flags: Flag.public, result: () => site.environment.classPath.type("java.lang.String") });
  if (!builder.owner.declaration) builder.addConstructor({ flags: Flag.public });

  const anyBuilder = (variables: readonly Type[]): Type =>
    classType(builder.owner, [...variables, wildcard(), wildcard()]);
  const takesBuilder = draft.members.constructors.some(({ declaration }) => {
    const [first, second] = declaration?.parameters ?? [];
    return !second && first?.type?.kind === "NamedType" && first.type.name.text === builder.owner.name;
  });
  const own = (): Type => anyBuilder(owner.typeParameters);
  if (!takesBuilder) draft.addConstructor({ flags: Flag.protected, parameters: [own] });
  if (has(owner, Flag.abstract)) return;

  const concrete = nested("Impl", {
    flags: Flag.private | Flag.static | Flag.final,
    typeParameters: () => copiesOf(owner.typeParameters),
    superclass: (impl) =>
      classType(builder.owner, [...impl.typeParameters, classType(owner, impl.typeParameters), thisType(impl)]),
  });
  if (concrete && !concrete.hasConstructor) concrete.addConstructor({ flags: Flag.private });
  concrete?.offer("self", { flags: Flag.protected, result: () => thisType(concrete.owner) });
  concrete?.offer(build, { flags: Flag.public, result: () => classType(owner, concrete.owner.typeParameters) });

  const factory = stringOf(annotation, "builderMethodName") ?? "builder";
  const typeParameters = copiesOf(owner.typeParameters);
  const shape = { flags: Flag.public | Flag.static, typeParameters, result: (): Type => anyBuilder(typeParameters) };
  if (factory !== "") draft.offer(factory, shape, draft.rivals(factory));
  if (booleanOf(annotation, "toBuilder")) draft.offer("toBuilder", { flags: Flag.public, result: own });
}

function builderVariables(owner: ClassSymbol, builder: ClassSymbol): TypeVariable[] {
  const copies = copiesOf(owner.typeParameters);
  return [
    ...copies,
    typeVariable({ name: "C" }, () => [classType(owner, copies)]),
    typeVariable({ name: "B" }, () => [thisType(builder)]),
  ];
}

function parentBuilder(draft: Draft, builder: ClassSymbol): ClassType {
  const { owner, header, site } = draft;
  const { classPath } = site.environment;
  const parent = header?.superclass && owner.superclass;
  if (!parent) return classPath.object;
  const name = builderTemplate(draft).replaceAll("*", () => parent.symbol.name);
  return {
    kind: "declared",
    symbol: classPath.member(parent.symbol, name),
    get typeArguments(): readonly Type[] {
      const given = parent.typeArguments.map((each) => substitute(each, owner.typeParameters, builder.typeParameters));
      return [...given, ...builder.typeParameters.slice(-2)];
    },
    outer: undefined,
  };
}
