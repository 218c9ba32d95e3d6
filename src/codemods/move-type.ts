import { defineCodemod, option, z } from "../engine/api.ts";
import { spelt, textOption, widenOption } from "./common-options.ts";

export const moveType = defineCodemod({
  id: "move-type",
  summary: "Move a top-level or static nested type to a package, or into another type.",
  details: `The type keeps its bytes but for indentation and the names that must change. A file that holds only the type moves
whole. A nested type, or one of several in a file, gets a new file with the old header and just the imports that it needs.
Inside a type it becomes \`static\`, and a file that is left with no type goes.

It stays in its source root, unless the package exists only in another module or \`root\` says otherwise. Its qualified
and binary names follow in text, as for \`rename-type\`.

A move that would break access or sever an override is refused, and names the members. With \`widen\`, they get the least
access that works, and a module gets the \`exports\` that it needs. A sealed hierarchy is never split, and a module is
never given a dependency.`,
  options: () =>
    z
      .strictObject({
        from: option.type().describe("The type, such as shop.Cart or shop.Cart.Line."),
        toPackage: option.package().optional().describe("The package in which it becomes a top-level type."),
        toType: option.type().optional().describe("The type of which it becomes a member."),
        root: option
          .folder()
          .optional()
          .describe("With toPackage, the source root to move to, such as core/src/main/java."),
        widen: widenOption(),
        text: textOption(),
      })
      .refine(({ toPackage, toType }) => (toPackage === undefined) !== (toType === undefined), {
        error: "needs either toPackage or toType, and not both",
      })
      .refine(({ root, toType }) => root === undefined || toType === undefined, {
        error: "goes only with toPackage",
        path: ["root"],
      }),
  example: {
    options: { from: "shop.Cart.Line", toPackage: "billing", widen: true },
    before: {
      "shop/Cart.java":
        "// MIT licence\npackage shop;\n\nimport java.math.BigDecimal;\n\npublic class Cart {\n    Line last;\n\n    /** One product. */\n    static class Line {\n        BigDecimal price;\n    }\n}\n",
    },
    after: {
      "billing/Line.java":
        "// MIT licence\npackage billing;\n\nimport java.math.BigDecimal;\n\n/** One product. */\npublic class Line {\n    BigDecimal price;\n}\n",
      "shop/Cart.java":
        "// MIT licence\npackage shop;\n\nimport billing.Line;\n\npublic class Cart {\n    Line last;\n}\n",
    },
  },
  title: ({ from, toPackage, toType = "" }) =>
    `Move ${spelt(from)} ${toPackage ? `to ${toPackage}` : `into ${spelt(toType)}`}`,
  relocation: ({ from, toPackage, toType = "", text }) => ({
    kind: "type",
    from,
    to: `${toPackage ?? spelt(toType)}.${spelt(from).split(/[.$]/).at(-1)}`,
    text,
  }),
  run({ options, select, edit }) {
    const { from, toPackage, toType = "", root } = options;
    for (const type of select.types(from)) edit.moveType(type, toPackage ? { toPackage, root } : { toType }, options);
  },
});
