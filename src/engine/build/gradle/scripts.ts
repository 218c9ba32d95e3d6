import { once, oncePerKey } from "../../../java/syntax/memoize.ts";
import { type BuildFiles, nearestTo, resolvePath } from "../build-files.ts";
import { parseNotation, readDependencies } from "./dependencies.ts";
import { readConfigurations, readRelease, readSourceSets } from "./java-settings.ts";
import { descendantsOf, type GradleProject, giveUp, projectAt } from "./project.ts";
import { callOf, flattened, namedArguments, parseScript, type Statement, someStatement } from "./script.ts";

/** Blocks whose statements hold for every Java project. */
const TRANSPARENT =
  /^(?:afterEvaluate|(?:plugins\.with(?:Id|Type)|pluginManager\.withPlugin)[(<]"?'?(?:java|JavaPlugin)(?:"|'|::class(?:\.java)?)?(?:\)|>(?:\(\))?))$/;
const SHAPES_CLASS_PATH = /^(?:\w+\.)?(?:dependencies|sourceSets)(?:$|\.add\b)|^apply\b.*\bfrom\b/;
const REACHES_OTHERS = /\b(?:subprojects|allprojects|configure|childProjects)\b|^project\(|[pP]rojects\b/;
const PLUGIN =
  /^(?:id ?\(? ?(["'][\w.-]+["'])\)?|alias ?\((.+?)\)|`([\w.-]+)`)(?:[ .]version ?\(?(.+?)\)?)?([ .]apply ?\(?false\)?)?$/;

/** Reads build scripts as Gradle would run them, as far as they are plain declarations. */
export class Scripts {
  readonly #files: BuildFiles;
  readonly #paths: readonly string[];
  /** Absent for a script that does not parse. */
  readonly statementsOf = oncePerKey((path) => this.#parse(path));
  /** The plugins that the repository itself implements as classes. */
  readonly #compiledPlugins = once(() => {
    const texts = this.#paths.map((path) => this.#files.text(path) ?? "");
    const registering = texts.filter((text) => text.includes("implementationClass")).join("\n");
    return new Set([...registering.matchAll(/\bid ?= ?["']([\w.-]+)["']/g)].map(([, id]) => id));
  });

  /** `paths` are those of all Gradle scripts in the repository. */
  constructor(files: BuildFiles, paths: readonly string[]) {
    this.#files = files;
    this.#paths = paths;
  }

  apply(project: GradleProject, path: string): void {
    if (project.applied.has(path)) return;
    project.applied.set(path, undefined);
    const statements = this.statementsOf(path);
    if (statements) this.#run(project, statements);
    else for (const each of [project, ...descendantsOf(project)]) each.isComplete = false;
  }

  #parse(path: string): readonly Statement[] | undefined {
    const result = parseScript(path, this.#files.text(path) ?? "");
    if (typeof result !== "number") return result;
    this.#files.reportMalformed(path, result, "a bracket has no partner, or is nested too deeply");
    return undefined;
  }

  #run(project: GradleProject, statements: readonly Statement[]): void {
    for (const statement of statements) {
      const { head, body } = statement;
      const targets = this.#targetsOf(project, head);
      if (targets) for (const target of targets) this.#run(target, body);
      else this.#read(project, statement);
    }
  }

  #targetsOf(project: GradleProject, head: string): readonly GradleProject[] | undefined {
    if (TRANSPARENT.test(head)) return [project];
    if (/^(?:subprojects|configure\(subprojects\))$/.test(head)) return descendantsOf(project);
    if (/^(?:allprojects|configure\(allprojects\))$/.test(head)) return [project, ...descendantsOf(project)];
    const call = head.startsWith("project") ? callOf(head) : undefined;
    const other = call?.name === "project" ? projectAt(project, project.variables.text(call.arguments[0])) : undefined;
    return other && [other];
  }

  #read(project: GradleProject, statement: Statement): void {
    const { head, body } = statement;
    const word = /^\w+/.exec(head)?.[0];
    if (head === "dependencies") readDependencies(this.#files, project, body);
    else if (head === "plugins") for (const each of body) this.#readPlugin(project, each);
    else if (word === "apply") this.#readApply(project, statement);
    else if (word === "sourceSets") readSourceSets(this.#files, project, statement);
    else if (word === "configurations") readConfigurations(project, statement);
    else if (word === "dependencyManagement") this.#readBoms(project, statement);
    else if (/^(?:buildscript|(?:project\.)?ext)$/.test(head)) {
      for (const each of flattened(statement)) project.variables.declare(each.head.replace(/^buildscript\./, ""));
    } else if (body.length > 0 && someStatement(statement, (each) => SHAPES_CLASS_PATH.test(each))) {
      const reachesOthers = someStatement(statement, (each) => REACHES_OTHERS.test(each));
      for (const each of [project, ...(reachesOthers ? descendantsOf(project) : [])]) {
        giveUp(this.#files, each, statement, "what this block declares");
      }
    } else {
      readRelease(project, statement);
      project.variables.declare(head.replace(/^(group|version) (?=["'])/, "$1 = "));
    }
  }

  #readPlugin(project: GradleProject, statement: Statement): void {
    const [, literal, alias, quoted, version, isDeferred] = PLUGIN.exec(statement.head) ?? [];
    const [id, listed] = (quoted ?? project.variables.text(literal ?? alias))?.split(":") ?? [];
    if (id === undefined) return;
    project.applied.set(id, project.variables.text(version) ?? listed);
    if (!isDeferred) this.#applyPlugin(project, id, statement);
  }

  #readApply(project: GradleProject, statement: Statement): void {
    const named = namedArguments(callOf(statement.head)?.arguments ?? []);
    const id = project.variables.text(named.get("plugin"));
    if (id !== undefined) this.#applyPlugin(project, id, statement);
    const source = named.get("from");
    if (source === undefined) return;
    const written = project.variables.text(source);
    const base = source.startsWith("rootProject.file") ? project.build.folder : project.folder;
    const path = written === undefined ? undefined : resolvePath(base, written);
    if (path !== undefined && this.#paths.includes(path)) this.apply(project, path);
    else giveUp(this.#files, project, statement, "the applied script");
  }

  #applyPlugin(project: GradleProject, id: string, statement: Statement): void {
    if (id === "io.spring.dependency-management") project.hasSpringManagement = true;
    const conventions = this.#paths
      .filter((path) => /(?:^|\/)src\/main\/(?:groovy|kotlin)\//.test(path))
      .filter((path) => path.endsWith(`/${id}.gradle`) || path.endsWith(`/${id}.gradle.kts`))
      .map((path) => ({ path, folder: path }));
    const script = nearestTo(project.build.folder, conventions);
    if (script) this.apply(project, script.path);
    else if (this.#compiledPlugins().has(id)) giveUp(this.#files, project, statement, `what the plugin ${id} does`);
  }

  #readBoms(project: GradleProject, statement: Statement): void {
    for (const call of flattened(statement).map(({ head }) => callOf(head))) {
      const text = call?.name.endsWith(".mavenBom") ? project.variables.text(call.arguments[0]) : undefined;
      const dependency = text === undefined ? undefined : parseNotation(text);
      // Of Spring's imports the last one wins.
      if (dependency) project.declarations.unshift({ configuration: "all", dependency, role: "enforced" });
    }
  }
}
