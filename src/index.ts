import { ofRunningCopy } from "./cli/library/running-copy.ts";
import {
  commentsIn as ownCommentsIn,
  javadocOf as ownJavadocOf,
  parseExpression as ownParseExpression,
  parseMembers as ownParseMembers,
  parseStatements as ownParseStatements,
  selectorOf as ownSelectorOf,
} from "./engine/api.ts";

export * from "./cli/config/typed.ts";
export * from "./cli/library/index.ts";
export * from "./engine/api.ts";
export type { DefinedCodemod, EntryOptions, OwnEntry } from "./engine/codemod.ts";
export { Failure, type FailureKind, type Note, type Place, type Problem } from "./engine/problem.ts";

/** The comments within a node, a run of siblings or a stretch of text. */
export const commentsIn: typeof ownCommentsIn = ofRunningCopy("commentsIn", ownCommentsIn);
/** The doc comment of a declaration, if it has one. */
export const javadocOf: typeof ownJavadocOf = ofRunningCopy("javadocOf", ownJavadocOf);
/** Parses code that belongs to no file. */
export const parseExpression: typeof ownParseExpression = ofRunningCopy("parseExpression", ownParseExpression);
/** As `parseExpression`, for the members of a class. */
export const parseMembers: typeof ownParseMembers = ofRunningCopy("parseMembers", ownParseMembers);
/** As `parseExpression`, for the statements of a block. */
export const parseStatements: typeof ownParseStatements = ofRunningCopy("parseStatements", ownParseStatements);
/** The selector that names a type, a field or a method. */
export const selectorOf: typeof ownSelectorOf = ofRunningCopy("selectorOf", ownSelectorOf);

// zod's declarations mention it, and a Java repository has neither the DOM's types nor those of Node.js.
declare global {
  interface URL {
    href: string;
  }
}
