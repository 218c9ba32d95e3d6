import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { noteStackOverflow } from "../../java/syntax/index.ts";
import { oncePerKey } from "../../java/syntax/memoize.ts";
import type { Coordinates } from "./model.ts";
import { highest, isRange, satisfies } from "./versions.ts";

const MAX_TEXT_SIZE = 16 * 1024 * 1024;
/** Coordinates come from files that anyone may have written, and must not lead out of a cache. */
const SAFE_PART = /^[\w+~-][\w.+~-]*$/;
const TIMESTAMP = /\d{8}\.\d{6}-\d+/;

/** The artifacts that Maven and Gradle have already downloaded. */
export class Caches {
  readonly #maven: string;
  readonly #gradle: string;
  readonly #list = oncePerKey((folder) => unlessUnreadable(() => readdirSync(folder)) ?? []);
  readonly #files = new Map<string, string | undefined>();

  constructor(mavenRepository: string, gradleHome: string) {
    this.#maven = mavenRepository;
    this.#gradle = join(gradleHome, "caches", "modules-2", "files-2.1");
  }

  /** A range becomes the highest version in it that is here, and stays as it is if none is. */
  settle<T extends Coordinates>(coordinates: T): T {
    const { group, artifact, version: range } = coordinates;
    if (range === undefined || !isRange(range) || !areSafe(group, artifact)) return coordinates;
    const versions = this.#foldersOf(coordinates)
      .flatMap(this.#list)
      .filter((version) => satisfies(version, range) && this.find({ group, artifact, version }, "pom"));
    // To settle a range, the tools fetch the POM of each version in it, and the jar of one.
    const withJar = versions.filter((version) => this.find({ group, artifact, version }, "jar"));
    return { ...coordinates, version: highest(withJar) ?? highest(versions) ?? range };
  }

  find(coordinates: Coordinates, extension: "pom" | "jar", classifier = ""): string | undefined {
    const ending = `${classifier && `-${classifier}`}.${extension}`;
    const key = `${coordinates.group}:${coordinates.artifact}:${coordinates.version}:${ending}`;
    if (!this.#files.has(key)) this.#files.set(key, this.#search(coordinates, ending));
    return this.#files.get(key);
  }

  #search(coordinates: Coordinates, ending: string): string | undefined {
    const { group, artifact, version } = coordinates;
    if (version === undefined || !areSafe(group, artifact, version)) return undefined;
    const name = `${artifact}-${version}${ending}`;
    const pathIn = (folder: string): string | undefined => {
      const names = this.#list(folder);
      const found = names.includes(name)
        ? name
        : highest(names.filter((each) => each.replace(TIMESTAMP, "SNAPSHOT") === name));
      return found && join(folder, found);
    };
    const [maven, gradle] = this.#foldersOf(coordinates);
    const base = version.replace(TIMESTAMP, "SNAPSHOT");
    const inMaven = pathIn(join(maven, base));
    if (inMaven) return inMaven;
    // Gradle keeps each file in a folder that is named by its hash, so a snapshot may be there several times.
    const inGradle = this.#list(join(gradle, base)).flatMap((hash) => pathIn(join(gradle, base, hash)) ?? []);
    const age = (path: string): number => unlessUnreadable(() => statSync(path).mtimeMs) ?? 0;
    return inGradle.sort((a, b) => age(b) - age(a))[0];
  }

  #foldersOf({ group, artifact }: Coordinates): [maven: string, gradle: string] {
    return [join(this.#maven, ...group.split("."), artifact), join(this.#gradle, group, artifact)];
  }
}

/** A text file outside the repository. Opening a named pipe would wait for ever, so it must be a regular one. */
export function readOutside(path: string): string | undefined {
  return unlessUnreadable(() => {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= MAX_TEXT_SIZE ? readFileSync(path, "utf8") : undefined;
  });
}

function areSafe(...parts: readonly string[]): boolean {
  return parts.every((part) => SAFE_PART.test(part));
}

function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    noteStackOverflow(error);
    return undefined;
  }
}
