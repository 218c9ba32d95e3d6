import type { BuildTool } from "../project/layout.ts";

export interface Coordinates {
  readonly group: string;
  readonly artifact: string;
  /** Absent where nothing that could be read gives it. */
  readonly version: string | undefined;
}

/** In Maven's terms, which serve for Gradle too. */
export interface Dependency extends Coordinates {
  readonly classifier: string;
  readonly type: string;
  readonly scope: string | undefined;
  readonly isOptional: boolean;
  /** As `group:artifact`; either part may be `*`. */
  readonly exclusions: readonly string[];
  readonly systemPath?: string | undefined;
}

/** How far dependencies are followed: which source sets see which is known without the caches' POMs. */
export type Extent = "repository" | "caches";

export interface Requirements {
  readonly dependencies: readonly Dependency[];
  /** False where the build may add others, in a way that could not be read. */
  readonly isComplete: boolean;
  /** The parents and BOMs that are in no cache. */
  readonly missing: readonly string[];
}

/** A class path, in order. */
export interface Resolution {
  readonly sets: readonly DeclaredSet[];
  readonly artifacts: readonly Dependency[];
  readonly isComplete: boolean;
  /** The POMs that are in no cache. */
  readonly missing: readonly string[];
}

export interface DeclaredSet {
  readonly name: string;
  readonly isTest: boolean;
  readonly roots: readonly string[];
  readonly release: number | undefined;
  resolve(extent: Extent): Resolution;
}

/** A Maven module or a Gradle project. */
export interface Module {
  readonly tool: BuildTool;
  readonly name: string;
  readonly folder: string;
  readonly buildFile: string;
  /** The folder from which its build is run. */
  readonly buildRoot: string;
  /** What others call it. A part that is not known matches anything: a group of `*`, an absent version. */
  readonly coordinates: readonly Coordinates[];
  readonly sets: readonly DeclaredSet[];
  /** The set that the tool's conventions give a source root which no set lists. `root` starts at the module. */
  setByConvention(root: string): DeclaredSet | undefined;
  /** What comes along for those that depend on it. */
  exports(classifier: string, extent: Extent): Requirements;
}

export const TESTS = "tests";
export const TEST_FIXTURES = "test-fixtures";

export function dependencyOn(coordinates: Coordinates, classifier = ""): Dependency {
  return { ...coordinates, classifier, type: "jar", scope: undefined, isOptional: false, exclusions: [] };
}

export const nameOf = ({ group, artifact }: Coordinates): string => `${group}:${artifact}`;

/** What two dependencies have in common when they compete for one place on a class path. */
export function keyOf({ group, artifact, type, classifier }: Dependency): string {
  return `${group}:${artifact}:${type === "pom" ? "pom" : "jar"}:${classifier}`;
}

export function describe(coordinates: Coordinates, classifier = ""): string {
  return `${nameOf(coordinates)}:${coordinates.version ?? "?"}${classifier && `:${classifier}`}`;
}

/** 8 for `1.8`, 17 for `17`. */
export function releaseOf(text: string | undefined): number | undefined {
  const digits = /^(?:1\.)?(\d{1,2})(?:\.0)?$/.exec(text ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** A main set as a multi-release jar overrides it for a later release. */
export function releaseVariant(main: DeclaredSet, release: number, roots: readonly string[]): DeclaredSet {
  return {
    name: `java${release}`,
    isTest: false,
    roots,
    release,
    resolve(extent: Extent): Resolution {
      const resolution = main.resolve(extent);
      return { ...resolution, sets: [main, ...resolution.sets] };
    },
  };
}

/** 11 for `src/main/java11`, `src/main/java-11` and `src/java11/java`. */
export function releaseOfFolder(root: string): number | undefined {
  const match = /^src\/(?:main\/java-?(\d+)|java(\d+)\/java)$/.exec(root);
  return releaseOf(match?.[1] ?? match?.[2]);
}
