import { z } from "zod";
import {
  catchUpWithType,
  defineCodemod,
  followInText,
  lastNameOf,
  rename,
  renameFileOf,
  selectorOf,
  textOption,
  textRenamesOf,
  typeNameOption,
  typeSelectorOption,
} from "../engine/api.ts";

export const renameType = defineCodemod({
  id: "rename-type",
  summary: "Rename a class, interface, enum, record or annotation, with every reference to it.",
  details: `The declaration, its constructors, imports and Javadoc references follow, and so does the file if it bears the
type's name. Prose in comments stays. Where the new name would capture another name or be captured, the affected use is
qualified; where no spelling keeps the meaning, the rename is refused.

The type's qualified and binary names follow where they stand whole in string literals, in XML, properties, YAML, JSON,
Gradle and manifest files, and in the names and lines of \`META-INF/services\` files.`,
  options: z.strictObject({
    from: typeSelectorOption().describe("The type, such as shop.Cart or shop.Cart.Line."),
    to: typeNameOption().describe("Its new simple name."),
    text: textOption(),
  }),
  example: {
    options: { from: "shop.Cart", to: "Basket" },
    before: {
      "shop/Cart.java": "package shop;\n\npublic class Cart {}\n",
      "web/Page.java":
        "package web;\n\nimport shop.Cart;\n\n/** Shows a {@link Cart}. */\nclass Page {\n    Cart cart = new Cart();\n}\n",
    },
    after: {
      "shop/Basket.java": "package shop;\n\npublic class Basket {}\n",
      "web/Page.java":
        "package web;\n\nimport shop.Basket;\n\n/** Shows a {@link Basket}. */\nclass Page {\n    Basket cart = new Basket();\n}\n",
    },
  },
  title: ({ from, to }) => `Rename ${selectorOf(from).owner} to ${to}`,
  relocation({ from, to }) {
    const { owner } = selectorOf(from);
    return { from: { owner }, to: { owner: owner.replace(/(?<=^|[.$])[^.$]+$/, () => to) } };
  },
  mayChange: ({ from }, has) => has(lastNameOf(from)),
  catchUp: ({ options: { from, text }, select, edit }) => catchUpWithType(edit, select, selectorOf(from), text),
  run({ options: { from, to, text }, select, edit }) {
    const types = select.types(selectorOf(from), "from").filter((type) => type.name !== to);
    rename(edit, new Map(types.map((type) => [type, to])));
    for (const type of types) renameFileOf(edit, type, to);
    const [type] = types;
    if (!type || !text) return;
    const renamed = (name: string): string => name.slice(0, -type.name.length) + to;
    const [qualifiedName, binaryName] = [renamed(type.qualifiedName), renamed(type.binaryName)];
    const builders = type.memberTypes.flatMap((each) => {
      const name = each.derivedFrom === type && each.nameAfter?.(to);
      return name ? textRenamesOf(each, `${qualifiedName}.${name}`, `${binaryName}$${name}`) : [];
    });
    followInText(edit, [...builders, ...textRenamesOf(type, qualifiedName, binaryName)]);
  },
});
