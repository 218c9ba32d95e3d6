import type { Selector } from "../../java/model/selector.ts";
import type { Editor } from "../editor.ts";
import type { MemberSymbol } from "../select/find.ts";
import type { Selection } from "../select/selection.ts";
import { catchUpWithRename } from "./members.ts";
import { catchUpWithMove } from "./moved-members.ts";

export { catchUpWithPackage, catchUpWithType } from "./types.ts";

/**
 * Where a member has been renamed or moved, brings the code that still uses its old name up to date. `companions` gives
 * what was renamed along with a member, with the former names.
 */
export function catchUpWithMember<Member extends MemberSymbol>(
  edit: Editor,
  select: Selection,
  selector: Selector,
  isWanted: (member: MemberSymbol) => member is Member,
  companions: (member: Member, formerName: string) => readonly (readonly [MemberSymbol, string])[] = () => [],
): void {
  const { members, formerOwners } = select.successorsOfMember(selector, isWanted);
  const name = selector.member?.name ?? "";
  const moved = members.filter((member) => !formerOwners.includes(member.owner));
  const renamed = members.filter((member) => formerOwners.includes(member.owner));
  if (moved.length > 0) catchUpWithMove(edit, moved, { name, owners: formerOwners });
  catchUpWithRename(edit, new Map(renamed.flatMap((member) => [[member, name] as const, ...companions(member, name)])));
}
