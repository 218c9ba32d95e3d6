import type { Annotation } from "../../syntax/index.ts";
import { thisType } from "../substitution.ts";
import { Flag, has } from "../symbols.ts";
import { classType, type Type, wildcard } from "../types.ts";
import { accessOf, annotationOn } from "./annotations.ts";
import { type Draft, isFinal, isInitialized, type Property } from "./draft.ts";
import type { MethodShape } from "./generated.ts";
import { accessorStyle, afterIs, compound, decapitalized, type Naming, withoutPrefix } from "./names.ts";

type Verb = "get" | "set" | "with";

/** `@Getter`, `@Setter`, `@With` and `@WithBy`, and the accessors of `@Data` and `@Value`. */
export function addAccessors(draft: Draft): void {
  const { owner, header, instanceProperties } = draft;
  const self = (): Type => thisType(owner);
  for (const property of draft.properties) {
    const { field, type } = property;
    const style = accessorStyle(property.declaration, draft.site.config);
    const isStatic = !!field && has(field, Flag.static);
    const flagsFrom = (names: readonly string[], bundles: readonly string[] = []): number | undefined => {
      const onClass = (wanted: readonly string[]): Annotation | undefined =>
        instanceProperties.includes(property) ? annotationOn(header, ...wanted) : undefined;
      const annotation = annotationOn(property, ...names) ?? onClass(names) ?? onClass(bundles);
      const access = annotation && accessOf(annotation, "value");
      return access === undefined ? access : access | (isStatic ? Flag.static : 0) | (style.isFinal ? Flag.final : 0);
    };
    const offer = (role: string, namings: Naming[], flags: number | undefined, types: Partial<MethodShape>): void => {
      if (flags !== undefined) offerAccessor(draft, property, role, namings, { ...types, flags });
    };

    offer("getter", namingsOf(draft, property, "get"), flagsFrom(["Getter"], ["Data", "Value"]), { result: type });
    if (!isFinal(property)) {
      const types = { parameters: [type], ...(style.isChained && !isStatic && { result: self }) };
      offer("setter", namingsOf(draft, property, "set"), flagsFrom(["Setter"], ["Data"]), types);
    }
    if (isStatic || (isFinal(property) && isInitialized(property))) continue;
    const copying = (...names: string[]): number | undefined => {
      const flags = flagsFrom(names);
      return flags === undefined ? flags : flags | (owner.flags & Flag.abstract);
    };
    const withers = namingsOf(draft, property, "with");
    offer("wither", withers, copying("With", "experimental.Wither"), { parameters: [type], result: self });
    offer(
      "transformer",
      withers.map((naming) => (name) => naming(name)?.concat("By")),
      copying("experimental.WithBy"),
      { parameters: [(): Type => operatorOn(draft, type())], result: self },
    );
  }
}

function offerAccessor(draft: Draft, property: Property, role: string, namings: Naming[], shape: MethodShape): void {
  let isWritten = false;
  for (const naming of namings) {
    const name = naming(property.name);
    for (const rival of name === undefined ? [] : draft.rivals(name, shape.parameters?.length ?? 0)) {
      draft.noteStandIn(rival, { property, role, naming });
      isWritten = true;
    }
  }
  const [naming] = namings;
  if (naming && !isWritten) draft.addDerivedMethod({ property, role, naming }, shape);
}

/** The accessor's name, then the others that count as it: `getOpen` does for the `isOpen` of a boolean. */
function namingsOf({ site: { config } }: Draft, property: Property, verb: Verb): Naming[] {
  const { declaration, typeNode } = property;
  const style = accessorStyle(declaration, config);
  const isScalar = "dimensions" in declaration && declaration.dimensions.length === 0;
  const isBoolean =
    isScalar && typeNode?.kind === "PrimitiveType" && typeNode.name === "boolean" && !config.flag("getter.noIsPrefix");
  const from =
    (make: (base: string) => string): Naming =>
    (name) => {
      const base = withoutPrefix(name, style.prefixes);
      return base && make(base);
    };
  if (style.isFluent && verb !== "with") {
    const short = from((base) => decapitalized(afterIs(base) ?? base));
    return [from((base) => base), ...(isBoolean ? [short] : [])];
  }
  if (!isBoolean) return [from((base) => compound(verb, base, config))];
  return (verb === "get" ? ["is", "get"] : [verb]).flatMap((each) => [
    from((base) => (afterIs(base) ? each + afterIs(base) : compound(each, base, config))),
    from((base) => compound(each, base, config)),
  ]);
}

const OPERATORS = new Map([
  ["long", "Long"],
  ["float", "Double"],
  ["double", "Double"],
]);

/** The function that a `withXBy` method takes. */
function operatorOn({ site: { environment } }: Draft, type: Type): Type {
  const { classPath } = environment;
  const generic = (name: string, ...typeArguments: Type[]): Type =>
    classType(classPath.topLevel("java.util.function", name), typeArguments);
  if (type.kind !== "primitive") return generic("Function", wildcard("super", type), wildcard("extends", type));
  if (type.name === "boolean") return generic("UnaryOperator", classPath.type("java.lang.Boolean"));
  return generic(`${OPERATORS.get(type.name) ?? "Int"}UnaryOperator`);
}
