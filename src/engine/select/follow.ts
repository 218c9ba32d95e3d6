import { lastPartOf } from "../../java/model/names.ts";
import { dotted, type MemberSelector, printSelector, type Selector } from "../../java/model/selector.ts";

/** What a codemod's subject is called before and after it runs. */
export interface Relocation {
  readonly from: Selector;
  readonly to: Selector;
  /** Whether the method gets other parameters, after which only its name tells it. */
  readonly isReshaped?: boolean;
}

/** A selector can be written short, so each relocation may or may not apply; this bounds the readings kept. */
const MOST_READINGS = 64;

/** Everything that a selector may be called once these relocations have happened, in this order. */
export function follow(selector: Selector, relocations: readonly Relocation[]): Selector[] {
  let readings = [selector];
  for (const relocation of relocations) {
    const next = readings.flatMap((each) => [...relocated(each, relocation), each]);
    readings = [...new Map(next.map((each) => [printSelector(each), each])).values()].slice(0, MOST_READINGS);
  }
  return readings;
}

export function relocated({ owner, member }: Selector, { from, to, isReshaped }: Relocation): Selector[] {
  if (from.member) {
    if (!member || member.name !== from.member.name || !mayBeSameType(owner, from.owner)) return [];
    if (isReshaped) return [{ owner, member: { name: member.name } }];
    const moved = { ...member, name: to.member?.name ?? member.name };
    return [{ owner: to.owner === from.owner ? owner : to.owner, member: moved }];
  }
  const inTypes = (written: string): string => {
    const dimensions = /(?:\[\])*$/.exec(written)?.[0] ?? "";
    return (
      (renamed(written.slice(0, written.length - dimensions.length), from.owner, to.owner)[0] ??
        written.slice(0, written.length - dimensions.length)) + dimensions
    );
  };
  const followed: MemberSelector | undefined = member && {
    name: owner.endsWith(member.name) && mayBeSameType(owner, from.owner) ? lastPartOf(to.owner) : member.name,
    parameters: member.parameters?.map(inTypes),
    type: member.type && inTypes(member.type),
  };
  return [...renamed(owner, from.owner, to.owner), ...(member ? [owner] : [])].map((each) => ({
    owner: each,
    member: followed,
  }));
}

export function mayBeSameType(a: string, b: string): boolean {
  const [first, second] = [`.${dotted(a)}`, `.${dotted(b)}`];
  return first.endsWith(second) || second.endsWith(first);
}

/** The names that result where `from`, or an end of it, is a part of the name. */
function renamed(name: string, from: string, to: string): string[] {
  const parts = dotted(name).split(".");
  return parts.flatMap((_, index) => {
    const head = parts.slice(0, index + 1).join(".");
    if (!mayBeSameType(head, from)) return [];
    const rest = parts.slice(index + 1);
    const lead = parts.slice(0, Math.max(0, index + 1 - dotted(from).split(".").length));
    return [...(lead.length > 0 ? [[...lead, to, ...rest].join(".")] : []), [to, ...rest].join(".")];
  });
}
