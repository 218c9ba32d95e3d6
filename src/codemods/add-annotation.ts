import { defineCodemod, z } from "../engine/api.ts";
import { spelt } from "./common-options.ts";
import { declarationOption, mayDeclare } from "./template-options.ts";

export const addAnnotation = defineCodemod({
  id: "add-annotation",
  summary: "Annotate a type, field, method or constructor.",
  details: `Qualified type names are shortened and imported. Nothing changes where the annotation is there already; with
other arguments that is a warning, unless it is repeatable. It is refused where its \`@Target\` rules the place out.`,
  options: () =>
    z.strictObject({
      to: declarationOption().describe("The type or member, such as shop.Cart#add(int)."),
      annotation: z
        .string()
        .startsWith("@", { error: 'must start with an @, as in @audit.Logged("money")' })
        .describe('The annotation as Java code, such as @audit.Logged("money").'),
    }),
  example: {
    options: { to: "Cart#clear", annotation: '@java.lang.Deprecated(since = "2")' },
    before: { "Cart.java": "class Cart {\n    void clear() {}\n}\n" },
    after: { "Cart.java": 'class Cart {\n    @Deprecated(since = "2")\n    void clear() {}\n}\n' },
  },
  // A forge would take an `@` in a commit's title for a mention.
  title: ({ to, annotation }) => `Annotate ${spelt(to)} with ${/^@\s*([^\s(@]*)/.exec(annotation)?.[1]}`,
  mayChange: ({ to }, has) => mayDeclare(to, has),
  run: ({ options: { to, annotation }, edit }) => edit.addAnnotation(to, annotation),
});
