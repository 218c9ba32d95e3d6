import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { unzipSync } from "fflate";
import type { Jdk } from "./jdk.ts";

/** Real sources, and what javac needs to compile them. */
export interface Corpus {
  readonly name: string;
  /** Holds the packages. It is a cache, so work on a copy. */
  readonly root: string;
  /** The jars of its dependencies. */
  readonly classpath: readonly string[];
  readonly javacOptions: readonly string[];
}

/** By path, with `/` between folders. */
export type Files = ReadonlyMap<string, Buffer>;

interface Library {
  readonly group: string;
  readonly artifact: string;
  readonly version: string;
  /** The optional and provided dependencies that its sources need, as `group:artifact:version`. */
  readonly extras: readonly string[];
  readonly javacOptions?: readonly string[];
}

const LIBRARIES: ReadonlyMap<string, Library> = new Map(
  [
    library("com.google.guava:guava:33.4.8-jre"),
    // It calls a method named `yield`.
    { ...library("io.vavr:vavr:0.10.4"), javacOptions: ["-source", "8"] },
    library("com.fasterxml.jackson.core:jackson-databind:2.18.2"),
    library("org.apache.shiro:shiro-web:1.13.0", "javax:javaee-api:8.0.1"),
    library("org.omnifaces:omnifaces:3.14", "javax:javaee-api:8.0.1", "javax.xml.bind:jaxb-api:2.3.1"),
    library("org.functionaljava:functionaljava:5.0"),
    library("org.apache.commons:commons-lang3:3.14.0"),
    library(
      "org.postgresql:r2dbc-postgresql:1.0.7.RELEASE",
      "com.google.code.findbugs:jsr305:3.0.2",
      "org.locationtech.jts:jts-core:1.19.0",
      "io.netty:netty-transport-native-kqueue:4.1.112.Final",
    ),
    library(
      "com.google.inject:guice:7.0.0",
      "org.ow2.asm:asm:9.5",
      "com.google.errorprone:error_prone_annotations:2.18.0",
    ),
    library(
      "io.projectreactor.netty:reactor-netty-core:1.1.22",
      "com.google.code.findbugs:jsr305:3.0.2",
      "io.micrometer:micrometer-core:1.10.13",
      "io.micrometer:micrometer-tracing:1.0.12",
      "io.projectreactor.addons:reactor-pool:1.0.7",
      "io.micrometer:context-propagation:1.0.6",
      "io.netty:netty-transport-native-kqueue:4.1.112.Final",
      "io.netty.incubator:netty-incubator-transport-native-io_uring:0.0.25.Final",
      "org.slf4j:slf4j-api:1.7.36",
    ),
    library(
      "io.projectreactor:reactor-core:3.5.20",
      "com.google.code.findbugs:jsr305:3.0.2",
      "io.micrometer:micrometer-core:1.10.13",
      "io.micrometer:context-propagation:1.0.6",
      "io.projectreactor.tools:blockhound:1.0.9.RELEASE",
      "org.slf4j:slf4j-api:1.7.36",
    ),
  ].map((entry) => [entry.artifact, entry]),
);

function library(coordinates: string, ...extras: string[]): Library {
  const [group = "", artifact = "", version = ""] = coordinates.split(":");
  return { group, artifact, version, extras };
}

const CACHE = join(tmpdir(), "jsnipe-corpora");
const DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1";

/**
 * No `--patch-module`, under which the JDK's own copy of a renamed class would still satisfy a missed reference.
 * With its `module-info.java` among the sources, a module takes the place of the JDK's.
 */
export const JAVAC_OPTIONS = ["-proc:none", "-implicit:none", "-nowarn", "-Xlint:none", "-encoding", "UTF-8"];

/** A library of the table above, or else a module of the JDK. */
export function getCorpus(name: string, jdk: Jdk): Corpus {
  const known = LIBRARIES.get(name);
  if (known === undefined && !/^\w+(?:\.\w+)+$/.test(name)) throw unknownCorpus(name);
  const folder = cached(`${name}-${(known ?? jdk).version}`, (into) =>
    known === undefined ? unpackModule(name, jdk, into) : fetchLibrary(known, into),
  );
  const jars = join(folder, "lib");
  const classpath = existsSync(jars) ? readdirSync(jars).map((jar) => join(jars, jar)) : [];
  return {
    name,
    root: join(folder, "src"),
    classpath,
    javacOptions: [...JAVAC_OPTIONS, ...(known?.javacOptions ?? [])],
  };
}

export function readFiles({ root }: Pick<Corpus, "root">): Files {
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(root, path)).isFile());
  return new Map(files.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(root, path))]));
}

/** The folder appears only once it is complete, so an interrupted run leaves nothing to mistake for a corpus. */
export function cached(key: string, fill: (folder: string) => void): string {
  const folder = join(CACHE, key);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const partial = mkdtempSync(join(CACHE, "partial-"));
  try {
    fill(partial);
    if (!existsSync(folder)) renameSync(partial, folder);
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return folder;
}

function unpackModule(name: string, jdk: Jdk, folder: string): void {
  unpack(jdk.sourceZip, `${name}/`, join(folder, "src"));
  if (!existsSync(join(folder, "src"))) throw unknownCorpus(name);
}

function fetchLibrary({ group, artifact, version, extras }: Library, folder: string): void {
  const dependencies = [{ group, artifact, version }, ...extras.map((extra) => library(extra))].map(
    (each) =>
      `<groupId>${each.group}</groupId><artifactId>${each.artifact}</artifactId><version>${each.version}</version>`,
  );
  const pom = `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>bench</groupId><artifactId>corpus</artifactId><version>1</version>
  <dependencies>
    ${dependencies.map((dependency) => `<dependency>${dependency}</dependency>`).join("")}
  </dependencies>
</project>
`;
  writeFileSync(join(folder, "pom.xml"), pom);
  maven(folder, "copy-dependencies", [
    "-DincludeScope=compile",
    `-DexcludeArtifactIds=${artifact}`,
    "-DoutputDirectory=lib",
  ]);
  maven(folder, "copy", [`-Dartifact=${group}:${artifact}:${version}:jar:sources`, "-DoutputDirectory=."]);
  unpack(join(folder, `${artifact}-${version}-sources.jar`), "", join(folder, "src"));
  // A library is compiled on the class path, where its dependencies need not be modules.
  rmSync(join(folder, "src/module-info.java"), { force: true });
}

export function maven(cwd: string, goal: string, properties: readonly string[]): void {
  const args = ["--batch-mode", "--quiet", `${DEPENDENCY_PLUGIN}:${goal}`, ...properties];
  // On Windows, Maven is a batch file, which only cmd can start.
  if (process.platform === "win32") execFileSync("cmd", ["/d", "/c", "mvn", ...args], { cwd, stdio: "inherit" });
  else execFileSync("mvn", args, { cwd, stdio: "inherit" });
}

export function unpack(zip: string, prefix: string, folder: string): void {
  const isWanted = (name: string): boolean => name.startsWith(prefix) && !name.endsWith("/") && !name.includes("..");
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(zip), { filter: ({ name }) => isWanted(name) }))) {
    const file = join(folder, name.slice(prefix.length));
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, bytes);
  }
}

function unknownCorpus(name: string): Error {
  return new Error(`There is no corpus "${name}". Name a module of the JDK, or ${[...LIBRARIES.keys()].join(", ")}.`);
}
