import { defineCodemod, option, z } from "../engine/api.ts";
import { subpackagesOption, textOption } from "./common-options.ts";

export const replacePackage = defineCodemod({
  id: "replace-package",
  summary: "Make every reference to a package's types mean those of another package.",
  details: `Like \`replace-type\` for each type of the package, so neither library has to be on the class path. A wildcard
import is edited in place; where the file also uses a type that \`except\` keeps, it stays and gets the new one beside it.
Where two libraries share the package, list one's types under \`only\` and the other's under \`except\`: a file that uses
both then gets an import for each type that moved.

In text, a name follows where a capitalized part marks it as a type's. Other names that start with the package, such as
property keys, stay and get a warning.`,
  options: () =>
    z.strictObject({
      from: option.package().describe("The old package, such as javax.servlet."),
      to: option.package().describe("The new package."),
      subpackages: subpackagesOption(),
      except: z
        .array(option.package())
        .default([])
        .describe("The qualified names of top-level types and subpackages that stay."),
      only: z
        .array(option.package())
        .optional()
        .describe("The qualified names of the only top-level types and subpackages that are replaced."),
      text: textOption(),
    }),
  example: {
    options: { from: "javax.inject", to: "jakarta.inject" },
    before: {
      "Till.java": "import javax.inject.*;\n\n@javax.inject.Singleton\nclass Till {\n    @Inject Till() {}\n}\n",
    },
    after: {
      "Till.java": "import jakarta.inject.*;\n\n@jakarta.inject.Singleton\nclass Till {\n    @Inject Till() {}\n}\n",
    },
  },
  title: ({ from, to }) => `Replace the package ${from} with ${to}`,
  scope: "file",
  mayChange: ({ from }, has) => from.split(".").every(has),
  run: ({ options, edit }) => edit.replacePackage(options.from, options.to, options),
});
