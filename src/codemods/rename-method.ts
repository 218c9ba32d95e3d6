import { defineCodemod, option, z } from "../engine/api.ts";
import { relocated, spelt } from "./common-options.ts";

export const renameMethod = defineCodemod({
  id: "rename-method",
  summary: "Rename a method or an annotation's element, with all that override it and every use.",
  details: `The whole override family follows: the methods that it overrides, those that override it, and one that a class
inherits to implement an interface. So do calls, method references, static imports and Javadoc references. A selector
without parentheses takes every overload that the type declares.

It is refused where the family reaches a library's method, where the new name would override or hide another method, and
where a call would go to another overload. Reflection, native code and other JVM languages get a warning.`,
  options: () =>
    z.strictObject({
      from: option
        .member("shop.Cart#add(int)")
        .describe("The method, such as shop.Cart#add(int), or shop.Cart#add for every overload."),
      to: option.name("a method").describe("Its new name."),
    }),
  example: {
    options: { from: "Priced#cost()", to: "price" },
    before: {
      "Priced.java": "interface Priced {\n    int cost();\n}\n",
      "Book.java":
        "class Book implements Priced {\n    public int cost() { return cost(1); }\n\n    int cost(int copies) { return 9 * copies; }\n}\n",
    },
    after: {
      "Priced.java": "interface Priced {\n    int price();\n}\n",
      "Book.java":
        "class Book implements Priced {\n    public int price() { return cost(1); }\n\n    int cost(int copies) { return 9 * copies; }\n}\n",
    },
  },
  title: ({ from, to }) => `Rename ${spelt(from)} to ${to}`,
  relocation: ({ from, to }) => ({ kind: "method", from, to: relocated(from, { name: to }) }),
  run: ({ options: { from, to }, select, edit }) => edit.rename(select.methods(from), to),
});
