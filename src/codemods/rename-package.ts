import { z } from "zod";
import {
  catchUpWithPackage,
  defineCodemod,
  packageOption,
  renamePackages,
  subpackagesOption,
  textOption,
  widenOption,
} from "../engine/api.ts";

export const renamePackage = defineCodemod({
  id: "rename-package",
  summary: "Rename a package in every module and source root, with its folders and every reference to it.",
  details: `\`package-info.java\` and the resources in the package's folders move too. In \`module-info.java\` the directives
follow, and the module keeps its name. A library's package keeps its name, even where that starts with \`from\`. If \`to\`
exists, the two are merged. Renaming \`a\` to \`a.core\` happens once: what is in \`a.core\` stays there.

In text, the names of the package's types follow, and so do the paths and bundle names of the resources that move. The
package's name alone may be something else there, such as a Maven group, so it stays and gets a warning.`,
  options: z.strictObject({
    from: packageOption().describe("The package, such as shop.cart."),
    to: packageOption().describe("Its whole new name."),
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
  relocation: ({ from, to }) => ({ from: { owner: from }, to: { owner: to } }),
  mayChange: ({ from }, has) => from.split(".").every(has),
  catchUp: ({ options, select, edit }) => catchUpWithPackage(edit, select, options, options.text),
  run({ options, select, edit }) {
    if (select.hasPackage(options.from, "from", options.subpackages)) renamePackages(edit, options, options);
  },
});
