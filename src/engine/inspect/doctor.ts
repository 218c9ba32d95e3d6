import { openJdk } from "../../java/model/binary/index.ts";
import type { Problem } from "../problem.ts";
import { folderOf, type SourceSet, sourceRootOf } from "../project/layout.ts";
import type { Project } from "../project/project.ts";
import { type Resolution, resolutionOf, sampleOf } from "./resolution.ts";

export interface JdkSummary {
  readonly version: number;
  /** Absent where the classes come from the shipped index. */
  readonly home: string | undefined;
}

export interface SetSummary
  extends Pick<SourceSet, "name" | "isTest" | "buildFile" | "release" | "libraries" | "missing"> {
  /** Only those in which a Java file lies. */
  readonly roots: readonly string[];
  readonly files: number;
  readonly jdk: JdkSummary;
}

/** What a project's names are resolved against, and how well. */
export interface Diagnosis {
  readonly files: number;
  readonly sets: readonly SetSummary[];
  readonly fetchCommands: readonly string[];
  readonly resolution: Resolution;
  readonly warnings: readonly Problem[];
}

export function diagnose(project: Project, readsAll: boolean): Diagnosis {
  const { javaPaths, layout } = project;
  const pathsBySet = new Map<SourceSet, string[]>();
  for (const path of javaPaths) {
    const set = project.sourceSetOf(path);
    const paths = pathsBySet.get(set) ?? [];
    pathsBySet.set(set, paths);
    paths.push(path);
  }
  const sets = [...pathsBySet].map(([set, paths]) => summaryOf(project, set, paths));
  const resolution = resolutionOf(project, readsAll ? javaPaths : sampleOf(project));
  const fetchCommands = layout.fetchCommands();
  // Read last, since a build's faults show only as its dependencies are resolved.
  const warnings = [...layout.problems, ...resolution.warnings];
  return { files: javaPaths.length, sets, fetchCommands, resolution, warnings };
}

function summaryOf(project: Project, set: SourceSet, paths: readonly string[]): SetSummary {
  const { name, isTest, buildFile, release, libraries, missing } = set;
  const { version, shipped, location } = openJdk({ release });
  const rootOf = (path: string): string =>
    set.roots.find((root) => root === "" || path.startsWith(`${root}/`)) ??
    sourceRootOf(path, project.packageOf(path)) ??
    folderOf(path);
  const roots = [...new Set(paths.map(rootOf))];
  const jdk = { version, home: shipped ? undefined : location };
  return { name, isTest, buildFile, release, libraries, missing, roots, files: paths.length, jdk };
}
