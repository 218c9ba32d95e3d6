import { defineCodemod, option, z } from "../engine/api.ts";
import { spelt } from "./common-options.ts";

const newParameter = z.strictObject({
  name: option.name("a parameter").describe("Its name."),
  type: z.string().describe("Its type, with qualified names."),
  value: z
    .string()
    .optional()
    .describe("The expression that each call passes. Optional for a type that ends in `...`."),
  doc: z.string().optional().describe("The text of its @param tag, where the method has Javadoc."),
});

export const changeSignature = defineCodemod({
  id: "change-signature",
  summary: "Add, remove and reorder the parameters of a method or constructor, with every call.",
  details: `\`parameters\` is the whole new list. A name keeps that parameter, \`{ name, type, value, doc }\` adds one, and one
that is left out is removed. The change is in place once the method's parameters have these names in this order.

The override family follows with its own parameter names, and so do calls, lambdas that implement the method, \`@param\`
tags and Javadoc references. An overrider passes a new parameter on to \`super\`. A method reference becomes a lambda where
it must; a null receiver then fails at the call, and no longer where the reference stood. Reordering a record's canonical
constructor reorders its components and patterns.

It is refused where an argument's side effect would be dropped or reordered, a removed parameter is still used, a call
would go to another overload, an override would be made or severed, or a reference's receiver may change between calls.`,
  options: () =>
    z.strictObject({
      method: option
        .member("shop.Cart#add(int)")
        .describe(
          "The method as it is now, such as shop.Cart#add(int), or a constructor, such as shop.Cart#Cart(int).",
        ),
      parameters: z
        .array(z.union([z.string(), newParameter]))
        .describe(
          "The new list: the name of each parameter that stays, and { name, type, value, doc } for each new one.",
        ),
    }),
  example: {
    options: {
      method: "Cart#add(int, String)",
      parameters: ["item", "count", { name: "isGift", type: "boolean", value: "false" }],
    },
    before: {
      "Cart.java": 'class Cart {\n    void add(int count, String item) {}\n\n    void fill() { add(2, "tea"); }\n}\n',
    },
    after: {
      "Cart.java":
        'class Cart {\n    void add(String item, int count, boolean isGift) {}\n\n    void fill() { add("tea", 2, false); }\n}\n',
    },
  },
  title: ({ method }) => `Change the parameters of ${spelt(method)}`,
  relocation: ({ method }) => ({ kind: "signature", from: method, to: method }),
  run: ({ options: { method, parameters }, edit }) => edit.changeSignature(method, parameters),
});
