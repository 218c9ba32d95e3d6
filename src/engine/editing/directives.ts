import { type ModuleDeclaration, type ModuleDirective, unitOf } from "../../java/syntax/index.ts";
import type { Edit } from "../change.ts";
import type { Project } from "../project/project.ts";
import { endOfTrailingComment, indentationAt, startsLine } from "./lines.ts";

/** Adds a line to a module declaration, after `peer` or else last. */
export function addDirective(
  project: Project,
  module: ModuleDeclaration,
  peer: ModuleDirective | undefined,
  directive: string,
): Edit {
  const { path, text } = unitOf(module);
  const eol = project.workspace.file(path).lineEndAt(module.start);
  const previous = peer ?? module.directives.at(-1);
  const insert = (at: number, inserted: string): Edit => ({ path, start: at, end: at, text: inserted });
  if (!previous) return insert(module.end - 1, `${startsLine(text, module.end - 1) ? "" : eol}    ${directive}${eol}`);
  const end = startsLine(text, previous.start) ? endOfTrailingComment(text, previous.end) : undefined;
  return end
    ? insert(end, eol + indentationAt(text, previous.start) + directive)
    : insert(previous.end, ` ${directive}`);
}
