/**
 * The syntax tree. Offsets count UTF-16 units of the decoded file, before unicode escapes are translated.
 * Properties marked "on demand" parse when first read, and may throw a JavaSyntaxError then.
 */

import type {
  AnnotationArgument,
  ClassBody,
  CompilationUnit,
  ImportDeclaration,
  Member,
  Modifier,
  ModuleDeclaration,
  ModuleDirective,
  PackageDeclaration,
  Parameter,
  QualifiedName,
  ReceiverParameter,
  TypeParameter,
  VariableDeclarator,
} from "./nodes/declarations.ts";
import type { DocComment, DocParameterTag, DocReference } from "./nodes/docs.ts";
import type { Initializer, Pattern } from "./nodes/expressions.ts";
import type { Catch, Statement, SwitchCase } from "./nodes/statements.ts";
import type { Dimension, TypeNode } from "./nodes/types.ts";

export type { NodeOf, Span } from "./nodes/base.ts";
export type * from "./nodes/declarations.ts";
export type * from "./nodes/docs.ts";
export type * from "./nodes/expressions.ts";
export type * from "./nodes/statements.ts";
export type * from "./nodes/types.ts";

export type Node =
  | CompilationUnit
  | QualifiedName
  | PackageDeclaration
  | ImportDeclaration
  | ModuleDeclaration
  | ModuleDirective
  | Modifier
  | AnnotationArgument
  | ClassBody
  | Member
  | VariableDeclarator
  | ReceiverParameter
  | Parameter
  | TypeParameter
  | TypeNode
  | Dimension
  | Statement
  | Catch
  | SwitchCase
  | Initializer
  | Pattern
  | DocComment
  | DocReference
  | DocParameterTag;
