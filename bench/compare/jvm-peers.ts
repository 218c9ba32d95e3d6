import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { cached, maven } from "../corpus.ts";
import type { Jdk } from "../jdk.ts";
import type { Tool } from "./tool.ts";

interface Peer extends Pick<Tool, "name" | "title" | "version"> {
  /** As `group:artifact`, all in that version. */
  readonly artifacts: readonly string[];
  /** The class in this folder that calls the library. */
  readonly driver: string;
}

export const OPENREWRITE: Peer = {
  name: "openrewrite",
  title: "OpenRewrite",
  version: "8.90.2",
  artifacts: ["org.openrewrite:rewrite-java", "org.openrewrite:rewrite-java-25"],
  driver: "RunOpenRewrite",
};

export const SPOON: Peer = {
  name: "spoon",
  title: "Spoon",
  version: "11.5.0",
  artifacts: ["fr.inria.gforge.spoon:spoon-core"],
  driver: "RunSpoon",
};

/** Both log through SLF4J, and leave it to the application to bring a logger. */
const LOGGER = "org.slf4j:slf4j-nop:2.0.17";

/** Fetches the library and compiles its driver, unless that is done. It runs with the JVM's default heap and collector. */
export function installJvmPeer(peer: Peer, jdk: Jdk): Tool {
  const jars = join(fetchJars(peer), "lib", "*");
  const source = fileURLToPath(new URL(`${peer.driver}.java`, import.meta.url));
  const hash = createHash("sha256").update(readFileSync(source)).update(jars).digest("hex").slice(0, 16);
  const classes = cached(`${peer.driver}-${hash}`, (into) => {
    execFileSync(jdk.javac, ["-proc:none", "-nowarn", "-classpath", jars, "-d", into, source], { stdio: "inherit" });
  });
  const launch = ["-classpath", [classes, jars].join(delimiter), peer.driver];
  return {
    name: peer.name,
    title: peer.title,
    version: peer.version,
    command: ({ job, corpus, repository }) => ({
      program: jdk.java,
      args: [...launch, job.kind, job.from, job.to, ...corpus.classpath],
      cwd: repository,
    }),
    notes: (_, { stdout }) => stdout.match(/(?<=^note ).*/gm) ?? [],
    hasParsed: ({ stdout }) => /^parsed$/m.test(stdout),
  };
}

function fetchJars({ name, version, artifacts }: Peer): string {
  const dependencies = [...artifacts.map((artifact) => `${artifact}:${version}`), LOGGER].map((coordinates) => {
    const [group, artifact, release] = coordinates.split(":");
    return `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${release}</version>`;
  });
  const pom = `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>bench</groupId><artifactId>peer</artifactId><version>1</version>
  <dependencies>
    ${dependencies.map((dependency) => `<dependency>${dependency}</dependency>`).join("")}
  </dependencies>
</project>
`;
  return cached(`${name}-${version}`, (into) => {
    writeFileSync(join(into, "pom.xml"), pom);
    maven(into, "copy-dependencies", ["-DincludeScope=runtime", "-DoutputDirectory=lib"]);
  });
}
