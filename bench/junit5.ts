// Migrates the assertions in a real library's tests with examples/junit5, and runs those tests before and after.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isJava } from "../src/engine/file-kinds.ts";
import { cached, JAVAC_OPTIONS, maven, readFiles, unpack } from "./corpus.ts";
import { findJdk } from "./jdk.ts";

const BIN = fileURLToPath(new URL("../dist/jsnipe.cjs", import.meta.url));
const EXAMPLE = fileURLToPath(new URL("../examples/junit5/codemod.ts", import.meta.url));
const FRAMEWORKS = [
  "junit:junit:4.13.2",
  "org.hamcrest:hamcrest:2.2",
  "org.junit.jupiter:junit-jupiter-api:5.10.2",
  "org.junit.platform:junit-platform-commons:1.10.2",
  "org.opentest4j:opentest4j:1.3.0",
];

const jdk = findJdk();
const libraries = process.argv.length > 2 ? process.argv.slice(2) : ["commons-cli:commons-cli:1.5.0"];
process.exitCode = libraries.map(migrates).every(Boolean) ? 0 : 1;

function migrates(coordinates: string): boolean {
  const home = cached(`tests-${coordinates.replaceAll(":", "-")}`, (into) => fetchTests(coordinates, into));
  const jars = readdirSync(join(home, "lib")).map((jar) => join(home, "lib", jar));
  const scratch = mkdtempSync(join(tmpdir(), "jsnipe-junit5-"));
  try {
    const root = join(scratch, "tests");
    cpSync(join(home, "src"), root, { recursive: true });
    writeFileSync(
      join(root, "codemods.config.json"),
      JSON.stringify({ classpath: jars, codemods: [{ use: EXAMPLE }] }),
    );
    const jsnipe = (
      ...args: string[]
    ): { files?: unknown[]; matches?: unknown[]; warnings: unknown[]; errors: unknown[] } => {
      const env = { ...process.env, XDG_STATE_HOME: join(scratch, "state") };
      return JSON.parse(
        spawnSync(process.execPath, [BIN, "--json", ...args], { cwd: root, env, encoding: "utf8", maxBuffer: 1 << 28 })
          .stdout,
      );
    };
    const calls = (): number => jsnipe("find", "org.junit.Assert.$name($$all)").matches?.length ?? Number.NaN;
    const [callsBefore, before] = [calls(), runTests(root, jars, join(scratch, "before"))];
    const { files = [], warnings, errors } = jsnipe("apply");
    const [callsAfter, after] = [calls(), runTests(root, jars, join(scratch, "after"))];
    console.log(
      `${coordinates}: ${callsBefore} calls in ${files.length} files; ${callsAfter} remain, ${warnings.length} warnings`,
    );
    console.log(
      before === after ? `  the same results: ${before.split("\n")[0]}` : `before: ${before}\nafter: ${after}`,
      ...errors,
    );
    return callsBefore > 0 && callsAfter <= warnings.length && before === after && /^(?:OK|Tests run)/.test(before);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function fetchTests(coordinates: string, folder: string): void {
  for (const artifact of [coordinates, ...FRAMEWORKS])
    maven(folder, "copy", [`-Dartifact=${artifact}`, `-DoutputDirectory=${join(folder, "lib")}`]);
  maven(folder, "copy", [`-Dartifact=${coordinates}:jar:test-sources`, `-DoutputDirectory=${join(folder, "jar")}`]);
  for (const jar of readdirSync(join(folder, "jar"))) unpack(join(folder, "jar", jar), "", join(folder, "src"));
}

/** JUnit 4 runs them either way. Gives its summary and the names of the failures, or else javac's errors. */
function runTests(root: string, jars: readonly string[], classes: string): string {
  const sources = [...readFiles({ root }).keys()].filter(isJava);
  const classpath = [classes, root, ...jars].join(delimiter);
  const compiled = spawnSync(
    jdk.javac,
    [...JAVAC_OPTIONS, "--release", "8", "-cp", jars.join(delimiter), "-d", classes, ...sources],
    { cwd: root, encoding: "utf8" },
  );
  if (compiled.status !== 0) return compiled.stderr;
  const tests = sources
    .filter((path) => /Test\.java$/.test(path) && !/Abstract/.test(path))
    .map((path) => path.slice(0, -5).replaceAll("/", "."));
  const { stdout } = spawnSync(jdk.java, ["-cp", classpath, "org.junit.runner.JUnitCore", ...tests], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return [...(stdout.match(/^(?:OK \(|Tests run:).*/gm) ?? []), ...(stdout.match(/^\d+\) .*/gm) ?? [])].join("\n");
}
