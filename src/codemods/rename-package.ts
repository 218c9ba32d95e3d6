import { defineCodemod, option, z } from "../engine/api.ts";
import { subpackagesOption, textOption, widenOption } from "./common-options.ts";

export const renamePackage = defineCodemod({
  id: "rename-package",
  summary: "Rename a package in every module and source root, with its folders and every reference to it.",
  details: `\`package-info.java\` and the resources in the package's folders move too. In \`module-info.java\` the directives
follow, and the module keeps its name. A library's package keeps its name, even where that starts with \`from\`. If \`to\`
exists, the two are merged. Renaming \`a\` to \`a.core\` happens once: what is in \`a.core\` stays there.

In text, the names of the package's types follow, and so do the paths and bundle names of the resources that move. The
package's name alone may be something else there, such as a Maven group, so it stays and gets a warning.`,
  options: () =>
    z.strictObject({
      from: option.package().describe("The package, such as shop.cart."),
      to: option.package().describe("Its whole new name."),
      subpackages: subpackagesOption(),
      widen: widenOption(),
      text: textOption(),
    }),
  example: {
    options: { from: "shop.cart", to: "store" },
    before: {
      "shop/cart/Cart.java": "package shop.cart;\n\npublic class Cart {}\n",
      "shop/Till.java": "package shop;\n\nimport shop.cart.Cart;\n\nclass Till {\n    Cart cart;\n}\n",
    },
    after: {
      "store/Cart.java": "package store;\n\npublic class Cart {}\n",
      "shop/Till.java": "package shop;\n\nimport store.Cart;\n\nclass Till {\n    Cart cart;\n}\n",
    },
  },
  title: ({ from, to }) => `Rename the package ${from} to ${to}`,
  relocation: (options) => ({ kind: "package", ...options }),
  run: ({ options, edit }) => edit.renamePackage(options.from, options.to, options),
});
