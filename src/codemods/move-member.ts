import { defineCodemod, option, z } from "../engine/api.ts";
import { relocated, spelt, widenOption } from "./common-options.ts";

export const moveMember = defineCodemod({
  id: "move-member",
  summary: "Move a static method or field, with its comments, into another type.",
  details: `Calls, method references, static imports and Javadoc references follow, and the target gets the imports that the
member needs. A move that would break access is refused and names the members, unless \`widen\` allows raising it.

A method goes last in its new type. A field goes after the static fields, or before the first initializer that reads it.
Where no place keeps the order in which static fields are set, the move is refused; so is that of a \`synchronized\`
method that shares its class's lock.`,
  options: () =>
    z.strictObject({
      from: option
        .member("shop.Cart#round(long)")
        .describe("The member, such as shop.Cart#round(long), or shop.Cart#round for every overload."),
      toType: option.type().describe("The type that it moves into."),
      widen: widenOption(),
    }),
  example: {
    options: { from: "Till#round", toType: "Money" },
    before: {
      "Till.java":
        "class Till {\n    long due() { return round(995); }\n\n    /** To ten cents. */\n    static long round(long cents) { return cents / 10 * 10; }\n}\n",
      "Money.java": "class Money {}\n",
    },
    after: {
      "Till.java": "class Till {\n    long due() { return Money.round(995); }\n}\n",
      "Money.java":
        "class Money {\n    /** To ten cents. */\n    static long round(long cents) { return cents / 10 * 10; }\n}\n",
    },
  },
  title: ({ from, toType }) => `Move ${spelt(from)} into ${spelt(toType)}`,
  relocation: ({ from, toType }) => ({ kind: "member", from, to: relocated(from, { owner: spelt(toType) }) }),
  run: ({ options: { from, toType, widen }, select, edit }) =>
    edit.moveMembers(select.members(from), toType, { widen }),
});
