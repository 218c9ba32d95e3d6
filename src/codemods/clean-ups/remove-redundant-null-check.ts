import { defineCodemod, type Edit, type Expression, type JavaProject, type NodeOf } from "../../engine/api.ts";
import { deadBranchFix } from "./dead-branches.ts";
import { bare, keepsComments } from "./formula.ts";
import { rootOf, Simplifier } from "./simplifier.ts";
import { unitsToClean } from "./units.ts";

export const removeRedundantNullCheck = defineCodemod({
  id: "remove-redundant-null-check",
  summary: "Remove a null check whose outcome is certain, with the branch that it makes dead.",
  details: `The proof comes from the method's own flow: assignments, earlier checks, uses that would have thrown, and calls that
can reach only one method. Fields, parameters and nullness annotations prove nothing. A check stays in an \`assert\`, where a
comment outside the dead branch would be lost, and where the rest would no longer compile without it.`,
  example: {
    options: {},
    before: {
      "Names.java":
        'class Names {\n    String greet(String name) {\n        if (name == null) return "nobody";\n        if (name != null) name = name.trim();\n        return name;\n    }\n}\n',
    },
    after: {
      "Names.java":
        'class Names {\n    String greet(String name) {\n        if (name == null) return "nobody";\n        name = name.trim();\n        return name;\n    }\n}\n',
    },
  },
  title: () => "Remove redundant null checks",
  scope: "file",
  run({ project, edit }) {
    for (const unit of unitsToClean(project, "null")) {
      const known = new Map(unit.getDescendants("Binary").flatMap((check) => outcomeOf(project, check)));
      const simplifier = new Simplifier(project, known);
      for (const [check, outcome] of known)
        fix(project, edit, simplifier, rootOf(check), `${check.getText()} is always ${outcome} here.`);
    }
  },
});

function outcomeOf(project: JavaProject, check: NodeOf<"Binary">): [Expression, boolean][] {
  const isNull = (node: Expression): boolean => node.kind === "Literal" && node.form === "null";
  const operands = check.operator === "==" || check.operator === "!=" ? [check.left, check.right].map(bare) : [];
  // Only a variable can go unevaluated for sure.
  const tested = operands.some(isNull) ? operands.find((each) => each.kind === "Identifier") : undefined;
  const nullness = tested && !check.getParent("Assert") ? project.nullnessOf(tested) : "unknown";
  return nullness === "unknown" ? [] : [[check, (nullness === "null") === (check.operator === "==")]];
}

function fix(project: JavaProject, edit: Edit, simplifier: Simplifier, root: Expression, message: string): void {
  const formula = simplifier.read(root);
  const { parent } = root;
  const decides =
    (parent.kind === "If" || parent.kind === "Conditional" || parent.kind === "While") && parent.condition === root;
  if (formula.form === "constant" && decides) {
    const dead = keepsComments(root, []) ? deadBranchFix(project, parent, formula.value) : undefined;
    if (dead)
      edit.fix(dead.old, message, () =>
        dead.code.length > 0 ? edit.replace(dead.old, dead.code) : edit.remove(dead.old),
      );
    return;
  }
  // A literal that cannot go is no better than the check.
  const hasLiteral = (parts: readonly unknown[]): boolean =>
    formula.form !== "constant" && parts.some((part) => part === "true" || part === "false");
  const parts = simplifier.replacementOf(root, formula);
  if (parts && !hasLiteral(parts)) edit.fix(root, message, () => edit.replace(root, parts));
}
