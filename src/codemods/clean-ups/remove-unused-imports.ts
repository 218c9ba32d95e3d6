import { defineCodemod, type ImportDeclaration } from "../../engine/api.ts";
import { unitsToClean } from "./units.ts";

const nameOf = ({ name, onDemand }: ImportDeclaration): string =>
  name.getText().replace(/\s+/g, "") + (onDemand ? ".*" : "");

export const removeUnusedImports = defineCodemod({
  id: "remove-unused-imports",
  summary: "Remove imports that nothing in the file uses.",
  details: `A reference in Javadoc is a use; a name in prose, in a string or in qualified form is not. Where a library is
missing, an import stays if a name may come through it.`,
  example: {
    options: {},
    before: {
      "Till.java": "import java.util.List;\nimport java.util.Set;\n\nclass Till {\n    List<String> queue;\n}\n",
    },
    after: { "Till.java": "import java.util.List;\n\nclass Till {\n    List<String> queue;\n}\n" },
  },
  scope: "file",
  run({ project, edit }) {
    for (const unit of unitsToClean(project, "import")) {
      for (const declaration of unit.imports.filter((each) => project.isUnused(each))) {
        edit.fix(declaration, `The import of ${nameOf(declaration)} is unused.`, () => edit.remove(declaration));
      }
    }
  },
});
