import { constantOf } from "../../java/resolve/index.ts";
import { commentAt } from "../../java/syntax/comments.ts";
import { type Annotation, commentsOf, type Node, nodeAt } from "../../java/syntax/index.ts";
import { lineEnd, lineStart, startsLine } from "../editing/lines.ts";
import type { TextRange } from "../nodes/targets.ts";
import type { Project } from "../project/project.ts";

/** Whether the code asks the codemod to keep away from a place. */
export function isSuppressed(project: Project, id: string, { unit, start }: TextRange): boolean {
  if (!unit.text.includes("jsnipe:")) return false;
  const comment = commentAt(unit, start);
  const node = typeof comment === "object" ? comment : nodeAt(unit, start);
  const starts = typeof comment === "object" ? [start, comment.start] : [start];
  return (
    starts.some((each) => isIgnoredByComment(id, { unit, start: each, end: each })) ||
    annotationsAround(node).some((each) => suppressedBy(project, each).includes(`jsnipe:${id}`))
  );
}

/** A comment that follows code speaks for that line alone. With no ids, it speaks to every codemod. */
function isIgnoredByComment(id: string, { unit, start }: TextRange): boolean {
  const { text } = unit;
  const [first, last] = [lineStart(text, start), lineEnd(text, start)];
  return commentsOf(unit).some((comment) => {
    if (comment.form !== "line" || comment.end > last || comment.end < first - 2) return false;
    const isAbove = startsLine(text, comment.start) && /^(?:\r\n?|\n)$/.test(text.slice(comment.end, first));
    if (comment.start < first && !isAbove) return false;
    const directive = /\/\/\s*jsnipe:ignore(?:\s+([^\s,]+(?:\s*,\s*[^\s,]+)*)|\s*$)/;
    const match = directive.exec(text.slice(comment.start, comment.end));
    return match !== null && (match[1]?.split(/\s*,\s*/).includes(id) ?? true);
  });
}

/** An import can bear no annotation, so the file's first type speaks for it. */
function annotationsAround(node: Node): Annotation[] {
  const unit = node.getCompilationUnit();
  const isImport = node.kind === "ImportDeclaration" || node.getParent("ImportDeclaration") !== undefined;
  const found: Annotation[] = [];
  for (let each: Node | undefined = isImport ? (unit.types[0] ?? unit.module) : node; each; each = each.parent) {
    if ("annotations" in each) found.push(...each.annotations);
  }
  return found;
}

function suppressedBy(project: Project, annotation: Annotation): unknown[] {
  if (annotation.type.name.text !== "SuppressWarnings") return [];
  const context = project.contextOf(annotation);
  return annotation.getDescendants("Literal").map((each) => constantOf(context, each));
}
