import type { Relocation } from "../codemod.ts";
import type { Editor } from "../editor.ts";
import { lastNameOf, selectorOf } from "../options.ts";
import { accessorsOf } from "../renaming/accessors.ts";
import { isField, isFieldOrMethod, isMethod, type MemberSymbol } from "../select/find.ts";
import type { Selection } from "../select/selection.ts";
import { catchUpWithRename } from "./members.ts";
import { catchUpWithMove } from "./moved-members.ts";
import { catchUpWithPackage, catchUpWithType } from "./types.ts";
import { catchUpWithVariable } from "./variables.ts";

/** Brings up to date, file by file, code that was written before a rename or move and arrived after it. */
export function catchUp(edit: Editor, select: Selection, relocation: Relocation): void {
  const selector = selectorOf(relocation.from);
  if (relocation.kind === "type") catchUpWithType(edit, select, selector, relocation.text);
  else if (relocation.kind === "package") catchUpWithPackage(edit, select, relocation, relocation.text);
  else if (relocation.kind === "variable")
    catchUpWithVariable(edit, select.finalReadings(selectorOf(relocation.in)), relocation.from, relocation.to);
  else if (relocation.kind !== "signature") {
    const isWanted: (member: MemberSymbol) => member is MemberSymbol = {
      field: isField,
      method: isMethod,
      member: isFieldOrMethod,
    }[relocation.kind];
    const { members, formerOwners } = select.successorsOfMember(selector, isWanted);
    const name = lastNameOf(relocation.from);
    const moved = members.filter((member) => !formerOwners.includes(member.owner));
    const renamed = members.filter((member) => formerOwners.includes(member.owner));
    const accessors =
      relocation.kind === "field" && relocation.accessors
        ? renamed.filter(isField).flatMap((field) => accessorsOf(field, name))
        : [];
    if (moved.length > 0) catchUpWithMove(edit, moved, { name, owners: formerOwners });
    catchUpWithRename(edit, new Map([...renamed.map((member) => [member, name] as const), ...accessors]));
  }
}
