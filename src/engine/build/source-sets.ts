import { isAbsolute } from "node:path";
import { checkLibrary } from "../../java/model/binary/index.ts";
import { unlessDamaged } from "../../java/model/provider.ts";
import { once, oncePerKey } from "../../java/syntax/memoize.ts";
import { folderOf, type SourceSet } from "../project/layout.ts";
import { nearestTo, upwardsFrom } from "./build-files.ts";
import type { Caches } from "./caches.ts";
import { type DeclaredSet, type Dependency, describe, type Module } from "./model.ts";

const JAR_TYPES = ["jar", "test-jar", "bundle", "ejb", "ejb-client", "maven-plugin"];

/** Gives the sets that the builds declare their files, and shows them as the engine knows source sets. */
export class SourceSets {
  readonly #cachesFor: (folder: string) => Caches;
  readonly #modules = new Map<string, Module>();
  readonly #owners = new Map<DeclaredSet, Module>();
  readonly #claims = new Map<string, { readonly folder: string; readonly set: DeclaredSet }[]>();
  readonly #shown = new Map<DeclaredSet, SourceSet>();
  readonly #ofFolder = oncePerKey((folder) =>
    this.#ownerOf(upwardsFrom(folder).find((each) => this.#claims.has(each))),
  );
  readonly #isReadable = oncePerKey((path) => unlessDamaged(() => checkLibrary(path) ?? true) === true);

  /** Where two modules have one folder, the earlier gets its files. */
  constructor(modules: readonly Module[], cachesFor: (folder: string) => Caches) {
    this.#cachesFor = cachesFor;
    for (const module of modules) {
      if (!this.#modules.has(module.folder)) this.#modules.set(module.folder, module);
      for (const set of module.sets) {
        this.#owners.set(set, module);
        const claim = { folder: module.folder, set };
        for (const root of set.roots) this.#claims.set(root, [...(this.#claims.get(root) ?? []), claim]);
      }
    }
  }

  /** The set of the innermost root that holds the file, else the one that the nearest module's conventions give. */
  of(path: string, root: string): SourceSet | undefined {
    const declared = this.#ofFolder(folderOf(path));
    if (declared) return this.#show(declared);
    const module = upwardsFrom(root).flatMap((folder) => this.#modules.get(folder) ?? [])[0];
    const set = module?.setByConvention(root.slice(module.folder.length).replace(/^\//, ""));
    if (!module || !set) return undefined;
    this.#owners.set(set, module);
    return this.#show(set);
  }

  /** The modules of the sets that a file has been found in or that one of those sees, and that lack something. */
  lacking(): Module[] {
    return [...this.#shown].flatMap(([set, shown]) => (shown.missing.length > 0 && this.#owners.get(set)) || []);
  }

  #ownerOf(root: string | undefined): DeclaredSet | undefined {
    return root === undefined ? undefined : nearestTo(root, this.#claims.get(root) ?? [])?.set;
  }

  #show(set: DeclaredSet): SourceSet {
    const known = this.#shown.get(set);
    if (known) return known;
    const module = this.#owners.get(set);
    const sees = once(() => this.#seenBy(set));
    const jars = once(() => {
      const { artifacts, missing } = set.resolve("caches");
      const caches = this.#cachesFor(module?.folder ?? "");
      const wanted = artifacts.filter(({ type }) => JAR_TYPES.includes(type));
      return { found: wanted.map((dependency) => ({ dependency, path: jarOf(dependency, caches) })), missing };
    });
    const libraries = once(() => jars().found.flatMap(({ path }) => path ?? []));
    const missing = once(() => {
      const lacking = jars().found.filter(({ path }) => path === undefined || !this.#isReadable(path));
      return [
        ...new Set([
          ...jars().missing,
          ...lacking.map(({ dependency }) => describe(dependency, dependency.classifier)),
        ]),
      ];
    });
    const shown: SourceSet = {
      name: `${module?.name} (${set.name})`,
      isTest: set.isTest,
      roots: set.roots,
      build: module?.tool,
      buildFile: module?.buildFile,
      release: set.release,
      get sees(): readonly SourceSet[] {
        return sees();
      },
      get maySeeMore(): boolean {
        return !set.resolve("repository").isComplete;
      },
      get libraries(): readonly string[] {
        return libraries();
      },
      get missing(): readonly string[] {
        return missing();
      },
    };
    this.#shown.set(set, shown);
    return shown;
  }

  /** A file is in one set only, so whoever compiles a root that another set has got sees that set. */
  #seenBy(set: DeclaredSet): SourceSet[] {
    const { sets } = set.resolve("repository");
    const holders = [set, ...sets].flatMap((each) => [
      each,
      ...each.roots.flatMap((root) => this.#ownerOf(root) ?? []),
    ]);
    return [...new Set(holders)].filter((each) => each !== set).map((each) => this.#show(each));
  }
}

function jarOf(dependency: Dependency, caches: Caches): string | undefined {
  const { systemPath, classifier } = dependency;
  if (systemPath === undefined) return caches.find(dependency, "jar", classifier);
  // A path that starts with two slashes would make Windows call another machine.
  return isAbsolute(systemPath) && !/^[\\/]{2}|\0/.test(systemPath) ? systemPath : undefined;
}
