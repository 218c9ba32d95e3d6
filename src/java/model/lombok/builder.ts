import type { Annotation, TypeNode } from "../../syntax/index.ts";
import { substitute, thisType } from "../substitution.ts";
import { type ClassSymbol, CONSTRUCTOR, Flag, has, type MethodSymbol } from "../symbols.ts";
import { classType, type Type, type TypeVariable, UNKNOWN } from "../types.ts";
import { accessOf, annotationOn, booleanOf, stringOf } from "./annotations.ts";
import { addSetters } from "./builder-setters.ts";
import { assignableProperties, type Draft, type Property, parameterProperty } from "./draft.ts";
import { type ClassDerivation, copiesOf } from "./generated.ts";
import { compound } from "./names.ts";

/** What a builder's `build()` calls. */
interface Target {
  readonly properties: readonly Property[];
  readonly typeParameters: readonly TypeVariable[];
  readonly isStatic: boolean;
  /** What the builder class is named after. */
  readonly productName: string;
  product(): Type;
  thrown(): readonly Type[];
}

/** `@Builder` on the class, its constructors and its methods. */
export function addBuilders(draft: Draft): void {
  const { owner, header, members } = draft;
  const construction: Target = {
    properties: assignableProperties(draft),
    typeParameters: owner.typeParameters,
    isStatic: true,
    productName: owner.name,
    product: () => thisType(owner),
    thrown: () => [],
  };
  const onClass = annotationOn(header, "Builder");
  if (onClass) addBuilder(draft, onClass, construction);
  for (const method of [...members.constructors, ...members.methods]) {
    const annotation = annotationOn(method.declaration, "Builder");
    if (annotation) addBuilder(draft, annotation, callOf(draft, method, construction));
  }
}

function callOf(draft: Draft, method: MethodSymbol, construction: Target): Target {
  const { declaration } = method;
  if (!declaration || declaration.form === "compact-constructor") return construction;
  const properties = declaration.parameters.map((parameter, index) =>
    parameterProperty(parameter, () => method.parameterTypes[index] ?? UNKNOWN),
  );
  const thrown = (): readonly Type[] => method.thrownTypes;
  if (method.name === CONSTRUCTOR) return { ...construction, properties, thrown };
  return {
    properties,
    thrown,
    typeParameters: method.typeParameters,
    isStatic: has(method, Flag.static),
    productName: productNameOf(draft, declaration.result),
    product: () => method.returnType,
  };
}

function productNameOf(draft: Draft, type: TypeNode | undefined): string {
  if (type?.kind === "PrimitiveType") return compound("_", type.name, draft.site.config).slice(1);
  return type?.kind === "NamedType" ? type.name.text : draft.owner.name;
}

function addBuilder(draft: Draft, annotation: Annotation, target: Target): void {
  const { classPath } = draft.site.environment;
  const outerAccess = accessOf(annotation, "access") ?? Flag.public;
  const access = outerAccess === Flag.protected ? Flag.public : outerAccess;
  const flags = outerAccess | (target.isStatic ? Flag.static : 0);
  const template = stringOf(annotation, "builderClassName") || builderTemplate(draft);
  const source = (): ClassSymbol | undefined => {
    const product = target.product();
    return product.kind === "declared" ? product.symbol : undefined;
  };
  const builder = draft.nested(
    template.replaceAll("*", () => target.productName),
    { flags, typeParameters: () => copiesOf(target.typeParameters), superclass: () => classPath.object },
    namedAfterClass(template, "builder", source),
  );
  if (!builder) return;

  const translate = (type: Type): Type => substitute(type, target.typeParameters, builder.owner.typeParameters);
  const self = (): Type => thisType(builder.owner);
  const setterPrefix = stringOf(annotation, "setterPrefix") ?? "";
  for (const property of target.properties) {
    addSetters({ draft: builder, access, setterPrefix, translate, self }, property);
  }
  if (!builder.hasConstructor) builder.addConstructor({ flags: 0 });
  builder.offer(stringOf(annotation, "buildMethodName") ?? "build", {
    flags: access,
    result: () => translate(target.product()),
    thrown: () => target.thrown().map(translate),
  });
  builder.offer("toString", { flags: Flag.public, result: () => classPath.type("java.lang.String") });

  const builderOf = (typeArguments: readonly Type[]): Type =>
    classType(builder.owner, typeArguments, thisType(builder.owner).outer);
  const factory = stringOf(annotation, "builderMethodName") ?? "builder";
  const typeParameters = copiesOf(target.typeParameters);
  if (factory !== "") {
    draft.offer(factory, { flags, typeParameters, result: () => builderOf(typeParameters) }, draft.rivals(factory));
  }
  if (booleanOf(annotation, "toBuilder")) {
    draft.offer("toBuilder", { flags: outerAccess, result: () => builderOf(argumentsFromThis(draft.owner, target)) });
  }
}

/** Inside `Pair<A, B>`, the `<X, Y>` of `static <X, Y> Pair<Y, X> of(…)` are `<B, A>`. */
function argumentsFromThis(owner: ClassSymbol, target: Target): Type[] {
  const product = target.product();
  const written = product.kind === "declared" ? product.typeArguments : [];
  return target.typeParameters.map((variable) => owner.typeParameters[written.indexOf(variable)] ?? UNKNOWN);
}

/** A builder class's name, with `*` for the name of what it builds. */
export function builderTemplate({ site }: Draft): string {
  return site.config.text("builder.className") || "*Builder";
}

export function namedAfterClass(
  template: string,
  role: string,
  source: () => ClassSymbol | undefined,
): ClassDerivation | undefined {
  const nameAfter = (name: string): string => template.replaceAll("*", () => name);
  return template.includes("*") ? { role, source, nameAfter } : undefined;
}
