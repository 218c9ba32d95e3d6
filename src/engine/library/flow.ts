import { bodyAround, effectsOf, type Facts, factsIn, hasSideEffects, MOST_STEPS } from "../../java/flow/index.ts";
import { canCompleteNormally, withoutParentheses } from "../../java/resolve/index.ts";
import {
  type CompilationUnit,
  type Expression,
  isExpression,
  type Node,
  type Statement,
} from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { placeOf } from "../places.ts";

/** What is certain about code when it runs. */
export interface FlowQuestions {
  /** Whether running the code may change anything. A call does, unless it is known not to. */
  hasSideEffects(node: Node): boolean;
  /** Whether running the code may throw. A call always may. */
  mayThrow(node: Node): boolean;
  /** As the compiler has it (JLS 14.22): whether what follows the statement can be reached. */
  canCompleteNormally(statement: Statement): boolean;
  /** What holds every time that the expression runs. Fields, parameters and annotations prove nothing. */
  nullnessOf(expression: Expression): "null" | "not-null" | "unknown";
  /** The uses of variables, and the calls, in a file that give null every time that they run. */
  nullValuesIn(unit: CompilationUnit): Expression[];
}

export function flowQuestions(editor: Editor): FlowQuestions {
  const contextOf = (node: Node): ReturnType<Editor["project"]["contextOf"]> =>
    editor.project.contextOf(node.getCompilationUnit());
  const factsOf = (body: Node, asked?: Node): Facts => {
    const facts = factsIn(contextOf(body), body, asked);
    if (facts.isTooLarge) {
      const message = `This code has more than ${MOST_STEPS.toLocaleString("en")} steps, so its flow was not analysed.`;
      editor.warn({
        code: "flow-over-limit",
        message,
        place: placeOf(body),
        remedy: "Nothing in it is taken to be known. Split it to have it checked.",
      });
    }
    return facts;
  };
  return {
    hasSideEffects: (node) => hasSideEffects(contextOf(node), node),
    mayThrow: (node) => effectsOf(contextOf(node), node).mayThrow,
    canCompleteNormally: (statement) => canCompleteNormally(contextOf(statement), statement),
    nullnessOf(expression: Expression): "null" | "not-null" | "unknown" {
      const node = withoutParentheses(expression);
      const body = bodyAround(node);
      const usual = body && factsOf(body);
      const isCovered = usual?.isTooLarge || usual?.values.has(node);
      const fact = body && (isCovered ? usual : factsOf(body, node))?.values.get(node);
      return fact === undefined ? "unknown" : fact === "null" ? fact : "not-null";
    },
    nullValuesIn(unit: CompilationUnit): Expression[] {
      const members = unit.getDescendants(
        (node) => node.parent?.kind === "ClassBody" && node.kind !== "TypeDeclaration",
      );
      return members
        .flatMap((member) =>
          member.kind === "MethodDeclaration" || member.kind === "InitializerBlock" ? (member.body ?? []) : member,
        )
        .flatMap((body) =>
          [...factsOf(body).values].flatMap(([node, fact]) => (fact === "null" && isExpression(node) ? node : [])),
        );
    },
  };
}
