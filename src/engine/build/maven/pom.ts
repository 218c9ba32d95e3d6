import { once, oncePerKey } from "../../../java/syntax/memoize.ts";
import { type Coordinates, type Dependency, type Extent, keyOf, type Requirements } from "../model.ts";
import type { PomFile } from "./pom-file.ts";
import { interpolator } from "./properties.ts";

/** Imported BOMs, as one. */
export interface Management {
  managed(key: string): Dependency | undefined;
  readonly missing: readonly string[];
}

export interface Ancestry {
  /** A POM, then its ancestors as far as they were found. */
  readonly lineage: readonly [PomFile, ...PomFile[]];
  readonly missing: readonly string[];
  /** False where a parent in the repository cannot be read, or is its own ancestor. */
  readonly isComplete: boolean;
}

/** A POM with what it inherits and imports. Each part is worked out when it is asked for. */
export class Pom {
  readonly ancestry: Ancestry;
  readonly expand: (text: string) => string;
  readonly #imported: Record<Extent, () => Management>;
  readonly #requirements: Record<Extent, () => Requirements>;
  readonly #declared = oncePerKey((key) => this.#findDeclared(key));
  readonly #variablyManaged = once(() =>
    this.ancestry.lineage.map(
      (file) => new Map(file.variablyManaged.map((each) => this.#expanded(each)).map((each) => [keyOf(each), each])),
    ),
  );

  constructor(
    ancestry: Ancestry,
    overrides: ReadonlyMap<string, string>,
    load: (boms: readonly Coordinates[], extent: Extent) => Management,
  ) {
    this.ancestry = ancestry;
    this.expand = interpolator(ancestry.lineage, overrides);
    this.#imported = perExtent((extent) => load(this.imports, extent));
    this.#requirements = perExtent((extent) => this.#findRequirements(extent));
  }

  get coordinates(): Coordinates {
    return this.expandCoordinates(this.ancestry.lineage[0].coordinates);
  }

  get imports(): Coordinates[] {
    return this.#inherited((file) => file.imports);
  }

  /** What its own `dependencyManagement` and its parents' say, imports aside. */
  declared(key: string): Dependency | undefined {
    return this.#declared(key);
  }

  managed(key: string, extent: Extent): Dependency | undefined {
    return this.#declared(key) ?? this.#imported[extent]().managed(key);
  }

  requirements(extent: Extent): Requirements {
    return this.#requirements[extent]();
  }

  expandCoordinates({ group, artifact, version }: Coordinates): Coordinates {
    const expanded = version && this.expand(version);
    return {
      group: this.expand(group),
      artifact: this.expand(artifact),
      version: expanded?.includes("${") ? undefined : expanded,
    };
  }

  #findRequirements(extent: Extent): Requirements {
    const dependencies = this.#inherited((file) => file.dependencies).map((own) => {
      const managed = this.managed(keyOf(own), extent);
      if (!managed) return own;
      return {
        ...own,
        version: own.version ?? managed.version,
        scope: own.scope ?? managed.scope,
        exclusions: own.exclusions.length > 0 ? own.exclusions : managed.exclusions,
        systemPath: own.systemPath ?? managed.systemPath,
      };
    });
    return {
      dependencies,
      isComplete: this.ancestry.isComplete && !dependencies.some(hasUnknownName),
      missing: [...this.ancestry.missing, ...this.#imported[extent]().missing],
    };
  }

  /** A POM's own come first, and override its parents'. Within one POM the last one counts. */
  #inherited(select: (file: PomFile) => readonly Dependency[]): Dependency[] {
    const merged = new Map<string, Dependency>();
    for (const file of this.ancestry.lineage) {
      const expanded = select(file).map((each) => this.#expanded(each));
      const own = new Map(expanded.map((each) => [keyOf(each), each]));
      for (const [key, dependency] of own) if (!merged.has(key)) merged.set(key, dependency);
    }
    return [...merged.values()];
  }

  #findDeclared(key: string): Dependency | undefined {
    for (const [at, file] of this.ancestry.lineage.entries()) {
      const written = file.managed.get(key);
      const found = written ? this.#expanded(written) : this.#variablyManaged()[at]?.get(key);
      if (found) return found;
    }
    return undefined;
  }

  #expanded(dependency: Dependency): Dependency {
    const { classifier, type, scope, exclusions, systemPath } = dependency;
    const { group, artifact, version } = this.expandCoordinates(dependency);
    return {
      group,
      artifact,
      version,
      classifier: this.expand(classifier),
      type: this.expand(type),
      scope: scope && this.expand(scope),
      isOptional: dependency.isOptional,
      exclusions: exclusions.map(this.expand),
      systemPath: systemPath && this.expand(systemPath),
    };
  }
}

export function hasUnknownName({ group, artifact }: Coordinates): boolean {
  return group.includes("${") || artifact.includes("${");
}

export function perExtent<T>(compute: (extent: Extent) => T): Record<Extent, () => T> {
  return { repository: once(() => compute("repository")), caches: once(() => compute("caches")) };
}
