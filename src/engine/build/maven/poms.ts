import { once, oncePerKey } from "../../../java/syntax/memoize.ts";
import { folderOf, joinPath } from "../../project/layout.ts";
import { absolute, type BuildFiles, nearestTo, resolvePath } from "../build-files.ts";
import { readOutside } from "../caches.ts";
import { type Coordinates, type Dependency, describe, type Extent, nameOf } from "../model.ts";
import { satisfies } from "../versions.ts";
import { type Ancestry, type Management, Pom } from "./pom.ts";
import { coordinatesOf, type PomFile, pomFileOf } from "./pom-file.ts";
import { activeProfiles } from "./profiles.ts";
import type { Settings } from "./settings.ts";
import { childAt, isMalformed, readXml } from "./xml.ts";

const NO_OVERRIDES: ReadonlyMap<string, string> = new Map();

/** Finds and reads POMs, each once: the repository's by path, and others in the caches. */
export class Poms {
  readonly settings: Settings;
  readonly #files: BuildFiles;
  readonly #ownFile = oncePerKey((path) => this.#readOwn(path));
  readonly #cachedFile = oncePerKey((path) => this.#readCached(path));
  readonly #poms = new Map<PomFile, Pom>();
  readonly #imports = new Map<string, Management>();
  readonly #located = new Map<string, Coordinates>();
  readonly #ownByArtifact: () => ReadonlyMap<string, readonly PomFile[]>;

  /** `paths` are those of all POMs in the repository. */
  constructor(files: BuildFiles, paths: readonly string[], settings: Settings) {
    this.#files = files;
    this.settings = settings;
    this.#ownByArtifact = once(() => {
      const index = new Map<string, PomFile[]>();
      for (const file of paths.flatMap((path) => this.#ownFile(path) ?? [])) {
        index.set(file.coordinates.artifact, [...(index.get(file.coordinates.artifact) ?? []), file]);
      }
      return index;
    });
  }

  own(path: string): Pom | undefined {
    const file = this.#ownFile(path);
    return file && this.#pomOf(file);
  }

  /** Whether the repository's BOMs lead from this one back to it. */
  importsItself(start: Pom, from: string): boolean {
    const reached = new Set([start]);
    for (const pom of reached) {
      for (const file of pom.imports.flatMap((bom) => this.#ownNamed(bom, from) ?? [])) {
        if (this.#pomOf(file) === start) return true;
        reached.add(this.#pomOf(file));
      }
    }
    return false;
  }

  cached(coordinates: Coordinates): Pom | undefined {
    const file = this.#inCache(coordinates);
    return file && this.#pomOf(file);
  }

  /** The dependency with its range settled, and under its new name if its POM says that it has moved. */
  locate(dependency: Dependency): Dependency {
    const key = describe(dependency);
    let located = this.#located.get(key);
    if (!located) {
      const { group, artifact, version } = this.settings.caches.settle(dependency);
      located = { group, artifact, version };
      const pom = this.cached(located);
      const relocation = childAt(pom?.ancestry.lineage[0].project, "distributionManagement", "relocation");
      if (pom && relocation) located = pom.expandCoordinates(coordinatesOf(relocation, located));
      this.#located.set(key, located);
    }
    const isSame = located.version === dependency.version && nameOf(located) === nameOf(dependency);
    return isSame ? dependency : { ...dependency, ...located };
  }

  /** The first BOM that manages a dependency decides. The modules of a build mostly share one answer. */
  management(boms: readonly Coordinates[], extent: Extent, from: string): Management {
    const found = boms.map((bom) => this.#ownNamed(bom, from));
    const key = [extent, ...boms.map((bom, at) => found[at]?.path ?? describe(bom))].join(" ");
    const management = this.#imports.get(key) ?? this.#import(boms, extent, from);
    this.#imports.set(key, management);
    return management;
  }

  #import(boms: readonly Coordinates[], extent: Extent, from: string): Management {
    const poms = new Set<Pom>();
    const missing: string[] = [];
    const stack = boms.toReversed();
    for (let bom = stack.pop(); bom; bom = stack.pop()) {
      const file = this.#ownNamed(bom, from) ?? (extent === "caches" ? this.#inCache(bom) : undefined);
      const pom = file && this.#pomOf(file);
      if (!pom) missing.push(describe(bom));
      if (!pom || poms.has(pom)) continue;
      poms.add(pom);
      missing.push(...pom.ancestry.missing);
      stack.push(...pom.imports.toReversed());
    }
    const inOrder = [...poms];
    return { managed: oncePerKey((key) => inOrder.find((pom) => pom.declared(key))?.declared(key)), missing };
  }

  #pomOf(file: PomFile): Pom {
    let pom = this.#poms.get(file);
    if (!pom) {
      const overrides = file.path === undefined ? NO_OVERRIDES : this.settings.properties;
      const from = folderOf(file.path ?? "");
      pom = new Pom(this.#ancestryOf(file), overrides, (boms, extent) => this.management(boms, extent, from));
      this.#poms.set(file, pom);
    }
    return pom;
  }

  #ancestryOf(file: PomFile): Ancestry {
    const lineage: [PomFile, ...PomFile[]] = [file];
    for (let child = file; child.parent; ) {
      const path = this.#parentPath(child);
      const parent = this.#parentOf(child, child.parent, path);
      if (!parent) {
        const isBroken = path !== undefined && this.#files.has(path) && !this.#ownFile(path);
        return { lineage, missing: isBroken ? [] : [describe(child.parent)], isComplete: !isBroken };
      }
      if (lineage.includes(parent)) {
        if (parent.path !== undefined) this.#reportCycle(parent.path);
        return { lineage, missing: [], isComplete: false };
      }
      lineage.push(parent);
      child = parent;
    }
    return { lineage, missing: [], isComplete: true };
  }

  #reportCycle(path: string): void {
    const offset = Math.max(0, this.#files.text(path)?.indexOf("<parent") ?? 0);
    this.#files.reportMalformed(path, offset, "it is its own ancestor");
  }

  #parentPath({ path, project }: PomFile): string | undefined {
    const relative = childAt(project, "parent", "relativePath")?.text.trim() ?? "..";
    const target = path === undefined || relative === "" ? undefined : resolvePath(folderOf(path), relative);
    return target === undefined || target.endsWith(".xml") ? target : joinPath(target, "pom.xml");
  }

  #parentOf(child: PomFile, wanted: Coordinates, path: string | undefined): PomFile | undefined {
    if (child.path === undefined) return this.#inCache(wanted);
    const beside = path === undefined ? undefined : this.#ownFile(path);
    // Maven 4 lets a parent go by its path alone.
    if (beside && (wanted.artifact === "" || isNamed(beside, wanted))) return beside;
    return this.#ownNamed(wanted, folderOf(child.path)) ?? this.#inCache(wanted);
  }

  #ownNamed(wanted: Coordinates, from: string): PomFile | undefined {
    const files = this.#ownByArtifact().get(wanted.artifact) ?? [];
    const matches = files.filter((file) => isNamed(file, wanted));
    const placed = matches.map((file) => ({ file, folder: folderOf(file.path ?? "") }));
    return nearestTo(from, placed)?.file;
  }

  #inCache(coordinates: Coordinates): PomFile | undefined {
    const { caches } = this.settings;
    const path = caches.find(caches.settle(coordinates), "pom");
    return path === undefined ? undefined : this.#cachedFile(path);
  }

  #readOwn(path: string): PomFile | undefined {
    const text = this.#files.text(path);
    if (text === undefined) return undefined;
    const project = readXml(text, "project");
    if (isMalformed(project)) {
      this.#files.reportMalformed(path, project.offset, project.cause);
      return undefined;
    }
    const folder = folderOf(path);
    const exists = (written: string): boolean => {
      const expanded = written.replace(/\$\{(?:project\.)?basedir\}/, () => absolute(folder));
      const target = resolvePath(folder, expanded);
      return target !== undefined && this.#files.exists(target);
    };
    return pomFileOf(path, project, activeProfiles(project, this.settings, exists));
  }

  #readCached(path: string): PomFile | undefined {
    const project = readXml(readOutside(path) ?? "", "project");
    return isMalformed(project) ? undefined : pomFileOf(undefined, project, activeProfiles(project, this.settings));
  }
}

/** A version such as `${revision}` is the build's own, whatever it comes to. */
function isNamed({ coordinates }: PomFile, wanted: Coordinates): boolean {
  if (nameOf(coordinates) !== nameOf(wanted)) return false;
  const [own, asked] = [coordinates.version, wanted.version];
  return own === undefined || asked === undefined || `${own}${asked}`.includes("${") || satisfies(own, asked);
}
