import { z } from "zod";
import {
  catchUpWithType,
  defineCodemod,
  folderOption,
  lastNameOf,
  moveTypeInto,
  moveTypeToPackage,
  packageOption,
  selectorOf,
  textOption,
  typeSelectorOption,
  widenOption,
} from "../engine/api.ts";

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
  options: z
    .strictObject({
      from: typeSelectorOption().describe("The type, such as shop.Cart or shop.Cart.Line."),
      toPackage: packageOption().optional().describe("The package in which it becomes a top-level type."),
      toType: typeSelectorOption().optional().describe("The type of which it becomes a member."),
      root: folderOption()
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
    `Move ${selectorOf(from).owner} ${toPackage ? `to ${toPackage}` : `into ${selectorOf(toType).owner}`}`,
  relocation({ from, toPackage, toType = "" }) {
    const { owner } = selectorOf(from);
    return { from: { owner }, to: { owner: `${toPackage ?? selectorOf(toType).owner}.${owner.split(/[.$]/).at(-1)}` } };
  },
  mayChange: ({ from }, has) => has(lastNameOf(from)),
  catchUp: ({ options: { from, text }, select, edit }) => catchUpWithType(edit, select, selectorOf(from), text),
  run({ options, select, edit }) {
    const { from, toPackage, toType = "", root } = options;
    const types = select.types(selectorOf(from), "from");
    for (const type of types) {
      if (toPackage) moveTypeToPackage(edit, type, { packageName: toPackage, root }, options);
      else moveTypeInto(edit, type, select.target(selectorOf(toType), "toType", type), options);
    }
  },
});
