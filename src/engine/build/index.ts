import { once, oncePerKey } from "../../java/syntax/memoize.ts";
import { isJava } from "../file-kinds.ts";
import type { Workspace } from "../files/index.ts";
import type { Problem } from "../problem.ts";
import { folderOf, joinPath, type Layout, plainLayout } from "../project/layout.ts";
import { BuildFiles, upwardsFrom } from "./build-files.ts";
import { gradleModules } from "./gradle/modules.ts";
import { ModuleIndex } from "./graph.ts";
import { mavenModules } from "./maven/modules.ts";
import { Poms } from "./maven/poms.ts";
import { settingsOf } from "./maven/settings.ts";
import type { Module } from "./model.ts";
import { SourceSets } from "./source-sets.ts";

export { deferredLibraries, openCachedJar } from "./libraries.ts";

const BUILD_FILE = /(?:^|\/)pom\.xml$|\.gradle(?:\.kts)?$/;
/** Templates and test data, which no build of the repository runs. */
const RESOURCE = /(?:^|\/)src\/\w+\/resources\//;

/** The layout that the Maven and Gradle files of a workspace describe. Nothing is read until it is asked. */
export function buildLayout(workspace: Workspace, env: NodeJS.ProcessEnv = process.env): Layout {
  const files = new BuildFiles(workspace);
  const plain = plainLayout();
  const sets = once(() => readBuilds(files, env));
  return {
    sourceSetOf: (path, root) => sets().of(path, root) ?? plain.sourceSetOf(path, root),
    get problems(): readonly Problem[] {
      sets();
      return files.problems;
    },
    fetchCommands(): string[] {
      for (const path of workspace.paths().filter(isJava)) sets().of(path, folderOf(path));
      return [
        ...new Set(
          sets()
            .lacking()
            .map((module) => fetchCommand(files, module)),
        ),
      ];
    },
  };
}

function readBuilds(files: BuildFiles, env: NodeJS.ProcessEnv): SourceSets {
  const paths = files.matching((path) => BUILD_FILE.test(path) && !RESOURCE.test(path));
  const pomPaths = paths.filter((path) => path.endsWith(".xml"));
  const scriptPaths = paths.filter((path) => !path.endsWith(".xml"));
  const pomsWith = oncePerKey((config) => new Poms(files, pomPaths, settingsOf(config, env)));
  const pomsFor = oncePerKey((folder) => {
    const configs = upwardsFrom(folder).map((each) => files.text(joinPath(each, ".mvn/maven.config")));
    return pomsWith(configs.find((text) => text !== undefined) ?? "");
  });
  const index = new ModuleIndex();
  const surroundings = { files, modules: index, pomsFor };
  const modules = [...mavenModules(pomPaths, surroundings), ...gradleModules(files, scriptPaths, surroundings)];
  for (const module of modules) index.add(module);
  return new SourceSets(modules, (folder) => pomsFor(folder).settings.caches);
}

/** Both tools download a jar only when they compile against it, and a module's siblings must be built for that. */
function fetchCommand(files: BuildFiles, { tool, buildRoot }: Module): string {
  const [program, wrapper] = tool === "maven" ? ["mvn", "mvnw"] : ["gradle", "gradlew"];
  const script = joinPath(buildRoot, wrapper);
  const start = files.has(script) ? quoted(`./${script}`) : program;
  const place = buildRoot === "" ? [] : [tool === "maven" ? "-f" : "-p", quoted(`./${buildRoot}`)];
  return [start, ...place, tool === "maven" ? "test-compile" : "testClasses"].join(" ");
}

function quoted(word: string): string {
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
