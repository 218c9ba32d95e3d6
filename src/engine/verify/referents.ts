import { describeSymbol } from "../../java/model/describe.ts";
import { declaredName, type JavaSymbol } from "../../java/model/symbols.ts";
import type { Binding } from "../../java/resolve/index.ts";
import type { Project } from "../project/project.ts";
import { type Anchor, anchorOf, identifierOf, keyOfAnchor, type Shift } from "./anchors.ts";

/** A symbol in a form that outlives a change: one from source is known by where it is declared, whatever its name. */
export interface Referent {
  readonly symbol: JavaSymbol;
  readonly anchor: Anchor | undefined;
  /** Tells apart symbols that have one anchor, or none. */
  readonly detail: string;
}

export function referentOf(symbol: JavaSymbol): Referent {
  if (symbol.kind === "method" && symbol.forwardsTo?.owner.origin === "source") {
    const { anchor, detail } = referentOf(symbol.forwardsTo);
    return { symbol, anchor, detail: `forwarding ${detail}` };
  }
  const own = declaredName(symbol);
  const owner = !own && (symbol.kind === "method" || symbol.kind === "field") ? declaredName(symbol.owner) : undefined;
  const node = own ?? owner;
  const arity = symbol.kind === "method" ? symbol.parameterTypes.length : "";
  const name = own ? ("role" in symbol && symbol.role) || "" : owner ? symbol.name : describeSymbol(symbol);
  return { symbol, anchor: node && anchorOf(node), detail: `${symbol.kind} ${name} ${arity}` };
}

export function keyOfReferent({ anchor, detail }: Referent, shift: Shift = (each) => each): string {
  return anchor ? `${keyOfAnchor(shift(anchor))} ${detail}` : detail;
}

/** Whether a name means what it is expected to, or is unknown in the same way. */
export function meansTheSame(binding: Binding, expected: readonly Referent[], shift: Shift): boolean {
  const keys = new Set(binding.symbols.map((symbol) => keyOfReferent(referentOf(symbol))));
  return keys.size === expected.length && expected.every((referent) => keys.has(keyOfReferent(referent, shift)));
}

/** The symbol as a later version of the project has it. */
export function symbolIn(project: Project, referent: Referent, shift: Shift): JavaSymbol | undefined {
  if (!referent.anchor) return referent.symbol;
  const name = identifierOf(project, shift(referent.anchor));
  const declared = name && project.declaredBy(name.parent);
  if (!declared) return undefined;
  const owner = declared.kind === "class" ? declared : declared.kind === "field" ? declared.owner : undefined;
  const implicit = owner ? [...owner.methods, ...owner.constructors, ...owner.fields] : [];
  const key = keyOfReferent(referent, shift);
  return [declared, ...implicit].find((each) => keyOfReferent(referentOf(each)) === key);
}
