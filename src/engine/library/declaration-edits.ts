import { describeType } from "../../java/model/describe.ts";
import { type ClassType, classType } from "../../java/model/types.ts";
import {
  isIdentifier,
  type MethodDeclaration,
  type ModifierKeyword,
  type Node,
  type TypeDeclaration,
  unitOf,
} from "../../java/syntax/index.ts";
import { indentationOf } from "../editing/members.ts";
import { changeModifiers } from "../editing/modifiers.ts";
import { spellTypeUse } from "../editing/spelling.ts";
import { docLines } from "../nodes/doc-text.ts";
import { blamingNewCode, parseInPlace, piecesOf, textOfPieces } from "../nodes/pieces.ts";
import { standsAsExpression } from "../nodes/positions.ts";
import { checkIsInReach, endOfCodeBefore, invalidEdit, keywordBefore, rangeOf } from "../nodes/targets.ts";
import type { Project } from "../project/project.ts";
import { symbolBehind, typeBehind } from "./behind.ts";
import { javadocOf } from "./comments.ts";
import type { Backstage } from "./context.ts";
import type { NodeEdits } from "./node-edits.ts";
import { checkIsSource } from "./sources.ts";
import type { JavaSymbol, Method, Type } from "./symbols.ts";
import { classesNamed, classPathsOf } from "./type-lookup.ts";

/** Each takes a declaration or its symbol. A type in a string is named in full, and gets its import. */
export interface DeclarationEdits {
  /** Leaves exactly these keywords written. New ones go where custom puts them. */
  setModifiers(of: Node | JavaSymbol, modifiers: readonly ModifierKeyword[]): void;
  /** Sets what a class extends; `undefined` removes the clause. */
  setSuperclass(of: TypeDeclaration | Type, superclass: Type | string | undefined): void;
  /** Sets what a class implements or an interface extends. */
  setInterfaces(of: TypeDeclaration | Type, interfaces: readonly (Type | string | Node)[]): void;
  /** Sets the `throws` clause. */
  setThrownTypes(of: MethodDeclaration | Method, types: readonly (Type | string | Node)[]): void;
  /** Sets the doc comment from text without delimiters or stars; `undefined` removes it. */
  setJavadoc(of: Node | JavaSymbol, text: string | undefined): void;
  /** The shortest spelling that means a type at a place. Adds the import that this needs. */
  importType(at: Node, type: Type | string): string;
}

export function declarationEdits({ editor }: Backstage, nodes: NodeEdits): DeclarationEdits {
  const editable = (of: Node | JavaSymbol): Node => {
    const declared = "getParent" in of ? of : declarationOf(of);
    const isShared =
      declared.kind === "VariableDeclarator" &&
      "declarators" in declared.parent &&
      declared.parent.declarators.length > 1;
    if (isShared)
      throw invalidEdit(
        rangeOf(declared),
        "This variable shares its declaration with others.",
        "Give the whole declaration, to change them all.",
      );
    checkIsInReach(editor, rangeOf(declared));
    return declared.kind === "VariableDeclarator" ? declared.parent : declared;
  };
  const lacks = (node: Node, what: string): Error =>
    invalidEdit(
      rangeOf(node),
      `This ${"form" in node ? node.form : node.kind} cannot have ${what}.`,
      "Give a declaration that can.",
    );
  /** Sets the clause that stands, or would stand, in front of the offset. */
  const setClause = (
    node: Node,
    keyword: string,
    old: readonly Node[],
    types: readonly (Type | string | Node)[],
    before: number,
  ): void => {
    const unit = unitOf(node);
    const parts = types.map((type) => {
      if (typeof type !== "string" && "getParent" in type) return type;
      const isNamed = (each: Node): boolean =>
        each.kind === "NamedType" && describeType(editor.project.contextOf(each).resolveType(each)) === String(type);
      return old.find(isNamed) ?? String(type);
    });
    const code = parts.flatMap((part, index) => (index > 0 ? [", ", part] : [part]));
    const at = endOfCodeBefore(unit, before);
    if (old.length > 0) nodes.replace(old, code);
    else if (code.length > 0) {
      // `implements` takes the next character with it, and so sorts after a new `extends` at the same offset.
      const span = { unit, start: at, end: at + Number(keyword === "implements") };
      const text = ` ${keyword} ${textOfPieces(piecesOf(code, span))}${unit.text.slice(at, span.end)}`;
      blamingNewCode(span, () => parseInPlace(span, text));
      editor.write(unit, span, [text]);
    }
  };
  const startOfClause = (type: TypeDeclaration, [first]: readonly Node[]): number =>
    first ? keywordBefore(unitOf(type), first.start).start : type.body.start;
  return {
    setModifiers(of, modifiers): void {
      const node = editable(of);
      if (!("modifiers" in node && "annotations" in node)) throw lacks(node, "modifiers");
      const remove = node.modifiers.map((each) => each.keyword);
      editor.add(changeModifiers(node, { add: modifiers, remove }));
    },
    setSuperclass(of, superclass): void {
      const node = editable(of);
      if (node.kind !== "TypeDeclaration" || node.form !== "class") throw lacks(node, "a superclass");
      const before = startOfClause(node, [...node.interfaces, ...node.permits]);
      setClause(node, "extends", node.superclass ? [node.superclass] : [], superclass ? [superclass] : [], before);
    },
    setInterfaces(of, interfaces): void {
      const node = editable(of);
      if (node.kind !== "TypeDeclaration" || node.form === "annotation") throw lacks(node, "interfaces");
      const keyword = node.form === "interface" ? "extends" : "implements";
      setClause(node, keyword, node.interfaces, interfaces, startOfClause(node, node.permits));
    },
    setThrownTypes(of, types): void {
      const node = editable(of);
      if (node.kind !== "MethodDeclaration" || node.form === "compact-constructor") throw lacks(node, "thrown types");
      setClause(node, "throws", node.throws, types, node.body?.start ?? node.end - 1);
    },
    setJavadoc(of, text): void {
      const node = editable(of);
      if (!/Declaration$|^EnumConstant$/.test(node.kind) || /^(?:Import|Local)/.test(node.kind))
        throw lacks(node, "a doc comment");
      const [unit, old] = [unitOf(node), javadocOf(node)];
      if (old?.text === text?.trim()) return;
      const { eol, margin } = indentationOf(editor.project, node);
      const isMarkdown = !!old && unit.text.startsWith("///", old.start);
      const comment = docLines(text ?? "", isMarkdown ? "markdown" : "traditional").join(eol + margin);
      if (!old) editor.write(unit, { start: node.start, end: node.start }, [comment + eol + margin]);
      else if (text === undefined) nodes.remove(old);
      else editor.write(unit, old, [comment]);
    },
    importType(at, type): string {
      checkIsInReach(editor, rangeOf(at));
      const site = editor.siteAt(at, standsAsExpression(at) || !!at.getParent("Block"));
      const wanted = typeof type === "string" ? classNamed(editor.project, type) : typeBehind(type);
      const spelling = spellTypeUse(site, wanted);
      if (!spelling) throw invalidEdit(rangeOf(at), `No spelling means ${type} here.`, "Rename what hides it first.");
      editor.addImports(unitOf(at), spelling.imports);
      return spelling.text;
    },
  };
}

function declarationOf(symbol: JavaSymbol): Node {
  if (symbol.declaration) return symbol.declaration;
  checkIsSource(symbolBehind(symbol));
  throw invalidEdit(
    undefined,
    `${symbol} is implied, so it has no declaration to edit.`,
    "Add it with `edit.addMember`.",
  );
}

/** A class of a library that is not on the class path can be imported all the same. */
function classNamed(project: Project, name: string): ClassType {
  const [found] = classesNamed(project, name);
  if (found) return classType(found);
  const parts = name.split(".");
  if (parts.length > 1 && parts.every(isIdentifier)) return classPathsOf(project)[0].type(name);
  throw invalidEdit(undefined, `${JSON.stringify(name)} names no class.`, "Give a whole name, such as java.util.List.");
}
