import { selectorOf } from "../options.ts";
import type { NewParameter } from "../signatures/change.ts";
import { changeSignature } from "../signatures/change-signature.ts";
import { isInPlace, selectSubjects, slotsFor } from "../signatures/subjects.ts";
import { symbolBehind } from "./behind.ts";
import type { Backstage } from "./context.ts";
import { optionHolding } from "./select.ts";
import { checkIsSource } from "./sources.ts";
import type { Method } from "./symbols.ts";

export interface SignatureEdits {
  /**
   * Gives a method or constructor, or the one that a selector names, these parameters: the name of each that stays,
   * and a description of each new one. Its override family and every use follow. Nothing changes where it has them.
   */
  changeSignature(method: Method | string, parameters: readonly (string | NewParameter)[]): void;
}

export function signatureEdits(backstage: Backstage): SignatureEdits {
  const { editor, selection } = backstage;
  return {
    changeSignature(method, parameters): void {
      editor.checkIsWhole("changeSignature");
      const subjects =
        typeof method === "string"
          ? selectSubjects(editor.project, selection, selectorOf(method), optionHolding(backstage, method), parameters)
          : [checkIsSource(symbolBehind(method))].filter((each) => each.kind === "method");
      for (const subject of subjects.filter((each) => !isInPlace(selection, each, parameters)))
        changeSignature(editor, subject, slotsFor(selection, subject, parameters));
    },
  };
}
