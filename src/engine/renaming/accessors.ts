import { capitalized } from "../../java/model/names.ts";
import { erasures } from "../../java/model/signature.ts";
import { areSameTypes } from "../../java/model/subtyping.ts";
import type { FieldSymbol } from "../../java/model/symbols.ts";
import type { MemberSymbol } from "../select/find.ts";

/** The getters and setters that are written out, with their new names. */
export function accessorsOf(field: FieldSymbol, to: string): [MemberSymbol, string][] {
  const named = (prefix: string): FieldSymbol["owner"]["methods"] =>
    [...new Set([capitalized(field.name), beanPropertyOf(field.name), withoutIs(field, field.name)])]
      .flatMap((property) => field.owner.methodsNamed(prefix + property))
      .filter((method) => method.declaration);
  const setters = named("set").filter((method) => method.parameterTypes.length === 1);
  const ofItsType = setters.filter((method) => areSameTypes(erasures(method.parameterTypes), erasures([field.type])));
  const getters = (prefix: string): typeof setters =>
    named(prefix).filter((method) => method.parameterTypes.length === 0);
  const byPrefix = { get: getters("get"), is: getters("is"), set: ofItsType.length > 0 ? ofItsType : setters };
  return Object.entries(byPrefix).flatMap(([prefix, methods]) =>
    methods.map((method): [MemberSymbol, string] => [method, prefix + withoutIs(field, to)]),
  );
}

/** JavaBeans leaves `xPos` as it is: `getxPos()`. */
const beanPropertyOf = (name: string): string => (/^.\p{Lu}/u.test(name) ? name : capitalized(name));

/** The accessors of `boolean isOpen` are `isOpen()` and `setOpen(…)`. */
function withoutIs({ type }: FieldSymbol, name: string): string {
  const isBoolean = type.kind === "primitive" && type.name === "boolean";
  return isBoolean && /^is\p{Lu}/u.test(name) ? name.slice(2) : capitalized(name);
}
