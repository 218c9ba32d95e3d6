import {
  type Context,
  constantOf,
  declaredBy,
  invocationOf,
  isCall,
  symbolOf,
  typeOf,
} from "../../java/resolve/index.ts";
import {
  type CompilationUnit,
  descendants,
  type Expression,
  type Identifier,
  type ImportDeclaration,
  isTypeNode,
  JavaSyntaxError,
  type Node,
  type TypeNode,
} from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { syntaxProblem } from "../places.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import { type FlowQuestions, flowQuestions } from "./flow.ts";
import { saysItIsGenerated } from "./generated-sources.ts";
import { isImportUnused } from "./import-usage.ts";
import { findMatches, type Match, type Where } from "./patterns.ts";
import { overridersOf, type Reference, referencesOf, subtypesBelow } from "./relatives.ts";
import { parseSelector } from "./selectors.ts";
import type { Field, JavaSymbol, Method, Type } from "./symbols.ts";
import { typeNamed } from "./type-lookup.ts";
import { marksAt } from "./type-marks.ts";
import { typeView, viewOf } from "./views.ts";

/** The Java code of a repository, with its meaning. Nothing is parsed until it is asked for. */
export interface JavaProject extends FlowQuestions {
  /**
   * The files that the entry may edit. With words, only those that have them all are parsed, which is much quicker. A
   * file that does not parse is skipped with a warning.
   */
  compilationUnits(...words: readonly string[]): CompilationUnit[];
  /** Whether a tool wrote the file, as its place in the build, `@Generated` or a comment at its head says. */
  isGenerated(unit: CompilationUnit): boolean;
  /** Whether it is certain that no name in the file, Javadoc included, comes through the import. */
  isUnused(declaration: ImportDeclaration): boolean;
  /** The type of a whole name, in source or in a library: `a.B.C`, `a.B$C`, `a/B$C`, `La/B$C;`, `int[]`, `[I`. */
  type(name: string): Type | undefined;
  /** The declared and inherited members that a selector names, such as `java.util.List#add`. */
  members(selector: string): (Field | Method)[];
  /** The uses in all sources, editable or not. A method's include calls of those that override it or that it overrides. */
  referencesTo(symbol: JavaSymbol): Reference[];
  /** The methods in source that override or implement this one, directly or not. */
  overridersOf(method: Method): Method[];
  /** The named classes in source that extend or implement this one, directly or not. */
  subtypesOf(type: Type): Type[];
  /** The type of an expression, or the one that a type's node spells. */
  typeOf(node: Expression | TypeNode): Type;
  /** What a name or a call means, or what a declaration declares. Undefined where that is not known for sure. */
  symbolOf(node: Node): JavaSymbol | undefined;
  /** The matches of a pattern in the files that the entry may edit, in reading order. */
  find(pattern: string, where?: Where): Match[];
  /** The value of a constant expression. A `char` is a number. */
  constantOf(expression: Expression): string | number | boolean | undefined;
}

export function projectFor(editor: Editor): JavaProject {
  const { project } = editor;
  // A detached node has no meaning, and asking for its unit throws the error that says so.
  const contextOf = (node: Node): Context => project.contextOf(node.getCompilationUnit());
  const type = (name: string): Type | undefined => {
    const found = typeNamed(project, name);
    return found?.kind === "declared" ? viewOf(project, found.symbol) : found && typeView(project, found);
  };
  return {
    type,
    members: (selector) => type(parseSelector(selector).owner)?.members(selector) ?? [],
    referencesTo: (symbol) => referencesOf(editor, symbol),
    overridersOf: (method) => overridersOf(project, method),
    subtypesOf: (view) => subtypesBelow(project, view),
    compilationUnits: (...words) => unitsWith(editor, words),
    isGenerated: (unit) => project.workspace.isGenerated(unit.path) || saysItIsGenerated(unit),
    isUnused: (declaration) => isImportUnused(project, declaration),
    typeOf: (node) =>
      isTypeNode(node)
        ? typeView(project, contextOf(node).resolveType(node), marksAt(project, node))
        : typeView(project, typeOf(contextOf(node), node)),
    symbolOf(node: Node): JavaSymbol | undefined {
      const context = contextOf(node);
      const name = nameOf(node);
      const isInvocation = isCall(node) && node.kind !== "EnumConstant";
      const binding = isInvocation ? invocationOf(context, node).binding : name && project.bind(name);
      const symbol = declaredBy(context, node) ?? (binding && symbolOf(binding));
      return symbol && symbol.kind !== "package" ? viewOf(project, symbol) : undefined;
    },
    find: (pattern, where) => findMatches(editor, projectFor(editor), pattern, where),
    ...flowQuestions(editor),
    constantOf: (expression) => constantOf(contextOf(expression), expression),
  };
}

function nameOf(node: Node): Identifier | undefined {
  if (node.kind === "Identifier") return node;
  const name = node.kind === "Annotation" ? node.type.name : "name" in node ? node.name : undefined;
  return typeof name === "object" ? nameOf(name) : undefined;
}

function unitsWith(editor: Editor, words: readonly string[]): CompilationUnit[] {
  const { project } = editor;
  return editor.javaPaths
    .filter((path) => editor.reach(path) === "editable" && words.every((word) => project.mentions(path, word)))
    .flatMap((path) => {
      const unit = orSyntaxError(() => wholeUnit(project.unit(path)));
      if (!(unit instanceof JavaSyntaxError)) return [unit];
      editor.warn({ ...syntaxProblem(unit), remedy: "It was skipped. Mend the file, or leave it out with `exclude`." });
      return [];
    });
}

/** Bodies parse on demand, and a codemod must not meet a syntax error halfway through a file. */
function wholeUnit(unit: CompilationUnit): CompilationUnit {
  descendants(unit);
  return unit;
}
