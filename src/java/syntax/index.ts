export { childrenOf } from "./children.ts";
export { type Comment, commentsOf, docCommentOf, docCommentsOf } from "./comments.ts";
export { JavaSyntaxError, LIMITS } from "./errors.ts";
export { identifierAt, identifiersNamed } from "./identifiers.ts";
export { parseUnit } from "./lower/unit.ts";
export { descendants, nameText, nodeAt, unitOf } from "./navigate.ts";
export { skimLiterals, skimPackage, skimTopLevelTypes } from "./text/skim.ts";
export { isIdentifier, isIdentifierPart, isTypeIdentifier, mentions } from "./text/words.ts";
export type * from "./tree.ts";
