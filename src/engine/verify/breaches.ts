import { erasures } from "../../java/model/signature.ts";
import { areSameTypes } from "../../java/model/subtyping.ts";
import type { JavaSymbol } from "../../java/model/symbols.ts";
import type { Accessed } from "../../java/resolve/index.ts";
import { type Identifier, isInDocComment } from "../../java/syntax/index.ts";
import type { Project } from "../project/project.ts";
import type { Draft } from "./draft.ts";
import { accessRank } from "./inherited-conflicts.ts";
import { constructionsOf, type Need, needsOf, rankNeeded } from "./needs.ts";
import { overrideBreaches } from "./overrides.ts";
import { keyOfReferent, referentOf, symbolIn } from "./referents.ts";
import { isDeclaration, isMemberImport, type Use } from "./uses.ts";

/** A symbol of the draft that has less access than it needs. */
export interface Breach {
  readonly symbol: Accessed;
  /** As `accessRank` counts. */
  readonly rank: number;
  /** The name in the user's files that needs it. */
  readonly cause: Identifier;
  readonly because: string;
}

export const isAccessed = (symbol: JavaSymbol | undefined): symbol is Accessed =>
  symbol?.kind === "class" || symbol?.kind === "field" || symbol?.kind === "method";

export function breachesIn(draft: Draft): Breach[] {
  return draft.uses.flatMap((use) => {
    const name = isInDocComment(use.identifier) ? undefined : draft.now(use.identifier);
    if (!name) return [];
    if (!isDeclaration(name)) return useBreaches(draft, use, name);
    return [...overrideBreaches(draft, use.identifier), ...canonicalBreaches(draft.project, use, name)];
  });
}

function useBreaches(draft: Draft, use: Use, name: Identifier): Breach[] {
  const { before, project, shift } = draft;
  const [referent] = use.expected;
  if (!referent || !isAccessed(referent.symbol) || use.before.status !== "resolved") return [];
  // A static import is content with any one accessible member of its name.
  const symbol = (isMemberImport(name) && project.bind(name).symbols[0]) || symbolIn(project, referent, shift);
  if (!isAccessed(symbol)) return [];
  const called = constructionsOf(before, use.identifier);
  const constructions = constructionsOf(project, name).flatMap((each, index) => {
    const original = called[index]?.symbol;
    const wanted = original && draft.symbolNow(original);
    return wanted?.kind === "method" ? [{ ...each, symbol: wanted }] : [];
  });
  const unmet = unmetAmong(project, [...needsOf(project, name, symbol), ...constructions]);
  if (unmet.length === 0) return [];
  // What was out of reach before is none of the change's doing.
  const earlier = called.flatMap((each) => (each.symbol ? [{ ...each, symbol: each.symbol }] : []));
  const excused = unmetAmong(before, [...needsOf(before, use.identifier, referent.symbol), ...earlier]).map((each) =>
    keyOfReferent(referentOf(each.symbol), shift),
  );
  return unmet
    .filter((each) => !excused.includes(keyOfReferent(referentOf(each.symbol))))
    .map((each) => ({ ...each, cause: use.identifier, because: "This code needs it." }));
}

function unmetAmong(project: Project, needs: readonly Need[]): Pick<Breach, "symbol" | "rank">[] {
  return needs.flatMap((need) => {
    const { symbol } = need;
    const isLocal = symbol.kind === "class" && (symbol.nesting === "local" || symbol.nesting === "anonymous");
    const rank = accessRank(symbol) === 3 || isLocal ? 0 : rankNeeded(project, need);
    return rank > accessRank(symbol) ? [{ symbol, rank }] : [];
  });
}

/** JLS 8.10.4. */
function canonicalBreaches(project: Project, use: Use, name: Identifier): Breach[] {
  const record = project.declaredBy(name.parent);
  if (record?.kind !== "class" || record.form !== "record") return [];
  const types = erasures(record.components.map((each) => each.type));
  const rank = accessRank(record);
  const because = "A record's canonical constructor needs as much access as the record.";
  return record.constructors
    .filter((each) => accessRank(each) < rank && areSameTypes(erasures(each.parameterTypes), types))
    .map((symbol) => ({ symbol, rank, cause: use.identifier, because }));
}
