import type { ClassSymbol, JavaSymbol as ModelSymbol } from "../../java/model/symbols.ts";
import { isIdentifier, isTypeIdentifier } from "../../java/syntax/index.ts";
import { moveMembers } from "../moving/move-member.ts";
import { moveTypeInto, moveTypeToPackage } from "../moving/move-type.ts";
import { renamePackages } from "../moving/rename-package.ts";
import { replacePackageUses } from "../moving/replace-package.ts";
import { replaceTypeUses } from "../moving/replace-type.ts";
import { selectorOf } from "../options.ts";
import { ownerOf } from "../references.ts";
import { accessorsOf } from "../renaming/accessors.ts";
import { rename } from "../renaming/rename.ts";
import { followRenamedTypes } from "../renaming/types.ts";
import { symbolBehind } from "./behind.ts";
import type { Backstage } from "./context.ts";
import { optionHolding } from "./select.ts";
import { checkIsSource } from "./sources.ts";
import type { Field, JavaSymbol, Method, Type } from "./symbols.ts";

/** The options of the built-in codemods, with the same defaults. */
export interface RefactoringOptions {
  readonly text?: boolean | undefined;
  readonly widen?: boolean | undefined;
  readonly subpackages?: boolean | undefined;
  readonly accessors?: boolean | undefined;
}

/** Changes that reach every use. Each is verified, and refused where a name would lose its meaning. */
export interface Refactorings {
  rename(
    symbols: JavaSymbol | readonly JavaSymbol[],
    name: string,
    options?: Pick<RefactoringOptions, "text" | "accessors">,
  ): void;
  renamePackage(from: string, to: string, options?: Omit<RefactoringOptions, "accessors">): void;
  /** `toType` is a type or a selector; `root` is the source root for `toPackage`. */
  moveType(
    type: Type,
    destination:
      | { readonly toPackage: string; readonly root?: string | undefined }
      | { readonly toType: Type | string },
    options?: Pick<RefactoringOptions, "text" | "widen">,
  ): void;
  moveMembers(
    members: readonly (Field | Method)[],
    toType: Type | string,
    options?: Pick<RefactoringOptions, "widen">,
  ): void;
  /** Changes references only. Both names are qualified, and neither type has to be found. */
  replaceType(from: string, to: string, options?: Pick<RefactoringOptions, "text">): void;
  replacePackage(
    from: string,
    to: string,
    options?: Pick<RefactoringOptions, "text" | "subpackages"> & {
      readonly except?: readonly string[] | undefined;
      readonly only?: readonly string[] | undefined;
    },
  ): void;
}

export function refactorings(backstage: Backstage): Refactorings {
  const { editor, selection } = backstage;
  const subject = (view: JavaSymbol): ModelSymbol => checkIsSource(symbolBehind(view));
  const classOf = (view: Type): ClassSymbol => {
    const symbol = subject(view);
    if (symbol.kind !== "class") throw new Error(`${view.name} is no class or interface.`);
    return symbol;
  };
  const target = (to: Type | string, from: ClassSymbol): ClassSymbol =>
    typeof to === "string" ? selection.target(selectorOf(to), optionHolding(backstage, to), from) : classOf(to);
  return {
    rename(views, name, { text = true, accessors = false } = {}): void {
      editor.checkIsWhole("rename");
      const symbols = [views]
        .flat()
        .map(subject)
        .filter((symbol) => symbol.name !== name);
      const types = symbols.filter((symbol) => symbol.kind === "class");
      if (!(types.length > 0 ? isTypeIdentifier : isIdentifier)(name))
        throw new Error(`Java does not allow the name ${JSON.stringify(name)}.`);
      const renames = symbols.flatMap((symbol): [ModelSymbol, string][] => [
        [symbol, name],
        ...(accessors && symbol.kind === "field" ? accessorsOf(symbol, name) : []),
      ]);
      rename(editor, new Map(renames));
      followRenamedTypes(editor, types, name, text);
    },
    renamePackage(from, to, { text = true, widen = false, subpackages = true } = {}): void {
      editor.checkIsWhole("renamePackage");
      if (selection.hasPackage(from, optionHolding(backstage, from), subpackages))
        renamePackages(editor, { from, to, subpackages }, { text, widen });
    },
    moveType(view, destination, { text = true, widen = false } = {}): void {
      editor.checkIsWhole("moveType");
      const type = classOf(view);
      if ("toType" in destination) moveTypeInto(editor, type, target(destination.toType, type), { text, widen });
      else
        moveTypeToPackage(
          editor,
          type,
          { packageName: destination.toPackage, root: destination.root },
          { text, widen },
        );
    },
    moveMembers(views, toType, { widen = false } = {}): void {
      editor.checkIsWhole("moveMembers");
      const members = views.map(subject).filter((each) => each.kind === "field" || each.kind === "method");
      for (const first of members.filter(
        (each, at) => at === members.findIndex((other) => other.name === each.name && ownerOf(other) === each.owner),
      )) {
        const namesakes = members.filter((each) => each.owner === first.owner && each.name === first.name);
        moveMembers(editor, namesakes, target(toType, first.owner), widen);
      }
    },
    replaceType: (from, to, { text = true } = {}) =>
      replaceTypeUses(editor, { from: selectorOf(from).owner, to: selectorOf(to).owner }, { text }),
    replacePackage: (from, to, { text = true, subpackages = true, except = [], only } = {}) =>
      replacePackageUses(editor, { from, to, subpackages }, { text, except, only }),
  };
}
