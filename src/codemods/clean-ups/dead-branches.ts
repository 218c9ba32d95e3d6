import {
  commentsIn,
  type JavaProject,
  type Node,
  type NodeOf,
  type Statement,
  type TextRange,
} from "../../engine/api.ts";
import { hasPattern, mayDelete } from "./dead-code.ts";
import { bare } from "./formula.ts";

export interface DeadBranchFix {
  readonly old: readonly Node[];
  /** Empty where nothing is left. */
  readonly code: readonly (Node | TextRange)[];
}

/** What a choice comes to once its condition is known; none where the rest would not compile, or would mean something else. */
export function deadBranchFix(
  project: JavaProject,
  choice: NodeOf<"If" | "Conditional" | "While">,
  outcome: boolean,
): DeadBranchFix | undefined {
  if (hasPattern(choice.condition) || ("body" in choice && outcome)) return undefined;
  const [live, dead] =
    "body" in choice
      ? [undefined, choice.body]
      : outcome
        ? [choice.consequence, choice.alternative]
        : [choice.alternative, choice.consequence];
  const isInside = (comment: TextRange, node: Node | undefined): boolean =>
    !!node && node.start <= comment.start && comment.end <= node.end;
  if (!commentsIn(choice).every((each) => isInside(each, live) || isInside(each, dead))) return undefined;
  if (dead && (!mayDelete(project, dead) || shapesItsSurroundings(dead))) return undefined;
  if (choice.kind === "Conditional") {
    // The other branch has a say in the type: `true ? 1 : 2.0` is a double, and `true ? box : 0` unboxes.
    const kept = outcome ? choice.consequence : choice.alternative;
    const isPlain =
      !["Lambda", "MethodReference"].includes(bare(kept).kind) &&
      !hasPattern(kept) &&
      project.constantOf(kept) === undefined;
    const type = project.typeOf(kept);
    const isSafeConstant =
      bare(kept).kind === "Literal" &&
      !["Binary", "Parenthesized", "While", "Do", "For"].includes(choice.parent.kind) &&
      type.kind !== "primitive";
    return (isPlain || isSafeConstant) && type.kind !== "unknown" && type.equals(project.typeOf(choice))
      ? { old: [choice], code: [kept] }
      : undefined;
  }
  const statement = "body" in choice ? undefined : outcome ? choice.consequence : choice.alternative;
  // Out of its branch, `if (!(a instanceof B b)) return;` would bring b into the scope of what follows.
  if (statement && statement.kind !== "Block" && hasPattern(statement)) return undefined;
  const old = withUnreachable(project, choice, statement);
  return old && { old, code: statement ? contentsOf(statement, choice) : [] };
}

/** A jump decides whether what it leaves can complete, and a `return` or `yield` has a say in a type. */
function shapesItsSurroundings(dead: Node): boolean {
  const isInLambda =
    dead.getParent((each) => each.kind === "Lambda" || each.kind === "MethodDeclaration")?.kind === "Lambda";
  const isInDo = !!dead.getParent("Do");
  return [dead, ...dead.getDescendants()].some(
    ({ kind }) =>
      kind === "Break" || kind === "Yield" || (kind === "Continue" && isInDo) || (kind === "Return" && isInLambda),
  );
}

/** The statement, with those after it that the live branch never reaches. Elsewhere than in a method's own block, they would take more along. */
function withUnreachable(
  project: JavaProject,
  choice: Statement,
  live: Statement | undefined,
): readonly Node[] | undefined {
  const completes = !live || project.canCompleteNormally(live);
  if (completes === project.canCompleteNormally(choice)) return [choice];
  const block = choice.parent;
  if (completes || block.kind !== "Block" || block.parent.kind !== "MethodDeclaration") return undefined;
  const rest = block.statements.slice(block.statements.indexOf(choice) + 1);
  return rest.every((each) => mayDelete(project, each)) ? [choice, ...rest] : undefined;
}

/** A block loses its braces where it stands among statements and declares nothing. */
function contentsOf(live: Statement, choice: Node): (Node | TextRange)[] {
  const declares = (each: Node): boolean =>
    each.kind === "LocalVariableDeclaration" || each.kind === "TypeDeclaration" || hasPattern(each);
  const isInList = !!choice.parent && "statements" in choice.parent;
  if (live.kind !== "Block") return [live];
  if (!isInList || live.statements.some(declares)) return [live];
  const unit = live.getCompilationUnit();
  const inside = unit.text.slice(live.start + 1, live.end - 1);
  return inside.trim() === ""
    ? []
    : [{ unit, start: live.end - 1 - inside.trimStart().length, end: live.start + 1 + inside.trimEnd().length }];
}
