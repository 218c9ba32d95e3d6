import { z } from "zod";
import {
  catchUpWithMember,
  defineCodemod,
  isField,
  lastNameOf,
  type MemberSymbol,
  memberRelocation,
  memberSelectorOption,
  nameOption,
  rename,
  selectorOf,
} from "../engine/api.ts";
import { printSelector } from "../java/model/selector.ts";
import { erasures } from "../java/model/signature.ts";
import { areSameTypes } from "../java/model/subtyping.ts";
import type { FieldSymbol, JavaSymbol } from "../java/model/symbols.ts";

export const renameField = defineCodemod({
  id: "rename-field",
  summary: "Rename a field, an enum constant or a record component, with every use.",
  details: `A record's accessor and its canonical constructor's parameter always follow, written or not, and so do the
members that Lombok generates. With \`accessors\`, the getters and setters that the class declares follow too, each with
its override family.

Where the new name would capture another or be captured, the use is qualified: \`this.total\`, \`super.total\`,
\`Cart.this.total\`. Reflection, serialization, native code and other JVM languages get a warning.`,
  options: z.strictObject({
    from: memberSelectorOption("shop.Cart#total").describe("The field, such as shop.Cart#total."),
    to: nameOption("a field").describe("Its new name."),
    accessors: z.boolean().default(false).describe("Whether its getters and setters are renamed too."),
  }),
  example: {
    options: { from: "Till#sum", to: "total", accessors: true },
    before: {
      "Till.java":
        "class Till {\n    private int sum;\n\n    Till(int total) { sum = total; }\n\n    int getSum() { return sum; }\n}\n",
    },
    after: {
      "Till.java":
        "class Till {\n    private int total;\n\n    Till(int total) { this.total = total; }\n\n    int getTotal() { return total; }\n}\n",
    },
  },
  title: ({ from, to }) => `Rename ${printSelector(selectorOf(from))} to ${to}`,
  relocation: ({ from, to }) => memberRelocation(selectorOf(from), { name: to }),
  // The accessors of `mUnitPrice` or `isOpen` end in its last word.
  mayChange: ({ from }, has) =>
    [lastNameOf(from), propertyOf(/\p{L}\P{Lu}*$/u.exec(lastNameOf(from).replace(/^.*_/, ""))?.[0] ?? "")].some(has),
  catchUp({ options: { from, accessors }, select, edit }) {
    catchUpWithMember(edit, select, selectorOf(from), isField, (field, former) =>
      accessors ? accessorsOf(field, former) : [],
    );
  },
  run({ options: { from, to, accessors }, select, edit }) {
    const fields = select.members(selectorOf(from), "from", "field", isField);
    const renames = fields.flatMap((field): [JavaSymbol, string][] => [
      [field, to],
      ...(accessors ? accessorsOf(field, to) : []),
    ]);
    rename(edit, new Map(renames));
  },
});

/** The getters and setters that are written out, with their new names. */
function accessorsOf(field: FieldSymbol, to: string): [MemberSymbol, string][] {
  const named = (prefix: string): FieldSymbol["owner"]["methods"] =>
    [...new Set([propertyOf(field.name), beanPropertyOf(field.name), withoutIs(field, field.name)])]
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

const propertyOf = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** JavaBeans leaves `xPos` as it is: `getxPos()`. */
const beanPropertyOf = (name: string): string => (/^.\p{Lu}/u.test(name) ? name : propertyOf(name));

/** The accessors of `boolean isOpen` are `isOpen()` and `setOpen(…)`. */
function withoutIs({ type }: FieldSymbol, name: string): string {
  const isBoolean = type.kind === "primitive" && type.name === "boolean";
  return isBoolean && /^is\p{Lu}/u.test(name) ? name.slice(2) : propertyOf(name);
}
