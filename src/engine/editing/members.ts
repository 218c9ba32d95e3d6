import {
  type ClassBody,
  commentsOf,
  docCommentOf,
  type Identifier,
  type Member,
  type Node,
  type Span,
  unitOf,
} from "../../java/syntax/index.ts";
import type { Project } from "../project/project.ts";
import { type Indentation, indentationStepOf } from "./indentation.ts";
import { endOfTrailingComment, indentationAt, isBlank, startsLine } from "./lines.ts";

/** A declaration with its doc comment, the comments directly above that, and those after it on its last line. */
export function extentOf(declaration: Node): Span {
  const unit = unitOf(declaration);
  const { text } = unit;
  let start = docCommentOf(declaration)?.start ?? declaration.start;
  for (const comment of commentsOf(unit).toReversed()) {
    if (comment.end > start) continue;
    const isAdjacent = /^[ \t]*(?:\r\n?|\n)?[ \t]*$/.test(text.slice(comment.end, start));
    if (!isAdjacent || !startsLine(text, comment.start)) break;
    start = comment.start;
  }
  // `enum Size { S, M };` is a declaration and an empty one, which nobody would want left behind.
  const isClosed = declaration.kind === "TypeDeclaration" || declaration.kind === "MethodDeclaration";
  const end = declaration.end + Number(isClosed && text[declaration.end] === ";");
  return { start, end: endOfTrailingComment(text, end) ?? end };
}

/** The names that a member declares. */
export function namesOf(member: Member): readonly Identifier[] {
  if (member.kind === "InitializerBlock") return [];
  return member.kind === "FieldDeclaration" ? member.declarators.map((each) => each.name) : [member.name];
}

const steps = new WeakMap<Node, string | undefined>();

/** How the lines of an existing declaration are laid out. */
export function indentationOf(project: Project, node: Node, defaultStep = "    "): Indentation {
  const unit = unitOf(node);
  const eol = project.workspace.file(unit.path).lineEndAt(node.start);
  if (!steps.has(unit)) steps.set(unit, indentationStepOf(unit.text));
  return { margin: indentationAt(unit.text, node.start), step: steps.get(unit) ?? defaultStep, eol };
}

/** Where a new member goes: the span gives way to `lead`, the member and `tail`. */
export interface Slot extends Span {
  readonly lead: string;
  readonly tail: string;
  readonly indentation: Indentation;
}

export interface SlotRequest {
  /** The member to follow; none for the first place. Enum constants stay first. */
  readonly after: Member | undefined;
  /** A field on one line needs no blank line beside another. */
  readonly isShortField: boolean;
  readonly defaultStep?: string | undefined;
}

export function slotIn(project: Project, body: ClassBody, request: SlotRequest): Slot {
  const { text } = unitOf(body);
  const outer = indentationOf(project, body.parent, request.defaultStep);
  const { eol } = outer;
  const model = body.members.find((each) => startsLine(text, each.start));
  const indentation = { ...outer, margin: model ? indentationAt(text, model.start) : outer.margin + outer.step };
  const constant = body.members.findLast((each) => each.kind === "EnumConstant");
  const previous = request.after && request.after.kind !== "EnumConstant" ? request.after : constant;
  const next = body.members[previous ? body.members.indexOf(previous) + 1 : 0];
  const isEnum = body.parent.kind === "TypeDeclaration" && body.parent.form === "enum";
  const { end, semicolon } = endBefore(body, previous, next, isEnum && previous === constant);
  const gapTo = (neighbour: Member | undefined): string =>
    !neighbour || (request.isShortField && neighbour.kind === "FieldDeclaration") ? eol : eol + eol;
  const lead = semicolon.replace("\n", eol + indentation.margin) + gapTo(previous) + indentation.margin;
  const following = next ? extentOf(next).start : body.end - 1;
  const between = text.slice(end, following);
  if (!/[\r\n]/.test(between)) {
    const tail = gapTo(next) + (next ? indentation.margin : outer.margin);
    return { start: end, end: isBlank(between) ? following : end, lead, tail, indentation };
  }
  const isTight = /^[ \t]*(?:\r\n?|\n)[ \t]*\S/.test(text.slice(end, following + 1));
  return { start: end, end, lead, tail: isTight ? gapTo(next).slice(eol.length) : "", indentation };
}

/** The end of what a new member follows, and the `;` that has to close an enum's constants first, if any. */
function endBefore(
  body: ClassBody,
  previous: Member | undefined,
  next: Member | undefined,
  followsConstants: boolean,
): { readonly end: number; readonly semicolon: string } {
  const unit = unitOf(body);
  const { text } = unit;
  const limit = next ? extentOf(next).start : body.end - 1;
  const from = previous?.end ?? body.start + 1;
  const comments = commentsOf(unit).filter((each) => each.start >= from && each.end <= limit);
  const marks = [...text.slice(from, limit).matchAll(/[,;]/g)]
    .map((match) => from + match.index)
    .filter((at) => !comments.some((each) => each.start <= at && at < each.end));
  const code = (marks.at(-1) ?? from - 1) + 1;
  const last = next ? code : Math.max(code, comments.at(-1)?.end ?? 0);
  const end = Math.min(limit, endOfTrailingComment(text, last) ?? last);
  if (!followsConstants || marks.some((at) => text[at] === ";")) return { end, semicolon: "" };
  const isAfterCode = end === previous?.end;
  return { end, semicolon: isAfterCode ? ";" : "\n;" };
}
