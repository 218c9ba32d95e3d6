import { defineCodemod, option, z } from "../engine/api.ts";
import { spelt } from "./common-options.ts";
import {
  declarationOption,
  hasOneTemplate,
  mayDeclare,
  ONE_TEMPLATE,
  templateOf,
  withOption,
} from "./template-options.ts";

export const addMember = defineCodemod({
  id: "add-member",
  summary: "Add a field, method, constructor, initializer or nested type, from code or like an existing one.",
  details: `The member is indented as its new file is, and qualified type names in it are shortened and imported. One that
exists is left as it is. A field follows the fields, a constructor the constructors, and the rest go last. A use that the
new member would capture is qualified, or the change is refused; a method may override an inherited one.

The keys of \`with\` are words as the template spells them. All are replaced at once, and one that matches nothing is an error.

| Parameter | Replaces |
| --- | --- |
| \`{ "name": "total" }\` | identifiers and their camel-case parts, with a small or a capital first letter, also in Javadoc |
| \`{ "type": "java.util.List<String>" }\` | a type; a primitive is boxed where it has to be |
| \`{ "literal": "total" }\` | an expression, by a string, number, boolean or \`null\` |
| \`{ "code": "a + b" }\` | an expression, with parentheses where they are needed |

In a template from another class, types and static members keep their meaning. Instance members are those of the new class.`,
  options: () =>
    z
      .strictObject({
        to: option.type().describe("The type that gets the member."),
        code: z.string().optional().describe("The member, or several, as Java code."),
        like: declarationOption().optional().describe("An existing member that serves as the template."),
        with: withOption(),
        before: declarationOption().optional().describe("The member that it is to stand before."),
        after: declarationOption().optional().describe("The member that it is to follow."),
      })
      .refine(hasOneTemplate, ONE_TEMPLATE)
      .refine(({ before, after }) => !before || !after, { error: "takes `before` or `after`, not both" }),
  example: {
    options: { to: "Box", like: "Box#getWidth()", with: { width: { name: "depth" } } },
    before: { "Box.java": "class Box {\n    int width, depth;\n\n    int getWidth() { return width; }\n}\n" },
    after: {
      "Box.java":
        "class Box {\n    int width, depth;\n\n    int getWidth() { return width; }\n\n    int getDepth() { return depth; }\n}\n",
    },
  },
  title: ({ to, like }) => `Add a member${like ? ` like ${spelt(like)}` : ""} to ${spelt(to)}`,
  mayChange: ({ to }, has) => mayDeclare(to, has),
  run({ options, select, edit }) {
    for (const type of select.types(options.to)) edit.addMember(type, templateOf(options), options);
  },
});
