import { nearestTo } from "./build-files.ts";
import type { Poms } from "./maven/poms.ts";
import {
  type Coordinates,
  type Dependency,
  describe,
  type Extent,
  keyOf,
  type Module,
  nameOf,
  type Requirements,
  type Resolution,
  TEST_FIXTURES,
  TESTS,
} from "./model.ts";
import { satisfies } from "./versions.ts";

/** The modules of all builds in the repository. A dependency on one means its sources, never an installed copy. */
export class ModuleIndex {
  readonly #byArtifact = new Map<string, { coordinates: Coordinates; module: Module }[]>();

  add(module: Module): void {
    for (const coordinates of module.coordinates) {
      const known = this.#byArtifact.get(coordinates.artifact) ?? [];
      this.#byArtifact.set(coordinates.artifact, [...known, { coordinates, module }]);
    }
  }

  find(wanted: Coordinates, from: string): Module | undefined {
    const matches = this.#byArtifact.get(wanted.artifact)?.filter(({ coordinates: { group, version } }) => {
      if (group !== wanted.group && group !== "*") return false;
      return version === undefined || wanted.version === undefined || satisfies(version, wanted.version);
    });
    const modules = matches?.map(({ module }) => module);
    return modules && nearestTo(from, modules);
  }
}

export interface Search {
  readonly modules: ModuleIndex;
  readonly poms: Poms;
  /** The folder of the module whose class path this is. */
  readonly from: string;
  readonly extent: Extent;
  /** The scopes in which a dependency's own dependencies come along. */
  readonly inheritedScopes: readonly string[];
  /** The build's say in a dependency of a dependency. */
  manage(dependency: Dependency): Dependency;
}

export interface GraphNode {
  readonly dependency: Dependency;
  readonly module: Module | undefined;
  readonly isDirect: boolean;
  /** What it asks for, whether or not its version won. */
  readonly edges: { readonly to: GraphNode; readonly scope: string }[];
  /** Those that are on the class path because of it. */
  readonly children: GraphNode[];
  requirements: Requirements;
}

const NOTHING: Requirements = { dependencies: [], isComplete: true, missing: [] };
const SET_OF_CLASSIFIER = new Map([
  [TESTS, "test"],
  [TEST_FIXTURES, "testFixtures"],
]);

/** Breadth first, so that of two versions the nearer wins, and then the earlier. The result is in class path order. */
export function dependencyGraph(direct: readonly Dependency[], search: Search): GraphNode[] {
  const nodes = new Map<string, GraphNode>();
  const queue: { node: GraphNode; exclusions: readonly string[] }[] = [];
  const roots: GraphNode[] = [];

  function visit(wanted: Dependency, parent: GraphNode | undefined, inherited: readonly string[]): void {
    const module = search.modules.find(wanted, search.from);
    if (!module && search.extent === "repository") return;
    const dependency = module ? wanted : search.poms.locate(wanted);
    const key = keyOf(dependency);
    let node = nodes.get(key);
    if (!node) {
      node = { dependency, module, isDirect: !parent, edges: [], children: [], requirements: NOTHING };
      nodes.set(key, node);
      (parent?.children ?? roots).push(node);
      queue.push({ node, exclusions: [...inherited, ...dependency.exclusions] });
    }
    parent?.edges.push({ to: node, scope: dependency.scope ?? "compile" });
  }

  for (const dependency of direct) visit(dependency, undefined, []);
  for (const { node, exclusions } of queue) {
    if (exclusions.includes("*:*")) continue;
    node.requirements = requirementsOf(node, search);
    for (const child of node.requirements.dependencies) {
      if (child.isOptional || !search.inheritedScopes.includes(child.scope ?? "compile")) continue;
      if (!isExcluded(child, exclusions)) visit(search.manage(child), node, exclusions);
    }
  }
  return inPreorder(roots);
}

export function resolutionOf(own: Requirements, nodes: readonly GraphNode[]): Resolution {
  const all = [own, ...nodes.map((node) => node.requirements)];
  return {
    sets: nodes.flatMap(({ module, dependency }) => {
      const name = SET_OF_CLASSIFIER.get(dependency.classifier) ?? "main";
      return (dependency.type !== "pom" && module?.sets.find((set) => set.name === name)) || [];
    }),
    artifacts: nodes.filter((node) => !node.module).map((node) => node.dependency),
    isComplete: all.every((each) => each.isComplete),
    missing: all.flatMap((each) => each.missing),
  };
}

export function isExcluded(dependency: Coordinates, exclusions: readonly string[]): boolean {
  if (exclusions.length === 0) return false;
  const names = [nameOf(dependency), `${dependency.group}:*`, `*:${dependency.artifact}`];
  return names.some((name) => exclusions.includes(name));
}

function requirementsOf({ dependency, module }: GraphNode, { poms, extent }: Search): Requirements {
  if (module) return module.exports(dependency.classifier, extent);
  if (dependency.scope === "system") return NOTHING;
  const missing = [describe(dependency, dependency.classifier)];
  return poms.cached(dependency)?.requirements(extent) ?? { ...NOTHING, missing };
}

function inPreorder(roots: readonly GraphNode[]): GraphNode[] {
  const ordered: GraphNode[] = [];
  const stack = roots.toReversed();
  for (let node = stack.pop(); node; node = stack.pop()) {
    ordered.push(node);
    stack.push(...node.children.toReversed());
  }
  return ordered;
}
