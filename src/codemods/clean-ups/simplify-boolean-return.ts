import { defineCodemod, type Expression, type Node, type NodeOf, type Statement, z } from "../../engine/api.ts";
import { bare, type Formula, keepsComments, type Parts } from "./formula.ts";
import { Simplifier, unboxes } from "./simplifier.ts";
import { unitsToClean } from "./units.ts";

/** Past this column, a return is wrapped. */
const WIDTH = 120;

export const simplifyBooleanReturn = defineCodemod({
  id: "simplify-boolean-return",
  summary: "Turn an if that only chooses which boolean to return into one return.",
  details: `It takes \`if (a) return b; else return c;\`, also without the \`else\`, where \`b\` or \`c\` is a literal. \`a\` is evaluated
once, and \`b\` and \`c\` only when they were before. Code stays where it has a comment that would be lost, or returns a
\`Boolean\` that may be null.`,
  options: () =>
    z.strictObject({
      all: z.boolean().default(false).describe("Whether the general case becomes `return a ? b : c;` too."),
    }),
  example: {
    options: {},
    before: {
      "Door.java":
        "class Door {\n    boolean admits(boolean member, boolean invited) {\n        if (member) return true;\n        return invited;\n    }\n}\n",
    },
    after: {
      "Door.java":
        "class Door {\n    boolean admits(boolean member, boolean invited) {\n        return member || invited;\n    }\n}\n",
    },
  },
  title: () => "Simplify boolean returns",
  scope: "file",
  run({ options, project, edit }) {
    const simplifier = new Simplifier(project);
    for (const unit of unitsToClean(project, "if", "return")) {
      // The last first, so that a chain folds from its end.
      for (const statement of unit.getDescendants("If").reverse()) {
        const next = statement.alternative ? undefined : statementAfter(statement);
        const [ifYes, ifNo] = [valueReturnedBy(statement.consequence), valueReturnedBy(statement.alternative ?? next)];
        if (!ifYes || !ifNo || !(options.all || [ifYes, ifNo].some(isLiteral))) continue;
        const isUnboxed = unboxes(project, ifYes);
        if (![ifYes, ifNo].every((each) => simplifier.isBoolean(each) && (isUnboxed || simplifier.isPrimitive(each))))
          continue;
        const [condition, yes, no] = [
          simplifier.read(statement.condition),
          simplifier.read(ifYes),
          simplifier.read(ifNo),
        ];
        const general: Formula | undefined = options.all ? { form: "choice", condition, yes, no } : undefined;
        const formula = simplifier.choice(condition, yes, no) ?? general;
        const parts = formula && simplifier.codeOf(formula, isUnboxed);
        const old = next ? [statement, next] : [statement];
        if (parts && keepsComments(old, parts))
          edit.fix(old, "This can be one return.", () => edit.replace(old, returnOf(statement, parts)));
      }
    }
  },
});

/** Keeps the braces of an `else if`, and wraps before each new operator where one line will not do. */
function returnOf(statement: NodeOf<"If">, parts: Parts): Parts {
  const { parent, start } = statement;
  const { text } = statement.getCompilationUnit();
  const followsBlock = parent.kind === "If" && parent.alternative === statement && parent.consequence.kind === "Block";
  const isBraced = followsBlock && /else[ \t]+$/.test(text.slice(parent.consequence.end, start));
  const code = parts.map((part) => (typeof part === "string" ? part : text.slice(part.start, part.end))).join("");
  const column = start - text.lastIndexOf("\n", start) - 1;
  const isLong = /[\r\n]/.test(code) || column + `return ${code};`.length > WIDTH;
  const isSpread = /[\r\n]/.test(text.slice(start, (statementAfter(statement) ?? statement).end));
  if (!isSpread) return isBraced ? ["{ return ", ...parts, "; }"] : ["return ", ...parts, ";"];
  const step = stepWithin(statement);
  const margin = step.repeat(isBraced ? 3 : 2);
  const wrapped = parts.map((part) =>
    isLong && typeof part === "string" ? part.replace(/^ (?=(?:&&|\|\||[?:]) $)/, `\n${margin}`) : part,
  );
  return isBraced ? [`{\n${step}return `, ...wrapped, ";\n}"] : ["return ", ...wrapped, ";"];
}

/** By how much the branch is indented, or else the `if` within what holds it. */
function stepWithin(statement: NodeOf<"If">): string {
  const { text } = statement.getCompilationUnit();
  const marginOf = ({ start }: Node): string =>
    /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", start) + 1, start))?.[0] ?? "";
  const own = marginOf(statement);
  const branch = marginOf(valueReturnedBy(statement.consequence)?.parent ?? statement);
  return branch.slice(own.length) || own.slice(marginOf(statement.parent).length) || "    ";
}

function isLiteral(node: Expression): boolean {
  const inner = bare(node);
  return inner.kind === "Literal" && inner.form === "boolean";
}

function statementAfter(statement: NodeOf<"If">): Statement | undefined {
  const siblings = "statements" in statement.parent ? statement.parent.statements : [];
  return siblings.includes(statement) ? siblings[siblings.indexOf(statement) + 1] : undefined;
}

function valueReturnedBy(statement: Statement | undefined): Expression | undefined {
  if (statement?.kind === "Block")
    return statement.statements.length === 1 ? valueReturnedBy(statement.statements[0]) : undefined;
  return statement?.kind === "Return" ? statement.expression : undefined;
}
