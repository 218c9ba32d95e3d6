import { folderOf, joinPath } from "../../project/layout.ts";
import { absolute, type BuildFiles, resolvePath } from "../build-files.ts";
import { readCatalog } from "./catalog.ts";
import { addProject, type Build } from "./project.ts";
import { callOf, flattened, type Statement, someStatement } from "./script.ts";
import { readProperties, Variables } from "./variables.ts";

/** What a settings file says, with projects by path. */
interface Outline {
  readonly folders: Map<string, string>;
  readonly names: Map<string, string>;
  readonly buildFileNames: Map<string, string>;
  readonly catalogs: Map<string, string>;
  readonly included: string[];
  isComplete: boolean;
}

const PROPERTY = /^(?:rootProject|(?:project|findProject)\((.+?)\)\??)\.(projectDir|name|buildFileName) ?= ?(.+)$/s;
const CATALOG = /versionCatalogs\.(?:create\(["'](\w+)["']\)|(\w+))\.from ?\(?(files\(.+?\))\)?$/;
const SHAPES_PROJECTS = /^include(?:Flat)?\b|\.(?:projectDir|name|buildFileName) ?=[^=]|^apply\b.*\bfrom\b/;

/** The build in a folder. `statements` are those of its settings file, and absent where that does not parse. */
export function buildOf(
  files: BuildFiles,
  folder: string,
  settingsFile: string | undefined,
  statements: readonly Statement[] | undefined,
): Build {
  const shared = new Variables();
  for (const name of ["rootDir", "settingsDir", "rootProject.projectDir"]) shared.set(name, [absolute(folder)]);
  readProperties(files.text(joinPath(folder, "gradle.properties")) ?? "", shared);
  const outline = outlineOf(files, folder, statements, new Variables(shared));
  for (const [name, path] of outline.catalogs) readCatalog(files, path, name, shared);

  const build: Build = { folder, settingsFile, projects: new Map(), included: outline.included };
  const added = new Map<string, { readonly path: string; readonly variables: Variables }>();
  for (const [written, home] of outline.folders) {
    const parent = written === ":" ? undefined : added.get(written.slice(0, written.lastIndexOf(":")) || ":");
    const name = outline.names.get(written) ?? (written.split(":").at(-1) || folder.slice(folder.lastIndexOf("/") + 1));
    const path = parent ? `${parent.path === ":" ? "" : parent.path}:${name}` : ":";
    // Many builds name each file after its project, in a loop.
    const stems = ["build", name].flatMap((stem) => [`${stem}.gradle`, `${stem}.gradle.kts`]);
    const candidates = [outline.buildFileNames.get(written) ?? [], stems].flat();
    const buildFile = candidates.map((each) => joinPath(home, each)).find((each) => files.has(each));
    const project = addProject(files, build, { path, name, folder: home, buildFile }, parent?.variables ?? shared);
    project.isComplete = outline.isComplete;
    added.set(written, project);
  }
  return build;
}

/** For a build file that a settings file may include in a way that could not be read. */
export function adoptProject(files: BuildFiles, build: Build, buildFile: string): void {
  const folder = folderOf(buildFile);
  const names = folder.slice(build.folder.length).split("/").filter(Boolean);
  const facts = { path: `:${names.join(":")}`, name: names.at(-1) ?? "", folder, buildFile };
  const outer = build.projects.get(":")?.variables ?? new Variables();
  if (!build.projects.has(facts.path)) addProject(files, build, facts, outer).isComplete = false;
}

function outlineOf(
  files: BuildFiles,
  folder: string,
  statements: readonly Statement[] | undefined,
  variables: Variables,
): Outline {
  const outline: Outline = {
    folders: new Map([[":", folder]]),
    names: new Map(),
    buildFileNames: new Map(),
    catalogs: new Map([["libs", joinPath(folder, "gradle/libs.versions.toml")]]),
    included: [],
    isComplete: statements !== undefined,
  };
  const pathOf = (expression: string | undefined): string | undefined => {
    const text = variables.text(expression);
    return text === undefined ? undefined : resolvePath(folder, text);
  };

  function include(path: string): void {
    const names = path.split(":").filter(Boolean);
    for (const at of names.keys()) {
      const own = names.slice(0, at + 1);
      const key = `:${own.join(":")}`;
      if (!outline.folders.has(key)) outline.folders.set(key, joinPath(folder, ...own));
    }
  }

  function setProperty([, project, property, expression]: RegExpExecArray): boolean {
    const path = project === undefined ? ":" : variables.text(project)?.replace(/^:?/, ":");
    const value = property === "projectDir" ? pathOf(expression) : variables.text(expression);
    if (path === undefined || value === undefined || !outline.folders.has(path)) return path === ":";
    if (property === "projectDir") outline.folders.set(path, value);
    else (property === "name" ? outline.names : outline.buildFileNames).set(path, value);
    return true;
  }

  function read(statement: Statement): boolean {
    const call = callOf(statement.head);
    const property = PROPERTY.exec(statement.head);
    if (property) return setProperty(property);
    if (call?.name === "include") {
      const paths = variables.all(call.arguments);
      for (const path of paths ?? []) include(path);
      return paths !== undefined;
    }
    const included = call?.name === "includeBuild" ? pathOf(call.arguments[0]) : undefined;
    if (included !== undefined) outline.included.push(included);
    for (const { head } of flattened(statement)) {
      const [, created, named, source] = CATALOG.exec(head) ?? [];
      const path = pathOf(source);
      if (path !== undefined) outline.catalogs.set(created ?? named ?? "libs", path);
    }
    return variables.declare(statement.head) || !someStatement(statement, (head) => SHAPES_PROJECTS.test(head));
  }

  for (const statement of statements ?? []) {
    if (read(statement)) continue;
    outline.isComplete = false;
    files.reportDynamic(statement.path, statement.offset, "the list of projects");
  }
  return outline;
}
