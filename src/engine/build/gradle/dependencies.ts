import type { BuildFiles } from "../build-files.ts";
import { type Dependency, dependencyOn, TEST_FIXTURES, TESTS } from "../model.ts";
import { type Declaration, type GradleProject, giveUp, PROJECT_GROUP, projectAt } from "./project.ts";
import { callOf, flattened, namedArguments, type Statement } from "./script.ts";

type Notation = Omit<Declaration, "configuration">;

/** Configurations that never reach the compiler's class path, and blocks that declare nothing. */
const IRRELEVANT =
  /(?:runtime(?:Only)?|annotationProcessor|Plugins|Aggregation)$|^(?:kapt|ksp|classpath|errorprone|checkstyle|pmd|spotbugs|developmentOnly|components|modules|attributesSchema)/i;
/** Jars that are not in a cache. */
const FILES = /^(?:(?:project\.|rootProject\.)?(?:files|fileTree)|gradleApi|gradleTestKit|localGroovy)$/;
const SPRING_BOOT_BOM = /\bSpringBootPlugin\.BOM_COORDINATES$/;

/** Takes in the statements of a `dependencies` block. */
export function readDependencies(
  files: BuildFiles,
  project: GradleProject,
  statements: readonly Statement[],
  areConstraints = false,
): void {
  for (const statement of statements) {
    const call = callOf(statement.head);
    if (call?.name === "constraints") {
      readDependencies(files, project, statement.body, true);
      continue;
    }
    if (project.variables.declare(statement.head)) continue;
    const isAdd = call?.name === "add";
    const configuration = isAdd ? project.variables.text(call.arguments[0]) : call?.name;
    if (configuration !== undefined && IRRELEVANT.test(configuration)) continue;
    const notations = call && notationsOf(project, call.arguments.slice(isAdd ? 1 : 0));
    if (configuration === undefined || !/^\w+$/.test(configuration) || !notations) {
      giveUp(files, project, statement, "a dependency");
      continue;
    }
    for (const { dependency, role } of notations) {
      const refined = withClosure(project, dependency, statement);
      project.declarations.push({ configuration, dependency: refined, role: areConstraints ? "constraint" : role });
    }
  }
}

/** `group:artifact:version:classifier@type`, of which the first two parts are needed. */
export function parseNotation(text: string): Dependency | undefined {
  const [coordinates = "", type] = text.split("@");
  const [group, artifact, version, classifier] = coordinates.split(":");
  if (!group || !artifact) return undefined;
  const dependency = dependencyOn({ group, artifact, version: version?.replace(/!!.*/, "") || undefined }, classifier);
  return type === undefined ? dependency : { ...dependency, type, exclusions: ["*:*"] };
}

export function springBootBom(project: GradleProject): Dependency {
  const root = project.build.projects.get(":");
  const version = project.applied.get("org.springframework.boot") ?? root?.applied.get("org.springframework.boot");
  return dependencyOn({ group: "org.springframework.boot", artifact: "spring-boot-dependencies", version });
}

/** `group:artifact` for `exclude group: "g", module: "a"`. */
export function exclusionOf(project: GradleProject, head: string): string | undefined {
  const call = callOf(head);
  if (call?.name !== "exclude") return undefined;
  const named = namedArguments(call.arguments);
  const parts = named.size > 0 ? [named.get("group"), named.get("module")] : [call.arguments[0], call.arguments[1]];
  return parts.map((part) => (part === undefined ? "*" : (project.variables.text(part) ?? "?"))).join(":");
}

function notationsOf(project: GradleProject, parts: readonly string[]): Notation[] | undefined {
  const named = namedArguments(parts);
  if (named.has("name")) {
    const words = ["group", "name", "version", "classifier"].map((key) => project.variables.text(named.get(key)) ?? "");
    return libraries([words.join(":")]);
  }
  const lists = parts.map((part) => notationOf(project, part));
  return parts.length === 0 || lists.includes(undefined) ? undefined : lists.flatMap((list) => list ?? []);
}

function notationOf(project: GradleProject, expression: string): Notation[] | undefined {
  if (SPRING_BOOT_BOM.test(expression)) return [{ dependency: springBootBom(project), role: "library" }];
  const output = /^(?:project\((.+)\)\.)?sourceSets(?:\.|\[")(main|test)(?:"\]|\.get\(\))?\.output$/.exec(expression);
  if (output) {
    const owner = output[1] === undefined ? project : projectAt(project, project.variables.text(output[1]));
    return onProject(owner, output[2] === "test" ? TESTS : "");
  }
  if (expression.startsWith("projects.")) return onProject(byAccessor(project, expression));
  if (expression === "rootProject") return onProject(project.build.projects.get(":"));
  if (expression === "project") return onProject(project);

  const call = callOf(expression);
  if (call && FILES.test(call.name)) return /project\(|sourceSets|projects\./.test(expression) ? undefined : [];
  const inner = (): Notation[] | undefined => call && notationsOf(project, call.arguments);
  switch (call?.name) {
    case "platform":
      return inner()?.map(({ dependency }) => ({ dependency, role: "platform" }));
    case "enforcedPlatform":
      return inner()?.map(({ dependency }) => ({ dependency, role: "enforced" }));
    case "testFixtures":
      return inner()?.map(({ dependency, role }) => ({
        dependency: { ...dependency, classifier: TEST_FIXTURES },
        role,
      }));
    case "project": {
      const named = namedArguments(call.arguments);
      const configuration = named.get("configuration") ?? (named.size === 0 ? call.arguments[1] : undefined);
      // What another configuration holds is up to the other project's tasks.
      if (configuration !== undefined && project.variables.text(configuration) !== "default") return undefined;
      return onProject(projectAt(project, project.variables.text(named.get("path") ?? call.arguments[0])));
    }
    case "kotlin":
      return [];
    default:
      return libraries(project.variables.list(expression) ?? withoutVersion(expression));
  }
}

/** `"g:a:$computed"` is still known not to be a project. */
function withoutVersion(expression: string): string[] | undefined {
  return /^["']([\w.-]+:[\w.-]+):/.exec(expression)?.slice(1);
}

function libraries(texts: readonly string[] | undefined): Notation[] | undefined {
  const dependencies = texts?.map(parseNotation);
  if (!dependencies || dependencies.includes(undefined)) return undefined;
  return dependencies.flatMap((dependency) => (dependency ? [{ dependency, role: "library" }] : []));
}

function onProject(project: GradleProject | undefined, classifier = ""): Notation[] | undefined {
  if (!project) return undefined;
  const coordinates = { group: PROJECT_GROUP, artifact: project.id, version: undefined };
  return [{ dependency: dependencyOn(coordinates, classifier), role: "library" }];
}

/** `projects.shop.orderApi` is `:shop:order-api`. */
function byAccessor({ build }: GradleProject, accessor: string): GradleProject | undefined {
  const camelCase = (path: string): string => path.replace(/[-_](\w)/g, (_, letter: string) => letter.toUpperCase());
  return [...build.projects.values()].find(
    ({ path, name }) => `projects${camelCase(path === ":" ? `:${name}` : path).replaceAll(":", ".")}` === accessor,
  );
}

function withClosure(project: GradleProject, dependency: Dependency, { body }: Statement): Dependency {
  const heads = body.flatMap((each) => flattened(each)).map(({ head }) => head);
  const exclusions = heads.flatMap((head) =>
    /^(?:isT|t)ransitive ?=? ?false$/.test(head) ? "*:*" : (exclusionOf(project, head) ?? []),
  );
  const pinned = heads.map(callOf).find((call) => /^version\.(?:strictly|require|prefer)$/.test(call?.name ?? ""));
  const version = project.variables.text(pinned?.arguments[0]) ?? dependency.version;
  return { ...dependency, version, exclusions: [...dependency.exclusions, ...exclusions] };
}
