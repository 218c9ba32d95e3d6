import { defineCodemod, option, z } from "../engine/api.ts";
import { spelt, textOption } from "./common-options.ts";

export const renameType = defineCodemod({
  id: "rename-type",
  summary: "Rename a class, interface, enum, record or annotation, with every reference to it.",
  details: `The declaration, its constructors, imports and Javadoc references follow, and so does the file if it bears the
type's name. Prose in comments stays. Where the new name would capture another name or be captured, the affected use is
qualified; where no spelling keeps the meaning, the rename is refused.

The type's qualified and binary names follow where they stand whole in string literals, in XML, properties, YAML, JSON,
Gradle and manifest files, and in the names and lines of \`META-INF/services\` files.`,
  options: () =>
    z.strictObject({
      from: option.type().describe("The type, such as shop.Cart or shop.Cart.Line."),
      to: option.typeName().describe("Its new simple name."),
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
  title: ({ from, to }) => `Rename ${spelt(from)} to ${to}`,
  relocation: ({ from, to, text }) => ({
    kind: "type",
    from,
    to: spelt(from).replace(/(?<=^|[.$])[^.$]+$/, () => to),
    text,
  }),
  run: ({ options: { from, to, text }, select, edit }) => edit.rename(select.types(from), to, { text }),
});
