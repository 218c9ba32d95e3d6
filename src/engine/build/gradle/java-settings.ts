import { joinPath } from "../../project/layout.ts";
import { type BuildFiles, resolvePath } from "../build-files.ts";
import { releaseOf } from "../model.ts";
import { exclusionOf } from "./dependencies.ts";
import { type GradleProject, giveUp } from "./project.ts";
import { flattened, type Statement, splitAt } from "./script.ts";

const LOOKUP = /\.(?:named|getByName|create|register|maybeCreate)(?:<\w+>)?\(["'](\w+)["']\)|\[["'](\w+)["']\]/g;
const FOLDERS = /^java\.(srcDirs ?=|setSrcDirs|srcDirs ?\+=|srcDirs?) ?(.+)$/s;
const RELEASE = /(?:^|\.)(release|sourceCompatibility|languageVersion)(?:\.set| ?=)? ?(.+)$/;
const KIND_OF_RELEASE = { release: "release", sourceCompatibility: "source", languageVersion: "toolchain" } as const;

/** Takes in a statement that starts with `sourceSets`. */
export function readSourceSets(files: BuildFiles, project: GradleProject, statement: Statement): void {
  for (const each of dotted(statement)) {
    const [, name, rest = ""] = /^sourceSets\.(\w+)(?:\.(.*))?$/s.exec(each.head) ?? [];
    if (name === undefined || /^(?:all|each|configureEach|forEach)$/.test(name)) {
      if (/\bjava\.(?:setS|s)rcDir|compileClasspath/.test(each.head)) giveUp(files, project, each, "a source set");
      continue;
    }
    const known = project.folders.get(name) ?? [joinPath(project.folder, "src", name, "java")];
    project.folders.set(name, known);
    if (/^compileClasspath ?\+?=/.test(rest) && /^(?:main|test)$/.test(name))
      giveUp(files, project, each, "a class path");
    const [, operation, operands = ""] = FOLDERS.exec(rest) ?? [];
    if (operation === undefined) continue;
    const written = project.variables.all(splitAt(operands.replace(/^\((.*)\)$/s, "$1"), ","));
    if (!written) files.reportDynamic(each.path, each.offset, "a source folder");
    const folders = written?.flatMap((path) => resolvePath(project.folder, path) ?? []) ?? [];
    const replaces = written && /^(?:srcDirs ?=|setSrcDirs)$/.test(operation);
    project.folders.set(name, replaces ? folders : [...known, ...folders]);
  }
}

/** Takes in a statement that starts with `configurations`. */
export function readConfigurations(project: GradleProject, statement: Statement): void {
  for (const { head } of dotted(statement)) {
    const [, name = "", rest = ""] = /^configurations\.(\w+)\*?\.(.*)$/s.exec(head) ?? [];
    const exclusion = exclusionOf(project, rest);
    if (exclusion) project.exclusions.push({ configuration: name === "configureEach" ? "all" : name, name: exclusion });
    if (!rest.startsWith("extendsFrom")) continue;
    const parents = rest.match(/\w+/g)?.filter((word) => !/^(?:extendsFrom|configurations|project)$/.test(word));
    project.parents.set(name, [...(project.parents.get(name) ?? []), ...(parents ?? [])]);
  }
}

/** Takes in the Java release, if the statement sets that of the main code. */
export function readRelease(project: GradleProject, statement: Statement): void {
  for (const { head } of flattened(statement)) {
    const match = RELEASE.exec(head);
    const owner = head.slice(0, match?.index);
    if (
      !match ||
      !/^(?:project|java|java\.toolchain|)$|^(?:tasks\b.*)?(?:compileJava\b|withType.JavaCompile)/.test(owner)
    ) {
      continue;
    }
    const value = match[2]?.replace(/^\(?(?:JavaLanguageVersion\.of\(|JavaVersion\.toVersion\()?/, "") ?? "";
    const constant = /^JavaVersion\.VERSION_(\w+)/.exec(value)?.[1]?.replace("_", ".");
    const bare = value.replace(/(?<!\()\)+$/, "").replace(/\(\)\)+$/, "()");
    const release = releaseOf(constant ?? project.variables.text(bare));
    const kind = Object.entries(KIND_OF_RELEASE).find(([name]) => name === match[1])?.[1];
    if (kind && release !== undefined) project.releases[kind] = release;
  }
}

/** Each way to name a member of a container becomes `container.member`. */
function dotted(statement: Statement): Statement[] {
  return flattened(statement).map((each) => {
    const head = each.head
      .replace(LOOKUP, ".$1$2")
      .replace(/\.val (\w+) by \w+/, ".$1")
      .replaceAll(".get()", "");
    return { ...each, head };
  });
}
