import { defineCodemod, z } from "../engine/api.ts";
import { spelt } from "./common-options.ts";
import { declarationOption, mayDeclare } from "./template-options.ts";

export const removeMember = defineCodemod({
  id: "remove-member",
  summary: "Remove a field, method, constructor, enum constant or nested type that nothing uses.",
  details: `Its comments go too, and the imports that only it needed. It is refused while other code uses it, even where an
overload or an inherited member could step in, and where a class, a lambda or an \`@Override\` relies on it. A Javadoc
reference to it is a warning, and so is a member that is not there.`,
  options: () =>
    z.strictObject({
      from: declarationOption().describe(
        "The member, such as shop.Cart#add(int), or shop.Cart#add for every overload.",
      ),
    }),
  example: {
    options: { from: "Cart#legacy" },
    before: { "Cart.java": "class Cart {\n    int total;\n    int legacy; // no longer read\n}\n" },
    after: { "Cart.java": "class Cart {\n    int total;\n}\n" },
  },
  title: ({ from }) => `Remove ${spelt(from)}`,
  mayChange: ({ from }, has) => mayDeclare(from, has),
  run: ({ options: { from }, edit }) => edit.removeMember(from),
});
