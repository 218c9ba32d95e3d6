import { z } from "zod";
import {
  catchUpWithMember,
  defineCodemod,
  isFieldOrMethod,
  lastNameOf,
  memberRelocation,
  memberSelectorOption,
  moveMembers,
  selectorOf,
  typeSelectorOption,
  widenOption,
} from "../engine/api.ts";
import { printSelector } from "../java/model/selector.ts";

export const moveMember = defineCodemod({
  id: "move-member",
  summary: "Move a static method or field, with its comments, into another type.",
  details: `Calls, method references, static imports and Javadoc references follow, and the target gets the imports that the
member needs. A move that would break access is refused and names the members, unless \`widen\` allows raising it.

A method goes last in its new type. A field goes after the static fields, or before the first initializer that reads it.
Where no place keeps the order in which static fields are set, the move is refused; so is that of a \`synchronized\`
method that shares its class's lock.`,
  options: z.strictObject({
    from: memberSelectorOption("shop.Cart#round(long)").describe(
      "The member, such as shop.Cart#round(long), or shop.Cart#round for every overload.",
    ),
    toType: typeSelectorOption().describe("The type that it moves into."),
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
  title: ({ from, toType }) => `Move ${printSelector(selectorOf(from))} into ${selectorOf(toType).owner}`,
  relocation: ({ from, toType }) => memberRelocation(selectorOf(from), { owner: selectorOf(toType).owner }),
  mayChange: ({ from }, has) => has(lastNameOf(from)),
  catchUp: ({ options: { from }, select, edit }) => catchUpWithMember(edit, select, selectorOf(from), isFieldOrMethod),
  run({ options: { from, toType, widen }, select, edit }) {
    const members = select.members(selectorOf(from), "from", "field or method", isFieldOrMethod);
    for (const owner of new Set(members.map((member) => member.owner))) {
      const own = members.filter((member) => member.owner === owner);
      moveMembers(edit, own, select.target(selectorOf(toType), "toType", owner), widen);
    }
  },
});
