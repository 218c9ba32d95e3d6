import { oncePerKey } from "../../../java/syntax/memoize.ts";
import { folderOf, joinPath } from "../../project/layout.ts";
import { type BuildFiles, resolvePath } from "../build-files.ts";
import type { ModuleIndex } from "../graph.ts";
import {
  type DeclaredSet,
  type Extent,
  type Module,
  nameOf,
  type Resolution,
  releaseOfFolder,
  releaseVariant,
} from "../model.ts";
import { classPathsOf } from "./class-path.ts";
import { hasUnknownName, type Pom, perExtent } from "./pom.ts";
import type { Poms } from "./poms.ts";
import { compilationsOf } from "./sources.ts";
import { listAt, textAt } from "./xml.ts";

interface Surroundings {
  readonly files: BuildFiles;
  readonly modules: ModuleIndex;
  pomsFor(folder: string): Poms;
}

/** A module for each POM, listed by an aggregator or not. */
export function mavenModules(paths: readonly string[], surroundings: Surroundings): Module[] {
  const poms = new Map(paths.map((path) => [path, surroundings.pomsFor(folderOf(path)).own(path)]));
  const aggregators = new Map<string, string>();
  for (const [path, pom] of poms) {
    for (const folder of pom ? listedModules(pom, folderOf(path)) : []) aggregators.set(folder, folderOf(path));
  }
  return [...poms].map(([path, pom]) => {
    const chain = new Set([folderOf(path)]);
    for (const folder of chain) chain.add(aggregators.get(folder) ?? folder);
    const buildRoot = [...chain].at(-1) ?? "";
    return pom ? moduleOf(path, buildRoot, pom, surroundings) : unreadableModule(path, buildRoot, surroundings.files);
  });
}

function listedModules({ ancestry }: Pom, folder: string): string[] {
  return ancestry.lineage[0].sections
    .flatMap((section) => [...listAt(section, "modules"), ...listAt(section, "subprojects")])
    .flatMap((module) => resolvePath(folder, module.text.trim().replace(/[^/]*\.xml$/, "")) ?? []);
}

function moduleOf(path: string, buildRoot: string, pom: Pom, { files, modules, pomsFor }: Surroundings): Module {
  const folder = folderOf(path);
  const reportAt = (text: string, what: string): void => {
    const offset = files.text(path)?.indexOf(/\$\{[^}]*\}?/.exec(text)?.[0] ?? text) ?? 0;
    files.reportDynamic(path, Math.max(0, offset), what);
  };
  const rootsOf = (folders: readonly string[]): string[] => {
    for (const each of folders) if (each.includes("${")) reportAt(each, "a source folder");
    return [...new Set(folders.flatMap((each) => (each.includes("${") ? [] : (resolvePath(folder, each) ?? []))))];
  };
  for (const dependency of pom.requirements("repository").dependencies.filter(hasUnknownName)) {
    reportAt(nameOf(dependency), `the dependency ${nameOf(dependency)}`);
  }
  if (pomsFor(folder).importsItself(pom, folder)) {
    const offset = Math.max(0, files.text(path)?.indexOf("<dependencyManagement") ?? 0);
    files.reportMalformed(path, offset, "the BOMs that it imports lead back to it");
  }

  const classPaths = perExtent((extent) => classPathsOf(pom, { modules, poms: pomsFor(folder), from: folder }, extent));
  const compilations = compilationsOf(pom);
  const main: DeclaredSet = {
    name: "main",
    isTest: false,
    roots: rootsOf(compilations.main.folders),
    release: compilations.main.release,
    resolve: (extent) => classPaths[extent]().main,
  };
  const test: DeclaredSet = {
    name: "test",
    isTest: true,
    roots: rootsOf(compilations.test.folders),
    release: compilations.test.release,
    resolve(extent: Extent): Resolution {
      const resolution = classPaths[extent]().test;
      return { ...resolution, sets: [main, ...resolution.sets] };
    },
  };
  const variants = compilations.variants.flatMap(({ folders, release }) => {
    const roots = rootsOf(folders).filter((root) => !main.roots.includes(root));
    return release === undefined || roots.length === 0 ? [] : [releaseVariant(main, release, roots)];
  });
  const compiles = pom.expand(textAt(pom.ancestry.lineage[0].project, "packaging") ?? "jar") !== "pom";
  const { group, artifact, version } = pom.coordinates;
  return {
    tool: "maven",
    name: artifact || folder || ".",
    folder,
    buildFile: path,
    buildRoot,
    coordinates: [{ group: group === "" || group.includes("${") ? "*" : group, artifact, version }],
    sets: compiles ? [main, test, ...variants] : [],
    setByConvention: oncePerKey((root) => {
      const release = compiles ? releaseOfFolder(root) : undefined;
      return release === undefined ? undefined : releaseVariant(main, release, [joinPath(folder, root)]);
    }),
    exports: (_classifier, extent) => pom.requirements(extent),
  };
}

/** It keeps its name, so that those who depend on it get its sources and not a copy that was once installed. */
function unreadableModule(path: string, buildRoot: string, files: BuildFiles): Module {
  const folder = folderOf(path);
  const text = files.text(path) ?? "";
  const afterParent = text.slice(text.indexOf("</parent>") + 1);
  const artifact = /<artifactId>\s*([\w.-]+)/.exec(afterParent)?.[1] ?? folder.slice(folder.lastIndexOf("/") + 1);
  const set = (name: string): DeclaredSet => ({
    name,
    isTest: name === "test",
    roots: [joinPath(folder, "src", name, "java")],
    release: undefined,
    resolve: () => ({ sets: [], artifacts: [], isComplete: false, missing: [] }),
  });
  return {
    tool: "maven",
    name: artifact || ".",
    folder,
    buildFile: path,
    buildRoot,
    coordinates: [{ group: "*", artifact, version: undefined }],
    sets: [set("main"), set("test")],
    setByConvention: () => undefined,
    exports: () => ({ dependencies: [], isComplete: false, missing: [] }),
  };
}
