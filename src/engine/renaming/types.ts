import type { ClassSymbol } from "../../java/model/symbols.ts";
import type { Editor } from "../editor.ts";
import { followInText, textRenamesOf } from "../follow-text.ts";
import { renameFileOf } from "../type-files.ts";

/** What follows a renamed type outside the code: its file, and its name in text. */
export function followRenamedTypes(edit: Editor, types: readonly ClassSymbol[], to: string, text: boolean): void {
  for (const type of types) renameFileOf(edit, type, to);
  for (const type of text ? new Map(types.map((each) => [each.binaryName, each])).values() : []) {
    const renamed = (name: string): string => name.slice(0, -type.name.length) + to;
    const [qualifiedName, binaryName] = [renamed(type.qualifiedName), renamed(type.binaryName)];
    const builders = type.memberTypes.flatMap((each) => {
      const name = each.derivedFrom === type && each.nameAfter?.(to);
      return name ? textRenamesOf(each, `${qualifiedName}.${name}`, `${binaryName}$${name}`) : [];
    });
    followInText(edit, [...builders, ...textRenamesOf(type, qualifiedName, binaryName)]);
  }
}
