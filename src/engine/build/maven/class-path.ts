import { dependencyGraph, type GraphNode, type ModuleIndex, resolutionOf } from "../graph.ts";
import { type Dependency, type Extent, keyOf, type Resolution } from "../model.ts";
import type { Pom } from "./pom.ts";
import type { Poms } from "./poms.ts";

/** Where a dependency is reached in several scopes, the earliest of these counts. */
const WIDEST_FIRST = ["compile", "runtime", "provided", "test"];
const AT_COMPILE_TIME = ["compile", "provided", "system"];

/** Maven settles versions once for all scopes, so a test dependency can decide what the main code gets. */
export function classPathsOf(
  pom: Pom,
  surroundings: { readonly modules: ModuleIndex; readonly poms: Poms; readonly from: string },
  extent: Extent,
): { readonly main: Resolution; readonly test: Resolution } {
  const managedScopes = new Map<string, string>();

  function manage(dependency: Dependency): Dependency {
    const managed = pom.managed(keyOf(dependency), extent);
    if (!managed) return dependency;
    if (managed.scope) managedScopes.set(keyOf(dependency), managed.scope);
    const version = managed.version ?? dependency.version;
    if (version === dependency.version && managed.exclusions.length === 0) return dependency;
    return { ...dependency, version, exclusions: [...dependency.exclusions, ...managed.exclusions] };
  }

  const own = pom.requirements(extent);
  const inheritedScopes = ["compile", "runtime"];
  // A direct dependency keeps its version, but gets the managed exclusions on top of its own.
  const direct = own.dependencies.map((each) => ({
    ...each,
    exclusions: [...each.exclusions, ...(pom.managed(keyOf(each), extent)?.exclusions ?? [])],
  }));
  const nodes = dependencyGraph(direct, { ...surroundings, extent, inheritedScopes, manage });
  const scopes = scopesOf(nodes, managedScopes);
  const forMain = nodes.filter((node) => AT_COMPILE_TIME.includes(scopes.get(node) ?? ""));
  return { main: resolutionOf(own, forMain), test: resolutionOf(own, nodes) };
}

/** A direct dependency keeps the scope that it is declared with. Any other gets the widest that reaches it. */
function scopesOf(nodes: readonly GraphNode[], managed: ReadonlyMap<string, string>): Map<GraphNode, string> {
  const queue = nodes.filter((node) => node.isDirect);
  const scopes = new Map(queue.map((node) => [node, node.dependency.scope ?? "compile"]));
  for (const node of queue) {
    const own = scopes.get(node) ?? "compile";
    for (const { to, scope } of node.edges) {
      if (to.isDirect) continue;
      const fixed = managed.size > 0 ? managed.get(keyOf(to.dependency)) : undefined;
      const derived = fixed ?? (own === "compile" ? scope : own);
      const known = scopes.get(to);
      if (known !== undefined && WIDEST_FIRST.indexOf(known) <= WIDEST_FIRST.indexOf(derived)) continue;
      scopes.set(to, derived);
      queue.push(to);
    }
  }
  return scopes;
}
