import { defineCodemod, option, z } from "../engine/api.ts";
import { spelt } from "./common-options.ts";
import { declarationOption, mayDeclare } from "./template-options.ts";

export const removeAnnotation = defineCodemod({
  id: "remove-annotation",
  summary: "Take an annotation off a type, field, method or constructor.",
  details:
    "The imports that only the annotation and its arguments needed go too. Its library need not be on the class path.",
  options: () =>
    z.strictObject({
      from: declarationOption().describe("The type or member, such as shop.Cart#add(int)."),
      annotation: option.type().describe("The annotation's type, such as audit.Logged."),
    }),
  example: {
    options: { from: "Cart#clear", annotation: "java.lang.Deprecated" },
    before: { "Cart.java": "class Cart {\n    @Deprecated\n    void clear() {}\n}\n" },
    after: { "Cart.java": "class Cart {\n    void clear() {}\n}\n" },
  },
  title: ({ from, annotation }) => `Remove the annotation ${spelt(annotation)} from ${spelt(from)}`,
  mayChange: ({ from }, has) => mayDeclare(from, has),
  run: ({ options: { from, annotation }, edit }) => edit.removeAnnotation(from, spelt(annotation)),
});
