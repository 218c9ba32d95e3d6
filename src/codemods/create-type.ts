import { defineCodemod, option, z } from "../engine/api.ts";
import { spelt } from "./common-options.ts";
import { hasOneTemplate, ONE_TEMPLATE, templateOf, withOption } from "./template-options.ts";

export const createType = defineCodemod({
  id: "create-type",
  summary: "Create a top-level type in a new file, from code or like an existing one.",
  details: `Nothing changes where the type exists. \`code\` may start with imports, and needs no package line. A copy of
another type gets its file's header, the new name and the imports that it needs. \`with\` works as in \`add-member\`.

The file goes into the source root of the template, or else of its package or the one with the nearest name.`,
  options: () =>
    z
      .strictObject({
        type: option.type().describe("The new type's qualified name."),
        code: z.string().optional().describe("Its declaration, as Java code."),
        like: option.type().optional().describe("An existing type that serves as the template."),
        with: withOption(),
        root: option.folder().optional().describe("The source root, such as core/src/main/java."),
      })
      .refine(hasOneTemplate, ONE_TEMPLATE),
  example: {
    options: { type: "shop.Refund", like: "shop.Sale", with: { sold: { name: "returned" } } },
    before: { "shop/Sale.java": "package shop;\n\nrecord Sale(int soldItems) {}\n" },
    after: {
      "shop/Refund.java": "package shop;\n\nrecord Refund(int returnedItems) {}\n",
      "shop/Sale.java": "package shop;\n\nrecord Sale(int soldItems) {}\n",
    },
  },
  title: ({ type }) => `Create ${spelt(type)}`,
  mayChange: () => false,
  run: ({ options, edit }) => edit.createType(spelt(options.type), templateOf(options), options),
});
