import { defineCodemod, type Expression, type Node } from "../../engine/api.ts";
import { bare, lengthOf } from "./formula.ts";
import { rootOf, Simplifier } from "./simplifier.ts";
import { unitsToClean } from "./units.ts";

export const simplifyBooleanExpression = defineCodemod({
  id: "simplify-boolean-expression",
  summary: "Simplify conditions with literals, double negations, negated comparisons and absorbed terms.",
  details: `\`a && true\`, \`!!a\`, \`a == true\`, \`a ? true : false\` and \`a || a && b\` become \`a\`, and \`!(x == y)\` becomes
\`x != y\`. An operand that has a side effect or may throw still runs, as often as before. \`!(x < y)\` stays for floating-point
numbers, because of NaN. An expression stays where it would lose a comment or an unboxing, change the scope of a pattern's
variable, make a loop's condition constant, or grow longer.`,
  example: {
    options: {},
    before: {
      "Till.java":
        "class Till {\n    boolean isDue(boolean paid, int cents) { return paid == false && !(cents == 0); }\n}\n",
    },
    after: {
      "Till.java": "class Till {\n    boolean isDue(boolean paid, int cents) { return !paid && cents != 0; }\n}\n",
    },
  },
  title: () => "Simplify boolean expressions",
  scope: "file",
  run({ project, edit }) {
    const simplifier = new Simplifier(project);
    for (const unit of unitsToClean(project)) {
      for (const root of new Set(unit.getDescendants(mayBeSimplified).map(rootOf))) {
        const formula = simplifier.read(root);
        const parts = formula.written ? undefined : simplifier.replacementOf(root, formula);
        if (parts && lengthOf(parts) < root.end - root.start)
          edit.fix(root, "This condition can be simpler.", () => edit.replace(root, parts));
      }
    }
  },
});

/** By syntax alone, so that no type is worked out for the rest. */
function mayBeSimplified(node: Node): node is Expression {
  const isLiteral = (each: Expression): boolean =>
    /^[!(\s]*(?:true|false)\b/.test(each.getCompilationUnit().text.slice(each.start, each.start + 20));
  if (node.kind === "Unary") return node.operator === "!";
  if (node.kind === "Conditional")
    return [node.condition, node.consequence, node.alternative].map(bare).some(isLiteral);
  if (node.kind !== "Binary") return false;
  return (
    node.operator === "&&" ||
    node.operator === "||" ||
    (["==", "!="].includes(node.operator) && [node.left, node.right].some(isLiteral))
  );
}
