import { oncePerKey } from "../../../java/syntax/memoize.ts";
import { folderOf, isTestFolder, joinPath } from "../../project/layout.ts";
import { type BuildFiles, upwardsFrom } from "../build-files.ts";
import { perExtent } from "../maven/pom.ts";
import {
  type Coordinates,
  type DeclaredSet,
  dependencyOn,
  type Module,
  type Requirements,
  releaseOfFolder,
  releaseVariant,
  TEST_FIXTURES,
} from "../model.ts";
import { classPathOf, configurationsOf, requirementsOf, type Surroundings } from "./class-path.ts";
import { type Build, type GradleProject, PROJECT_GROUP } from "./project.ts";
import { Scripts } from "./scripts.ts";
import { adoptProject, buildOf } from "./settings.ts";

const STANDARD_SETS = ["main", "test", "testFixtures"];
const KNOWN_CONFIGURATION = /(?:^all|api|implementation|compile(?:Only|Classpath)?)$/i;

/** The projects of all Gradle builds. `paths` are those of all Gradle scripts in the repository. */
export function gradleModules(
  files: BuildFiles,
  paths: readonly string[],
  surroundings: Omit<Surroundings, "projects">,
): Module[] {
  const scripts = new Scripts(files, paths);
  const builds = buildsOf(files, paths, scripts);
  const all = builds.flatMap((build) => [...build.projects.values()]);
  for (const project of all) if (project.buildFile !== undefined) scripts.apply(project, project.buildFile);
  for (const project of all) checkConfigurations(files, project);
  const projects = new Map(all.map((project) => [project.id, project]));
  const included = new Set(builds.flatMap((build) => build.included));
  return all.map((project) => moduleOf(project, included.has(project.build.folder), { ...surroundings, projects }));
}

function buildsOf(files: BuildFiles, paths: readonly string[], scripts: Scripts): Build[] {
  const builds = new Map<string, Build>();
  for (const path of paths.filter((each) => /(?:^|\/)settings\.gradle(?:\.kts)?$/.test(each))) {
    builds.set(folderOf(path), buildOf(files, folderOf(path), path, scripts.statementsOf(path)));
  }
  const covered = new Set(
    [...builds.values()].flatMap((build) => [...build.projects.values()].map((each) => each.folder)),
  );
  for (const path of paths.filter((each) => /(?:^|\/)build\.gradle(?:\.kts)?$/.test(each))) {
    const folder = folderOf(path);
    if (covered.has(folder)) continue;
    covered.add(folder);
    const above = upwardsFrom(folder).flatMap((each) => builds.get(each) ?? [])[0];
    const mayInclude = above?.projects.get(":")?.isComplete === false && !/(?:^|\/)buildSrc$/.test(folder);
    if (above && mayInclude) adoptProject(files, above, path);
    else builds.set(folder, buildOf(files, folder, undefined, []));
  }
  return [...builds.values()];
}

/** A plugin may put a configuration of its own, such as `optional`, on the class path. */
function checkConfigurations(files: BuildFiles, project: GradleProject): void {
  const extended = new Set([...project.parents.values()].flat());
  for (const { configuration, dependency } of project.declarations) {
    if (dependency.group !== PROJECT_GROUP || KNOWN_CONFIGURATION.test(configuration) || extended.has(configuration))
      continue;
    project.isComplete = false;
    const path = buildFileOf(project);
    const offset = Math.max(0, files.text(path)?.indexOf(configuration) ?? 0);
    files.reportDynamic(path, offset, `the use of the configuration ${configuration}`);
  }
}

function buildFileOf({ build, buildFile }: GradleProject): string {
  return buildFile ?? build.projects.get(":")?.buildFile ?? build.settingsFile ?? "";
}

function moduleOf(project: GradleProject, isIncluded: boolean, surroundings: Surroundings): Module {
  const { folder, releases, variables } = project;
  const itself: Coordinates = { group: PROJECT_GROUP, artifact: project.id, version: undefined };

  const setNamed = oncePerKey((name): DeclaredSet => {
    const roots = project.folders.get(name) ?? [joinPath(folder, "src", name, "java")];
    const later = releaseOfFolder(`src/${name}/java`);
    if (later !== undefined) return releaseVariant(setNamed("main"), later, roots);
    const classPath = perExtent((extent) => {
      const resolution = classPathOf(project, name, surroundings, extent);
      const siblings = name === "main" ? [] : ["main", ...(name === "test" ? ["testFixtures"] : [])];
      // Any other set gets its class path from code.
      const isComplete = resolution.isComplete && STANDARD_SETS.includes(name);
      return { ...resolution, isComplete, sets: [...siblings.map(setNamed), ...resolution.sets] };
    });
    return {
      name,
      isTest: isTestFolder(name),
      roots,
      release: releases.release ?? releases.source ?? releases.toolchain,
      resolve: (extent) => classPath[extent](),
    };
  });
  const names = [...new Set([...STANDARD_SETS, ...project.folders.keys()])];

  function setByConvention(root: string): DeclaredSet | undefined {
    if (/^build\/generated/.test(root))
      return setNamed(root.split("/").findLast((part) => names.includes(part)) ?? "main");
    const later = releaseOfFolder(root);
    if (later !== undefined) return releaseVariant(setNamed("main"), later, [joinPath(folder, root)]);
    const name = /^src\/(\w+)\/java$/.exec(root)?.[1];
    return name === undefined || names.includes(name) ? undefined : setNamed(name);
  }

  const exports = oncePerKey((classifier): Requirements => {
    const set = classifier === TEST_FIXTURES ? "testFixtures" : "main";
    const own = requirementsOf(project, configurationsOf(project, set, "export"));
    return set === "main" ? own : { ...own, dependencies: [dependencyOn(itself), ...own.dependencies] };
  });

  // An included build stands in for every version of what it publishes.
  const [group, version] = [variables.text("group"), isIncluded ? undefined : variables.text("version")];
  const isPublished = group !== undefined && (isIncluded || version !== undefined);
  return {
    tool: "gradle",
    name: project.path === ":" ? project.name || "." : project.path.slice(1),
    folder,
    buildFile: buildFileOf(project),
    buildRoot: project.build.folder,
    coordinates: [itself, ...(isPublished ? [{ group, artifact: project.name, version }] : [])],
    sets: names.map(setNamed),
    setByConvention: oncePerKey(setByConvention),
    exports,
  };
}
