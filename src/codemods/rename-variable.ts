import { defineCodemod, option, z } from "../engine/api.ts";
import { spelt } from "./common-options.ts";

export const renameVariable = defineCodemod({
  id: "rename-variable",
  summary: "Rename the parameters and local variables of one name in a method or constructor.",
  details: `Every variable of that name between the method's header and its last brace is renamed: pattern, resource, catch
and lambda variables too. A parameter's \`@param\` tag follows. A constructor goes by its class's name, as in
\`shop.Cart#Cart(int)\`; a parameter of a record's canonical constructor takes its component along.

A field or type that the new name would shadow is qualified. Since a variable cannot be, the rename is refused where
something would shadow the variable.`,
  options: () =>
    z.strictObject({
      in: option
        .member("shop.Cart#add(int)")
        .describe("The method, such as shop.Cart#add(int), or shop.Cart#add for every overload."),
      from: z.string().min(1).describe("The variable's name."),
      to: option.name("a variable").describe("Its new name."),
    }),
  example: {
    options: { in: "Till#add", from: "n", to: "total" },
    before: {
      "Till.java":
        "class Till {\n    int total;\n\n    /** @param n in cents */\n    void add(int n) { total += n; }\n}\n",
    },
    after: {
      "Till.java":
        "class Till {\n    int total;\n\n    /** @param total in cents */\n    void add(int total) { this.total += total; }\n}\n",
    },
  },
  title: (options) => `Rename ${options.from} to ${options.to} in ${spelt(options.in)}`,
  relocation: (options) => ({ kind: "variable", ...options }),
  run: ({ options, select, edit }) => edit.rename(select.variables(options.in, options.from), options.to),
});
