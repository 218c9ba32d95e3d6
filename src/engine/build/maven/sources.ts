import { releaseOf } from "../model.ts";
import type { Pom } from "./pom.ts";
import { childAt, type Element, listAt, textAt } from "./xml.ts";

/** What one run of the compiler is given. Folders are as the POM spells them, with the properties filled in. */
export interface Compilation {
  readonly folders: readonly string[];
  readonly release: number | undefined;
}

export interface Compilations {
  readonly main: Compilation;
  readonly test: Compilation;
  /** Those for the later releases of a multi-release jar. */
  readonly variants: readonly Compilation[];
}

const COMPILER = "maven-compiler-plugin";

export function compilationsOf(pom: Pom): Compilations {
  const compiler = pluginsOf(pom, COMPILER);
  const executions = compiler.flatMap((plugin) => listAt(plugin, "executions"));
  const helpers = pluginsOf(pom, "build-helper-maven-plugin").flatMap((plugin) =>
    listAt(plugin, "executions").map((execution) => ({ plugin, execution })),
  );
  const textsOf = (elements: readonly Element[]): string[] => elements.map((each) => pom.expand(each.text.trim()));
  const rootsOf = (holder: Element): string[] => textsOf(listAt(holder, "configuration", "compileSourceRoots"));
  const named = (id: string): Element[] => executions.filter((execution) => textAt(execution, "id") === id);

  const added = (goal: string): string[] =>
    helpers
      .filter(({ execution }) => hasGoal(execution, goal))
      .flatMap(({ plugin, execution }) => {
        const holder = childAt(execution, "configuration", "sources") ? execution : plugin;
        return textsOf(listAt(holder, "configuration", "sources"));
      });

  function release(holders: readonly Element[], ...options: readonly string[]): number | undefined {
    const texts = options.flatMap((option) => [
      holders.map((holder) => textAt(holder, "configuration", option)).find(Boolean),
      `\${maven.compiler.${option}}`,
    ]);
    return texts.map((text) => releaseOf(text && pom.expand(text))).find(Boolean);
  }

  const [compile, testCompile] = [named("default-compile"), named("default-testCompile")];
  const ofBuild = (name: string): string => pom.expand(`\${project.build.${name}}`);
  // Spring Boot's parent passes `java.version` on, and this serves while that parent is in no cache.
  const mainRelease =
    release([...compile, ...compiler], "release", "source") ?? releaseOf(pom.expand(`\${java.version}`));
  return {
    main: {
      folders: [
        ofBuild("sourceDirectory"),
        ...compile.flatMap(rootsOf),
        ...added("add-source"),
        `${ofBuild("directory")}/generated-sources`,
      ],
      release: mainRelease,
    },
    test: {
      folders: [
        ofBuild("testSourceDirectory"),
        ...testCompile.flatMap(rootsOf),
        ...added("add-test-source"),
        `${ofBuild("directory")}/generated-test-sources`,
      ],
      release: release([...testCompile, ...compiler], "testRelease", "testSource") ?? mainRelease,
    },
    variants: executions
      .filter((execution) => hasGoal(execution, "compile") && !compile.includes(execution))
      .map((execution) => ({ folders: rootsOf(execution), release: release([execution], "release", "source") })),
  };
}

/** Each mention of the plugin, the overriding ones first. Management counts only for a plugin that runs. */
function pluginsOf(pom: Pom, artifact: string): Element[] {
  const mentions = (...path: readonly string[]): Element[] =>
    pom.ancestry.lineage.flatMap(({ sections }, at) =>
      sections
        .flatMap((section) => listAt(section, "build", ...path))
        .filter((plugin) => textAt(plugin, "artifactId") === artifact)
        .filter((plugin) => at === 0 || textAt(plugin, "inherited") !== "false"),
    );
  const declared = mentions("plugins");
  return declared.length > 0 || artifact === COMPILER ? [...declared, ...mentions("pluginManagement", "plugins")] : [];
}

function hasGoal(execution: Element, goal: string): boolean {
  return listAt(execution, "goals").some((each) => textAt(each) === goal);
}
