import { type Coordinates, type Dependency, keyOf, TESTS } from "../model.ts";
import { childAt, type Element, listAt, textAt } from "./xml.ts";

/** One POM as it is written: nothing is inherited, and `${…}` stands as it is. */
export interface PomFile {
  /** Absent for a POM from a cache. */
  readonly path: string | undefined;
  readonly project: Element;
  /** The active profiles, the last first, and then the project: what comes earlier overrides. */
  readonly sections: readonly Element[];
  readonly coordinates: Coordinates;
  readonly parent: Coordinates | undefined;
  readonly properties: ReadonlyMap<string, string>;
  readonly dependencies: readonly Dependency[];
  /** By key. A parent may have hundreds, which all of its children share. */
  readonly managed: ReadonlyMap<string, Dependency>;
  /** The managed dependencies whose key depends on a property. */
  readonly variablyManaged: readonly Dependency[];
  readonly imports: readonly Dependency[];
}

export function pomFileOf(path: string | undefined, project: Element, profiles: readonly Element[]): PomFile {
  const inOrder = [project, ...profiles];
  const all = (...names: readonly string[]): Element[] => inOrder.flatMap((section) => listAt(section, ...names));
  const parentElement = childAt(project, "parent");
  const parent = parentElement && coordinatesOf(parentElement);
  const managed = all("dependencyManagement", "dependencies").map(dependencyOf);
  const versions = managed.filter(({ scope }) => scope !== "import");
  return {
    path,
    project,
    sections: inOrder.toReversed(),
    coordinates: coordinatesOf(project, parent),
    parent,
    properties: new Map(all("properties").map((property) => [property.name, property.text.trim()])),
    dependencies: all("dependencies").map(dependencyOf),
    managed: new Map(versions.map((each) => [keyOf(each), each])),
    variablyManaged: versions.filter((each) => keyOf(each).includes("${")),
    imports: managed.filter(({ scope }) => scope === "import"),
  };
}

export function coordinatesOf(element: Element, defaults?: Coordinates): Coordinates {
  return {
    group: textAt(element, "groupId") ?? defaults?.group ?? "",
    artifact: textAt(element, "artifactId") ?? defaults?.artifact ?? "",
    version: textAt(element, "version") ?? defaults?.version,
  };
}

function dependencyOf(element: Element): Dependency {
  const type = textAt(element, "type") ?? "jar";
  const { group, artifact, version } = coordinatesOf(element);
  return {
    group,
    artifact,
    version,
    classifier: textAt(element, "classifier") ?? (type === "test-jar" ? TESTS : ""),
    type,
    scope: textAt(element, "scope"),
    isOptional: textAt(element, "optional") === "true",
    exclusions: listAt(element, "exclusions").map(
      (each) => `${textAt(each, "groupId") ?? "*"}:${textAt(each, "artifactId") ?? "*"}`,
    ),
    systemPath: textAt(element, "systemPath"),
  };
}
