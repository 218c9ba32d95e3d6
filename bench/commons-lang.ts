// Commons Lang's own tests, as a judge of whether its sources still behave as they did.
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { isJava } from "../src/engine/file-kinds.ts";
import { cached, JAVAC_OPTIONS, maven, readFiles, unpack } from "./corpus.ts";
import type { Jdk } from "./jdk.ts";

export const LANG = "commons-lang3";

const VERSION = "3.14.0";
const FRAMEWORKS = [
  "org.junit.platform:junit-platform-console-standalone:1.10.1",
  "org.junit-pioneer:junit-pioneer:1.9.1",
  "org.hamcrest:hamcrest:2.2",
  "org.easymock:easymock:5.2.0",
  "org.objenesis:objenesis:3.3",
  "net.bytebuddy:byte-buddy:1.14.9",
  "org.apache.commons:commons-text:1.11.0",
  "org.openjdk.jmh:jmh-core:1.37",
  "com.google.code.findbugs:jsr305:3.0.2",
];

/** These sleep, or depend on the clock or on chance. */
const LEFT_OUT = [
  "BackgroundInitializerTest",
  "BackgroundInitializerSupplierTest",
  "MultiBackgroundInitializerTest",
  "MultiBackgroundInitializerSupplierTest",
  "TimedSemaphoreTest",
  "LockingVisitorsTest",
  "ThreadUtilsTest",
  "StopWatchTest",
  "RandomStringUtilsTest",
  "RandomUtilsTest",
];
const JAVA_OPTIONS = [
  "-ea",
  "-Dnet.bytebuddy.experimental=true",
  ...["lang", "lang.reflect", "util", "time", "time.chrono"].map(
    (name) => `--add-opens=java.base/java.${name}=ALL-UNNAMED`,
  ),
];

/** A line for each test, sorted: `passed`, `skipped`, `failure` or `error`, then its name. */
export function runLangTests(jdk: Jdk, library: string, reports: string): string[] {
  const home = cached(`tests-${LANG}-${VERSION}`, fetchTests);
  const root = join(home, "src");
  const classpath = [library, root, ...readdirSync(join(home, "lib")).map((jar) => join(home, "lib", jar))];
  const tests = cached(`test-classes-${LANG}-${VERSION}`, (into) => {
    const list = join(into, "sources.txt");
    writeFileSync(list, [...readFiles({ root }).keys()].filter(isJava).join("\n"));
    const args = [...JAVAC_OPTIONS, "-g", "--release", "8", "-cp", classpath.join(delimiter), "-d", into, `@${list}`];
    execFileSync(jdk.javac, args, { cwd: root });
  });
  const launcher = ["-cp", [tests, ...classpath].join(delimiter), "org.junit.platform.console.ConsoleLauncher"];
  const choice = [`--scan-classpath=${tests}`, `--exclude-classname=.*\\.(${LEFT_OUT.join("|")})`];
  const output = ["--include-engine=junit-jupiter", "--details=none", `--reports-dir=${reports}`];
  spawnSync(jdk.java, [...JAVA_OPTIONS, ...launcher, "execute", ...choice, ...output], { cwd: root, stdio: "ignore" });
  const report = readFileSync(join(reports, "TEST-junit-jupiter.xml"), "utf8");
  return [...report.matchAll(/<testcase name="([^"]*)" classname="([^"]*)"[^>]*>\s*(?:<(skipped|failure|error))?/g)]
    .map(([, name, owner, outcome = "passed"]) => `${outcome} ${owner}#${name}`)
    .sort();
}

function fetchTests(folder: string): void {
  const sources = `org.apache.commons:${LANG}:${VERSION}:jar:test-sources`;
  for (const artifact of FRAMEWORKS)
    maven(folder, "copy", [`-Dartifact=${artifact}`, `-DoutputDirectory=${join(folder, "lib")}`]);
  maven(folder, "copy", [`-Dartifact=${sources}`, `-DoutputDirectory=${join(folder, "jar")}`]);
  for (const jar of readdirSync(join(folder, "jar"))) unpack(join(folder, "jar", jar), "", join(folder, "src"));
}
