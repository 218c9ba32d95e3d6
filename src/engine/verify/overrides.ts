import { describeSymbol } from "../../java/model/describe.ts";
import { isPackagePrivate, type MethodSymbol } from "../../java/model/symbols.ts";
import { type Identifier, isInDocComment } from "../../java/syntax/index.ts";
import { placeOf, refuseIfAny } from "../places.ts";
import type { Problem } from "../problem.ts";
import type { Project } from "../project/project.ts";
import type { Breach } from "./breaches.ts";
import type { Draft } from "./draft.ts";
import { accessRank, methodsAbove, wouldCollide } from "./inherited-conflicts.ts";
import { constructionsOf } from "./needs.ts";
import { keyOfReferent, referentOf } from "./referents.ts";
import { isDeclaration } from "./uses.ts";

/** What a declared method overrides before a change and in its draft, by keys that both share. */
interface Comparison {
  readonly method: MethodSymbol;
  readonly before: ReadonlyMap<string, MethodSymbol>;
  readonly after: ReadonlyMap<string, MethodSymbol>;
}

/** The methods that this one overrides, by way of others too (JLS 8.4.8.1), or clashes with. */
export function overriddenBy(project: Project, name: Identifier): MethodSymbol[] {
  const method = project.declaredBy(name.parent);
  if (method?.kind !== "method") return [];
  const object = project.contextOf(name).classPath.object.symbol;
  const reached = new Set([method]);
  for (const each of reached) {
    for (const other of methodsAbove(each.owner, each.name, object))
      if (other.owner !== each.owner && wouldCollide(each.owner, each, other)) reached.add(other);
  }
  return [...reached].slice(1);
}

function compare(draft: Draft, original: Identifier): Comparison | undefined {
  const { parent } = original;
  const name = parent.kind === "MethodDeclaration" && parent.form === "method" ? draft.now(original) : undefined;
  const method = name && draft.project.declaredBy(name.parent);
  if (!name || method?.kind !== "method") return undefined;
  const keyed = (methods: readonly MethodSymbol[], shift?: Draft["shift"]): Map<string, MethodSymbol> =>
    new Map(methods.map((each) => [keyOfReferent(referentOf(each), shift), each]));
  return {
    method,
    before: keyed(overriddenBy(draft.before, original), draft.shift),
    after: keyed(overriddenBy(draft.project, name)),
  };
}

/** The access that it takes for a method to override what it did. */
export function overrideBreaches(draft: Draft, cause: Identifier): Breach[] {
  const comparison = compare(draft, cause);
  return [...(comparison?.before ?? [])].flatMap(([key, original]): Breach[] => {
    const upper = comparison?.after.get(key);
    if (comparison && upper) {
      const [symbol, rank] = [comparison.method, accessRank(upper)];
      const because = `It overrides ${describeSymbol(original)}.`;
      return accessRank(symbol) < rank && rank > accessRank(original) ? [{ symbol, rank, cause, because }] : [];
    }
    const symbol = draft.symbolNow(original);
    const because = "Otherwise this method would no longer override it.";
    return symbol?.kind === "method" && isPackagePrivate(symbol) ? [{ symbol, rank: 2, cause, because }] : [];
  });
}

/** Refuses where a method would override something new, or a call would reach another constructor. */
export function checkOverrides(draft: Draft): void {
  refuseIfAny(
    draft.uses.flatMap(({ identifier }) => {
      if (isInDocComment(identifier)) return [];
      return isDeclaration(identifier) ? newOverrides(draft, identifier) : otherConstructors(draft, identifier);
    }),
  );
}

function newOverrides(draft: Draft, name: Identifier): Problem[] {
  const comparison = compare(draft, name);
  return [...(comparison?.after ?? [])].flatMap(([key, other]) => {
    if (!comparison || comparison.before.has(key)) return [];
    const [own, rival] = [comparison.method, other].map((each) => describeSymbol(draft.original(each)));
    return {
      code: "new-override",
      message: `After the move, ${own} would override or hide ${rival}.`,
      place: placeOf(name),
      related: [{ message: "The other method.", place: draft.placeOfSymbol(other) }],
      remedy: "Rename one of them in an earlier entry.",
    };
  });
}

function otherConstructors(draft: Draft, original: Identifier): Problem[] {
  const name = draft.now(original);
  const called = constructionsOf(draft.before, original);
  return (name ? constructionsOf(draft.project, name) : []).flatMap(({ symbol }, index) => {
    const earlier = called[index];
    if (
      !earlier?.symbol ||
      (symbol && keyOfReferent(referentOf(symbol)) === keyOfReferent(referentOf(earlier.symbol), draft.shift))
    )
      return [];
    return {
      code: "meaning-would-change",
      message: `This calls ${describeSymbol(earlier.symbol)}. After the move, it would ${symbol ? `call ${describeSymbol(draft.original(symbol))}` : "not"}.`,
      place: placeOf(earlier.at.kind === "ClassBody" ? original : earlier.at),
      remedy: "Cast the arguments to the parameters' types first.",
    };
  });
}
