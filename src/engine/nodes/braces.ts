import { type Node, unitOf } from "../../java/syntax/index.ts";
import type { Indentation } from "../editing/indentation.ts";
import { endOfTrailingComment, isBlank, startsLine } from "../editing/lines.ts";
import { indentationOf } from "../editing/members.ts";
import type { Editor } from "../editor.ts";
import { endOfCodeBefore, invalidEdit, rangeOf } from "./targets.ts";

const braced = new WeakMap<Editor, Set<Node>>();

/** Makes a block of the only statement of an `if` or a loop, and tells the layout in it. Twice is the same as once. */
export function putInBraces(editor: Editor, statement: Node): Indentation {
  const unit = unitOf(statement);
  const { path, text } = unit;
  const known = braced.get(editor) ?? new Set<Node>();
  if ([...known].some((each) => each !== statement && each.end === statement.end && unitOf(each) === unit)) {
    const message = "This statement and one that ends with it both need braces.";
    throw invalidEdit(rangeOf(statement), message, "Replace the outer one as a whole, or group each in `edit.fix`.");
  }
  braced.set(editor, known.add(statement));
  const outer = indentationOf(editor.project, statement.parent ?? statement);
  const { eol } = outer;
  const head = endOfCodeBefore(unit, statement.start);
  const isOwnLine = startsLine(text, statement.start);
  const margin = isOwnLine ? indentationOf(editor.project, statement).margin : outer.margin + outer.step;
  const opening = isOwnLine ? head : statement.start;
  editor.replaceText(path, { start: opening, end: opening }, isOwnLine ? " {" : `{${eol}${margin}`);
  const start = endOfTrailingComment(text, statement.end) ?? statement.end;
  const rest = text.slice(start);
  const joint = statement.parent && statement.parent.end > start ? /^\s+(?=else\b|while\b)/.exec(rest)?.[0] : undefined;
  // The brace takes the next character with it, so that it sorts after all that is inserted behind the statement.
  const taken = joint ?? /^(?:\r\n|.)/su.exec(rest)?.[0] ?? "";
  const tail = joint ? " " : isBlank(taken) ? taken : ` ${taken}`;
  editor.replaceText(path, { start, end: start + taken.length }, `${eol}${outer.margin}}${tail}`);
  return { ...outer, margin };
}
