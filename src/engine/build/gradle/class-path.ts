import { capitalized } from "../../../java/model/names.ts";
import { dependencyGraph, type GraphNode, isExcluded, type ModuleIndex, resolutionOf } from "../graph.ts";
import type { Poms } from "../maven/poms.ts";
import { type Dependency, type Extent, keyOf, nameOf, type Requirements, type Resolution } from "../model.ts";
import { highest, isRange } from "../versions.ts";
import { springBootBom } from "./dependencies.ts";
import { type Declaration, type GradleProject, PROJECT_GROUP } from "./project.ts";

export interface Surroundings {
  readonly modules: ModuleIndex;
  /** By id. */
  readonly projects: ReadonlyMap<string, GradleProject>;
  pomsFor(folder: string): Poms;
}

const API = ["api", "compile", "compileOnlyApi"];
const SHARED_WITH_TESTS = [...API, "implementation", "providedCompile"];
const ALL = [...SHARED_WITH_TESTS, "compileOnly", "compileClasspath"];

/** The configurations of a source set's class path, or of what it passes on. */
export function configurationsOf(project: GradleProject, set: string, purpose: "compile" | "export"): Set<string> {
  const of = (owner: string, kinds: readonly string[]): string[] =>
    kinds.map((kind) => (owner === "main" ? kind : owner + capitalized(kind)));
  const names = new Set(purpose === "export" ? of(set, API) : [...of(set, ALL), "all"]);
  if (purpose === "compile" && set !== "main") {
    for (const name of set === "testFixtures" ? API : SHARED_WITH_TESTS) names.add(name);
    if (set === "test") names.add("testFixturesApi");
  }
  for (const name of names) for (const parent of project.parents.get(name) ?? []) names.add(parent);
  return names;
}

export function requirementsOf(project: GradleProject, configurations: ReadonlySet<string>): Requirements {
  const dependencies = project.declarations
    .filter(({ configuration, role }) => role === "library" && configurations.has(configuration))
    .map(({ dependency }) => dependency);
  return { dependencies, isComplete: project.isComplete, missing: [] };
}

/** Gradle takes the highest version that anything asks for, which may ask for more: so repeat until nothing rises. */
export function classPathOf(
  project: GradleProject,
  set: string,
  surroundings: Surroundings,
  extent: Extent,
): Resolution {
  const configurations = configurationsOf(project, set, "compile");
  const own = requirementsOf(project, configurations);
  const poms = surroundings.pomsFor(project.folder);
  const advice = adviceFor(project, configurations, surroundings.projects);
  const having = (role: Declaration["role"]): Dependency[] =>
    advice
      .filter((each) => each.role === role && each.dependency.group !== PROJECT_GROUP)
      .map((each) => each.dependency);
  const platforms = having("platform").map((bom) => poms.management([bom], extent, project.folder));
  const enforced = poms.management(having("enforced"), extent, project.folder);
  const constraints = having("constraint");
  const exclusions = project.exclusions
    .filter((each) => configurations.has(each.configuration))
    .map(({ name }) => name);
  const chosen = new Map<string, string>();
  let hasRisen = false;

  function choose(dependency: Dependency, isDirect: boolean): Dependency {
    const name = nameOf(dependency);
    const key = keyOf({ ...dependency, classifier: "" });
    const forced = isDirect && dependency.version ? undefined : enforced.managed(key)?.version;
    const advised = [
      ...platforms.map((each) => each.managed(key)),
      ...constraints.filter((each) => nameOf(each) === name),
    ];
    const asked = forced
      ? [forced]
      : [dependency, ...advised].map((each) => each && poms.settings.caches.settle(each).version);
    const known = chosen.get(name);
    const version = highest([...asked, known].flatMap((each) => (each && !isRange(each) ? [each] : [])));
    if (version !== undefined && version !== known) {
      hasRisen = true;
      chosen.set(name, version);
    }
    return {
      ...dependency,
      version: version ?? dependency.version,
      exclusions: [...dependency.exclusions, ...exclusions],
    };
  }

  const manage = (dependency: Dependency): Dependency => choose(dependency, false);
  const search = {
    modules: surroundings.modules,
    poms,
    from: project.folder,
    extent,
    inheritedScopes: ["compile"],
    manage,
  };
  let nodes: GraphNode[];
  do {
    hasRisen = false;
    const direct = own.dependencies.filter((each) => !isExcluded(each, exclusions)).map((each) => choose(each, true));
    nodes = dependencyGraph(direct, search);
  } while (hasRisen);
  return resolutionOf({ ...own, missing: [...platforms, enforced].flatMap((each) => each.missing) }, nodes);
}

/** The platforms and constraints of a class path, with those that other projects pass on. */
function adviceFor(
  project: GradleProject,
  configurations: ReadonlySet<string>,
  projects: ReadonlyMap<string, GradleProject>,
): Declaration[] {
  const declarations = project.declarations.filter(({ configuration }) => configurations.has(configuration));
  const bom = springBootBom(project);
  if (project.hasSpringManagement && bom.version)
    declarations.push({ configuration: "all", dependency: bom, role: "enforced" });
  const visited = new Set([project]);
  for (const { dependency } of declarations) {
    const other = dependency.group === PROJECT_GROUP ? projects.get(dependency.artifact) : undefined;
    if (!other || visited.has(other)) continue;
    visited.add(other);
    const exported = configurationsOf(other, "main", "export");
    declarations.push(...other.declarations.filter(({ configuration }) => exported.has(configuration)));
  }
  return declarations.filter(({ role }) => role !== "library");
}
