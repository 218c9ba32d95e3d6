import { defineCodemod, option, z } from "../engine/api.ts";
import { spelt, textOption } from "./common-options.ts";

export const replaceType = defineCodemod({
  id: "replace-type",
  summary: "Make every reference to one type mean another, as when leaving a library.",
  details: `Neither type has to be on the class path, and nothing happens where no code uses \`from\`. Its nested types and
static imports follow, an import is edited in place, and a qualified use stays qualified. No declaration changes. Files
that \`include\` or \`exclude\` leave out keep the old type. A new type that extends the old one goes on doing so. It is
refused where two overloads would become one.

Whether the new type offers what the code uses is for the compiler to say. Where both types are known, each use of a
member whose name the new one lacks gets a warning.`,
  options: () =>
    z.strictObject({
      from: option.qualifiedType().describe("The old type's qualified name."),
      to: option.qualifiedType().describe("The new type's qualified name."),
      text: textOption(),
    }),
  example: {
    options: { from: "org.junit.Before", to: "org.junit.jupiter.api.BeforeEach" },
    before: { "CartTest.java": "import org.junit.Before;\n\nclass CartTest {\n    @Before void fill() {}\n}\n" },
    after: {
      "CartTest.java":
        "import org.junit.jupiter.api.BeforeEach;\n\nclass CartTest {\n    @BeforeEach void fill() {}\n}\n",
    },
  },
  title: ({ from, to }) => `Replace ${spelt(from)} with ${spelt(to)}`,
  scope: "file",
  mayChange: ({ from }, has) => spelt(from).split(/[.$]/).slice(-1).every(has),
  run: ({ options: { from, to, text }, edit }) => edit.replaceType(from, to, { text }),
});
