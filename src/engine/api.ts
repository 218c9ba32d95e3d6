// The library, as far as writing a codemod goes. The built-in codemods use nothing else, and each line is a promise.
export { z } from "zod";
export type * from "../java/syntax/tree.ts";
export { type Codemod, defineCodemod, type Example, type Relocation } from "./codemod.ts";
export { outlineOf } from "./generate/outline-of.ts";
export type * from "./generate/outlines.ts";
export { printType } from "./generate/print.ts";
export { type Comment, commentsIn, type Javadoc, type JavadocTag, javadocOf } from "./library/comments.ts";
export type { CodemodContext, Edit } from "./library/context.ts";
export { parseExpression, parseMembers, parseStatements } from "./library/detached.ts";
export type { Declared, Position, Template } from "./library/member-edits.ts";
export { option } from "./library/option.ts";
export type { Match, Where } from "./library/patterns.ts";
export type { JavaProject } from "./library/project.ts";
export type { Reference } from "./library/relatives.ts";
export type { Select } from "./library/select.ts";
export { parseSelector, printSelector, type Selector, selectorOf } from "./library/selectors.ts";
export type {
  AnnotationUse,
  AnnotationValue,
  Declaration,
  Field,
  JavaSymbol,
  Method,
  Type,
  Variable,
} from "./library/symbols.ts";
export type { Code, Target, TextRange } from "./nodes/targets.ts";
export type { ClassProvider } from "./project/class-provider.ts";
export type { TemplateParameter } from "./templates/template.ts";
