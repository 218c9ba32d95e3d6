import { joinPath } from "../../project/layout.ts";
import { absolute, type BuildFiles } from "../build-files.ts";
import type { Dependency } from "../model.ts";
import type { Statement } from "./script.ts";
import { readProperties, Variables } from "./variables.ts";

/** The group of a dependency on a project of the same build, whose artifact is that project's `id`. */
export const PROJECT_GROUP = ":project";

export interface Declaration {
  readonly configuration: string;
  readonly dependency: Dependency;
  /** A platform and a constraint only have a say in versions. An enforced platform has the last word. */
  readonly role: "library" | "platform" | "enforced" | "constraint";
}

/** One settings file with its projects, or a lone build file. */
export interface Build {
  readonly folder: string;
  readonly settingsFile: string | undefined;
  /** By path, parents first. */
  readonly projects: Map<string, GradleProject>;
  /** The folders of the builds that it includes. */
  readonly included: string[];
}

/** What the scripts have said of a project so far. */
export interface GradleProject {
  readonly build: Build;
  /** `:` or `:a:b`. */
  readonly path: string;
  readonly id: string;
  readonly name: string;
  readonly folder: string;
  readonly buildFile: string | undefined;
  readonly variables: Variables;
  readonly declarations: Declaration[];
  /** The configurations that each one extends, beyond what the Java plugin sets up. */
  readonly parents: Map<string, string[]>;
  readonly exclusions: { readonly configuration: string; readonly name: string }[];
  /** The source sets that the scripts name, with their folders. */
  readonly folders: Map<string, string[]>;
  /** The ids of its plugins, with their versions where given, and the paths of applied scripts. */
  readonly applied: Map<string, string | undefined>;
  readonly releases: { release?: number; source?: number; toolchain?: number };
  /** Whether Spring's plugin for dependency management is applied, which imports Spring Boot's BOM. */
  hasSpringManagement: boolean;
  isComplete: boolean;
}

export function addProject(
  files: BuildFiles,
  build: Build,
  facts: Pick<GradleProject, "path" | "name" | "folder" | "buildFile">,
  outer: Variables,
): GradleProject {
  const variables = new Variables(outer);
  readProperties(files.text(joinPath(facts.folder, "gradle.properties")) ?? "", variables);
  variables.set("name", [facts.name]);
  variables.set("projectDir", [absolute(facts.folder)]);
  variables.set("buildDir", [absolute(joinPath(facts.folder, "build"))]);
  const project: GradleProject = {
    ...facts,
    build,
    id: build.folder + facts.path,
    variables,
    declarations: [],
    parents: new Map(),
    exclusions: [],
    folders: new Map(),
    applied: new Map(),
    releases: {},
    hasSpringManagement: false,
    isComplete: true,
  };
  build.projects.set(facts.path, project);
  return project;
}

export function descendantsOf(project: GradleProject): GradleProject[] {
  const prefix = project.path === ":" ? ":" : `${project.path}:`;
  return [...project.build.projects.values()].filter((each) => each !== project && each.path.startsWith(prefix));
}

export function projectAt(from: GradleProject, path: string | undefined): GradleProject | undefined {
  if (path === undefined) return undefined;
  return from.build.projects.get(path.startsWith(":") ? path : `${from.path === ":" ? "" : from.path}:${path}`);
}

/** Says so, and from then on the project is not known to see only what it lists. */
export function giveUp(files: BuildFiles, project: GradleProject, statement: Statement, what: string): void {
  project.isComplete = false;
  files.reportDynamic(statement.path, statement.offset, what);
}
