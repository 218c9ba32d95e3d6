import { constantOf, declaredBy, invocationOf, isCall, symbolOf, typeOf } from "../../java/resolve/index.ts";
import {
  type CompilationUnit,
  type Expression,
  type Identifier,
  JavaSyntaxError,
  type Node,
  type TypeNode,
} from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { syntaxProblem } from "../places.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import type { JavaSymbol, Type } from "./symbols.ts";
import { typeView, viewOf } from "./views.ts";

/** The Java code of a repository, with its meaning. Nothing is parsed until it is asked for. */
export interface JavaProject {
  /**
   * The files that the entry may edit. With words, only those that have them all are parsed, which is much quicker. A
   * file that does not parse is skipped with a warning.
   */
  compilationUnits(...words: readonly string[]): CompilationUnit[];
  typeOf(node: Expression | TypeNode): Type;
  /** What a name or a call means, or what a declaration declares. Undefined where that is not known for sure. */
  symbolOf(node: Node): JavaSymbol | undefined;
  /** The value of a constant expression. A `char` is a number. */
  constantOf(expression: Expression): string | number | boolean | undefined;
}

export function projectFor(editor: Editor): JavaProject {
  const { project } = editor;
  return {
    compilationUnits: (...words) => unitsWith(editor, words),
    typeOf: (node) =>
      typeView(
        project,
        isTypeNode(node) ? project.contextOf(node).resolveType(node) : typeOf(project.contextOf(node), node),
      ),
    symbolOf(node: Node): JavaSymbol | undefined {
      const context = project.contextOf(node);
      const name = nameOf(node);
      const isInvocation = isCall(node) && node.kind !== "EnumConstant";
      const binding = isInvocation ? invocationOf(context, node).binding : name && project.bind(name);
      const symbol = declaredBy(context, node) ?? (binding && symbolOf(binding));
      return symbol && symbol.kind !== "package" ? viewOf(project, symbol) : undefined;
    },
    constantOf: (expression) => constantOf(project.contextOf(expression), expression),
  };
}

function nameOf(node: Node): Identifier | undefined {
  if (node.kind === "Identifier") return node;
  const name = node.kind === "Annotation" ? node.type.name : "name" in node ? node.name : undefined;
  return typeof name === "object" ? nameOf(name) : undefined;
}

const isTypeNode = (node: Node): node is TypeNode => node.kind.endsWith("Type");

export function unitsWith(editor: Editor, words: readonly string[]): CompilationUnit[] {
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

const parsedInFull = new WeakSet<CompilationUnit>();

/** Bodies parse on demand, and a codemod must not meet a syntax error halfway through a file. */
function wholeUnit(unit: CompilationUnit): CompilationUnit {
  if (!parsedInFull.has(unit)) unit.getDescendants(() => false);
  parsedInFull.add(unit);
  return unit;
}
