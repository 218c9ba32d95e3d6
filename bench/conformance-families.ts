import type { Project } from "../src/engine/project/project.ts";
import { ancestry } from "../src/java/model/hierarchy.ts";
import { Flag, has } from "../src/java/model/symbols.ts";
import { tiesIn } from "../src/java/resolve/index.ts";
import { descendants } from "../src/java/syntax/index.ts";
import { type Bindings, placeOf, type Target } from "./bindings.ts";
import { type Comparison, targetOf, unnumbered } from "./conformance-check.ts";

type Pair = Bindings["overrides"][number];

/**
 * Each of javac's overriding pairs must lie within one of jsnipe's families, and the other way round. A pair with a
 * library's method that jsnipe lacks is unknown if jsnipe knows that it lacks a supertype there.
 */
export function compareFamilies(project: Project, { names, overrides }: Bindings): Comparison[] {
  const { pairs, cutOff } = overridesIn(project, [...names.keys()]);
  const [isOurs, isTheirs] = [inOneFamily(pairs), inOneFamily(overrides)];
  const expected = overrides.filter(touchesSource).map((pair): Comparison => {
    if (isOurs(pair)) return { verdict: "same", answer: "" };
    const targets = [pair.method, pair.overridden];
    const isOpen = !targets.every(placeOf) && targets.some((each) => cutOff.has(each));
    return { verdict: isOpen ? "unknown" : "different", answer: `only javac ties ${targets.join(" to ")}` };
  });
  const extra = pairs.filter((pair) => touchesSource(pair) && !isTheirs(pair));
  return expected.concat(
    extra.map(({ method, overridden }) => ({
      verdict: "different",
      answer: `only jsnipe ties ${method} to ${overridden}`,
    })),
  );
}

const touchesSource = ({ method, overridden }: Pair): boolean => !!placeOf(method) || !!placeOf(overridden);

/** The pairs, and the source methods of classes that have a missing supertype. */
function overridesIn(project: Project, paths: readonly string[]): { pairs: Pair[]; cutOff: Set<Target> } {
  const pairs: Pair[] = [];
  const cutOff = new Set<Target>();
  for (const path of paths) {
    for (const node of descendants(project.unit(path))) {
      if (node.kind !== "ClassBody") continue;
      const context = project.contextOf(node);
      const where = context.classOf(node);
      const { classes, missing } = ancestry(where);
      const methods = classes.flatMap((each) => (each.origin === "source" ? each.methods : []));
      for (const method of missing.length > 0 ? methods : []) cutOff.add(targetOf(method));
      for (const name of new Set(methods.map((each) => each.name))) {
        for (const { method, other } of tiesIn(where, name, context.classPath.object.symbol)) {
          // Two inherited abstract methods must keep one name (JLS 8.4.8.4), though for javac neither overrides.
          if (method.owner !== where && has(method, Flag.abstract | Flag.default)) continue;
          pairs.push({ method: targetOf(method), overridden: targetOf(other) });
        }
      }
    }
  }
  return { pairs, cutOff };
}

/** Families do not join through a library's method, or every `toString` would be in one. */
function inOneFamily(pairs: readonly Pair[]): (pair: Pair) => boolean {
  const leaders = new Map<Target, Target>();
  const leaderOf = (target: Target): Target => {
    const next = leaders.get(target);
    if (next === undefined) return target;
    const leader = leaderOf(next);
    leaders.set(target, leader);
    return leader;
  };
  for (const { method, overridden } of pairs) {
    const [a, b] = [leaderOf(method), leaderOf(overridden)];
    if (a !== b && placeOf(a) && placeOf(b)) leaders.set(a, b);
  }
  const keyOf = ({ method, overridden }: Pair): string =>
    [method, overridden].map(leaderOf).map(unnumbered).sort().join(" ");
  const keys = new Set(pairs.map(keyOf));
  return (pair) => leaderOf(pair.method) === leaderOf(pair.overridden) || keys.has(keyOf(pair));
}
