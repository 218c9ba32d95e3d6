import { defineCodemod, option, z } from "../engine/api.ts";
import { relocated, spelt } from "./common-options.ts";

export const renameField = defineCodemod({
  id: "rename-field",
  summary: "Rename a field, an enum constant or a record component, with every use.",
  details: `A record's accessor and its canonical constructor's parameter always follow, written or not, and so do the
members that Lombok generates. With \`accessors\`, the getters and setters that the class declares follow too, each with
its override family.

Where the new name would capture another or be captured, the use is qualified: \`this.total\`, \`super.total\`,
\`Cart.this.total\`. Reflection, serialization, native code and other JVM languages get a warning.`,
  options: () =>
    z.strictObject({
      from: option.member("shop.Cart#total").describe("The field, such as shop.Cart#total."),
      to: option.name("a field").describe("Its new name."),
      accessors: z.boolean().default(false).describe("Whether its getters and setters are renamed too."),
    }),
  example: {
    options: { from: "Till#sum", to: "total", accessors: true },
    before: {
      "Till.java":
        "class Till {\n    private int sum;\n\n    Till(int total) { sum = total; }\n\n    int getSum() { return sum; }\n}\n",
    },
    after: {
      "Till.java":
        "class Till {\n    private int total;\n\n    Till(int total) { this.total = total; }\n\n    int getTotal() { return total; }\n}\n",
    },
  },
  title: ({ from, to }) => `Rename ${spelt(from)} to ${to}`,
  relocation: ({ from, to, accessors }) => ({ kind: "field", from, to: relocated(from, { name: to }), accessors }),
  run: ({ options: { from, to, accessors }, select, edit }) => edit.rename(select.fields(from), to, { accessors }),
});
