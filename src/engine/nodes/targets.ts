import { skimmed } from "../../java/syntax/comments.ts";
import { type CompilationUnit, type Node, type Span, unitOf } from "../../java/syntax/index.ts";
import { countLeading } from "../../java/syntax/text/sorted.ts";
import type { Editor } from "../editor.ts";
import { Failure, placeIn } from "../problem.ts";

/** A stretch of a file that need not be a node, such as a comment or a Javadoc tag. */
export interface TextRange extends Span {
  /** The file, in whose `text` the offsets count. */
  readonly unit: CompilationUnit;
}

/** A node, a run of siblings with all that lies between them, or a stretch of text. */
export type Target = Node | readonly Node[] | TextRange;

/** Java code. Strings name types in full and get their imports; what exists in the file keeps its bytes. */
export type Code = string | Node | readonly (string | Target)[];

export interface Located extends TextRange {
  /** Empty for a stretch of text. */
  readonly nodes: readonly Node[];
}

export function locate(target: Target): Located {
  if ("unit" in target) {
    const { unit, start, end } = target;
    if (Number.isInteger(start) && Number.isInteger(end) && start >= 0 && start <= end && end <= unit.text.length)
      return { unit, start, end, nodes: [] };
    throw invalidEdit(undefined, `${unit.path} has no text from ${start} to ${end}.`, "Give offsets within the file.");
  }
  const nodes = "kind" in target ? [target] : target;
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (!first || !last) throw invalidEdit(undefined, "An empty list names no place.", "Give at least one node.");
  const located = { unit: first.getCompilationUnit(), start: first.start, end: last.end, nodes };
  const siblings = nodes.length > 1 ? (first.parent?.getChildren() ?? []) : nodes;
  const at = siblings.indexOf(first);
  if (nodes.every((node, index) => siblings[at + index] === node)) return located;
  const message = "These nodes are not siblings that follow one another.";
  throw invalidEdit(rangeOf(first), message, "Edit them one by one.");
}

export const rangeOf = (node: Node): TextRange => ({ unit: unitOf(node), start: node.start, end: node.end });

export function checkIsInReach(editor: Editor, { unit, start, end }: TextRange): void {
  const standing = editor.reach(unit.path);
  if (standing === "editable") return;
  const reason = standing === "generated" ? "Git ignores it, so it counts as generated" : "this run leaves it out";
  throw new Failure("refused", {
    code: "excluded-file",
    message: `${unit.path} cannot be edited: ${reason}.`,
    place: placeIn(unit.path, unit.text, start, end),
    remedy: "Include the file, or edit only what `project.compilationUnits()` gives.",
  });
}

export function invalidEdit(at: TextRange | undefined, message: string, remedy: string): Failure {
  const place = at && placeIn(at.unit.path, at.unit.text, at.start, at.end);
  return new Failure("usage", { code: "impossible-edit", message, place, remedy });
}

/** The end of the last token before the offset. */
export function endOfCodeBefore(unit: CompilationUnit, offset: number): number {
  const { regions } = skimmed(unit);
  for (let at = offset; ; at--) {
    const region = regions[countLeading(regions, ({ end }) => end < at)];
    if (region && region.form !== "literal" && region.start < at) at = region.start + 1;
    else if (!/\s/.test(unit.text.charAt(at - 1))) return at;
  }
}

/** The word that ends the code before the offset, such as `else` or `throws`. */
export function keywordBefore(unit: CompilationUnit, offset: number): Span {
  const end = endOfCodeBefore(unit, offset);
  let start = end;
  while (/[\w\\]/.test(unit.text.charAt(start - 1))) start--;
  return { start, end };
}
